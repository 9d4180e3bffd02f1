import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { didYouMean } from '../problem/nearest-name.js';
import { assess } from '../problem/objective.js';
import { type ProblemInfo, scoreSign, solvedAs } from '../problem/problem.js';
import { problemNamed } from '../problem/problems.js';
import type { Solution } from '../problem/solution.js';
import { type AnyAlgorithm, type Run, solutionsOf } from './algorithm.js';
import { defaultParams, type Params, paramError } from './parameters.js';
import { algorithms, findAlgorithm } from './registry.js';
import { copyPacking, copyTour, isRecord, type SolutionLike, shown } from './toolkit/arguments.js';

/** The run that calls a built-in algorithm as a subroutine. Its own `tour`, if it has one, is the default to pack. */
export interface Caller
  extends Pick<Run, 'instance' | 'random' | 'budget'>,
    Partial<Pick<Run, 'tour' | 'score'>> {
  readonly problem: ProblemInfo;
}

export interface CallOptions {
  readonly params?: Params;
  /** The tour to pack, for a packing algorithm. */
  readonly tour?: ArrayLike<number>;
  /** A solution to improve, for an algorithm that takes one. Without `picked`, its knapsack is empty. */
  readonly start?: SolutionLike;
  readonly maxEvaluations?: number;
  /** The share that the call may use of the caller's remaining time, and of its remaining evaluations. */
  readonly timeShare?: number;
}

export interface CallResult extends Solution {
  /** The objective in the called algorithm's own problem: for `chained-lk`, the tour's length. */
  readonly objective: number;
  /** From a bi-objective algorithm: its solutions. `tour` and `picked` are then those of the most profitable. */
  readonly front?: readonly Solution[];
}

const OPTIONS = ['params', 'tour', 'start', 'maxEvaluations', 'timeShare'];

/** The algorithm that a name means in a solver of this problem: the problem's own, or else one for a part of it. */
export function calledAlgorithm(name: string, problem: ProblemInfo): AnyAlgorithm {
  const usable = algorithms.filter((algorithm) => {
    const { hasTour, hasPacking } = problemNamed(algorithm.problem);
    return (problem.hasTour || !hasTour) && (problem.hasPacking || !hasPacking);
  });
  const named = usable.filter((algorithm) => algorithm.name === name);
  const found =
    findAlgorithm(name, solvedAs(problem)) ?? named.find(({ needsTour }) => needsTour) ?? named[0];
  if (found) return found;
  const names = [...new Set(usable.map((algorithm) => algorithm.name))];
  throw new InputError(
    algorithms.some((algorithm) => algorithm.name === name)
      ? `${name} cannot be called here, since ${problem.words.title} has no ${problem.hasTour ? 'packing' : 'tour'}. Choose from: ${names.join(', ')}.`
      : `There is no built-in algorithm ${shown(name)}. ${didYouMean(String(name), names)}`,
  );
}

/**
 * Runs a built-in algorithm on the caller's random stream and a share of its budget. The evaluations count towards the
 * caller's, and a call counts as at least one, so that a loop of calls ends under any budget.
 */
export function callAlgorithm(caller: Caller, name: string, options: CallOptions = {}): CallResult {
  const { instance, random, budget } = caller;
  const algorithm = calledAlgorithm(name, caller.problem);
  const problem = problemNamed(algorithm.problem);
  const where = `run.call('${name}')`;
  const error = optionsError(algorithm, instance, options);
  if (error) throw new InputError(`${where}: ${error}`);
  const inputs = solutionInputs(where, algorithm, caller, options);

  const { timeShare = 1, maxEvaluations = Number.POSITIVE_INFINITY, params } = options;
  const evaluationsLeft = budget.maxEvaluations - budget.evaluations;
  // The objectives of another problem, such as tour lengths, must not reach the caller's trace.
  const traced = findAlgorithm(name, caller.problem.name) === algorithm;
  const subBudget = budget.subBudget({
    timeShare,
    maxEvaluations: Math.min(maxEvaluations, Math.ceil(timeShare * evaluationsLeft)),
    counted: true,
    improved: (objective) => {
      if (traced && !(scoreSign(problem) * (objective - budget.reported) <= 0)) budget.improved(objective);
    },
  });
  const outcome = algorithm.solve({
    instance,
    ...inputs,
    ...(algorithm.blackBox && { problem: caller.problem, score: caller.score }),
    params: { ...defaultParams(algorithm.parameters), ...params },
    random,
    budget: subBudget,
  });
  subBudget.settle();
  if (subBudget.evaluations === 0) budget.spend();

  const solutions = solutionsOf(outcome);
  const result = assess(instance, solutions, problem);
  if (!result.valid) throw new Error(`${name} returned an invalid solution: ${result.reason}`);
  const { tour, picked } = solutions[solutions.length - 1];
  return {
    tour,
    // A tour with an empty knapsack is a solution of the caller's problem too.
    picked: problem.hasPacking || !caller.problem.hasPacking ? picked : new Uint8Array(instance.items.count),
    objective: result.objective,
    ...(problem.hasFront && { front: solutions }),
  };
}

function optionsError(algorithm: AnyAlgorithm, instance: Instance, options: CallOptions): string | null {
  if (!isRecord(options)) return `the options must be an object, such as { tour }, not ${shown(options)}.`;
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) return `there is no option "${unknown}". ${didYouMean(unknown, OPTIONS)}`;
  const { params = {}, maxEvaluations = 0, timeShare = 1, start, tour } = options;
  if (!(Number.isSafeInteger(maxEvaluations) && maxEvaluations >= 0))
    return `maxEvaluations must be a whole number ≥ 0, not ${shown(maxEvaluations)}.`;
  if (!(typeof timeShare === 'number' && timeShare > 0 && timeShare <= 1))
    return `timeShare must be a number > 0 and ≤ 1, not ${shown(timeShare)}.`;
  if (!isRecord(params)) return `params must be an object, not ${shown(params)}.`;
  if (tour !== undefined && !algorithm.needsTour)
    return `it packs no given tour.${algorithm.takesStart ? ' To improve one, give { start: { tour } }.' : ''}`;
  if (start !== undefined && !algorithm.takesStart) {
    const names = new Set(algorithms.filter(({ takesStart }) => takesStart).map(({ name }) => name));
    return `it takes no start. These do: ${[...names].join(', ')}.`;
  }
  if (start !== undefined && !isRecord(start))
    return `start must be a solution, such as { tour, picked }, not ${shown(start)}.`;
  const refusal = algorithm.refuses?.({ cities: instance.cities.count, items: instance.items.count });
  if (refusal) return `${refusal}.`;
  const errors = Object.entries(params).map(([name, value]) => paramError(algorithm, name, value));
  return errors.find((error) => error !== null) ?? null;
}

/** The tour and the start as checked copies, so that the result shares no array with the caller. */
function solutionInputs(
  where: string,
  algorithm: AnyAlgorithm,
  { instance, tour: ownTour }: Caller,
  options: CallOptions,
): Pick<Run, 'tour' | 'start'> {
  const problem = problemNamed(algorithm.problem);
  const { hasTour, hasPacking, skipsCities } = problem;
  const none = new Int32Array(0);
  // A knapsack algorithm's result, as a start, has an empty tour.
  const startTour = options.tour && !options.start?.tour?.length ? undefined : options.start?.tour;
  const given = startTour ?? options.tour ?? (algorithm.needsTour && ownTour?.length ? ownTour : undefined);
  if (algorithm.needsTour && given === undefined)
    throw new InputError(`${where}: it packs a given tour, so it needs { tour }.`);
  const tour =
    hasTour && (algorithm.needsTour || options.start) ? copyTour(where, instance, given, skipsCities) : none;
  if (options.tour && copyTour(where, instance, options.tour).some((city, k) => city !== tour[k]))
    throw new InputError(`${where}: tour differs from the start's tour. Give only one of them.`);
  const picked = hasPacking ? copyPacking(where, instance, options.start?.picked) : new Uint8Array(0);
  const evaluation = options.start && problem.evaluate(instance, { tour, picked });
  if (evaluation && !evaluation.valid) throw new InputError(`${where}: in the start, ${evaluation.reason}.`);
  return { tour: algorithm.needsTour ? tour : none, start: options.start && { tour, picked } };
}
