import { checkedValues, type Params } from '../algorithms/parameters.js';
import { algorithms, findAlgorithm } from '../algorithms/registry.js';
import { copyOfInputs } from '../experiment/attempts/attempt.js';
import { failureFrom, judge } from '../experiment/attempts/record.js';
import { FRONT_OPTIONS, PARAMETER_VALUE, PER_ITEM } from '../experiment/config/config.js';
import { isModulePath } from '../experiment/config/paths.js';
import { either, positive, record, whole } from '../experiment/config/schema.js';
import type { FrontOptions } from '../experiment/instances/front-scale.js';
import { openTour } from '../experiment/instances/open.js';
import { Pool, type RunProgress } from '../experiment/pool/pool.js';
import { type Job, type ResolvedSolver, type SolverTraits, sizeOf } from '../experiment/solvers/job.js';
import { attemptPlugin, declarationOf, type Plugin, pluginTraits } from '../experiment/solvers/plugin.js';
import { resolveSolver } from '../experiment/solvers/resolve.js';
import { NamedPaths } from '../experiment/user-code/input-files.js';
import { readSolution } from '../formats/solution-file.js';
import type { FrontPoint, FrontTerms } from '../problem/front.js';
import { InputError, OptionError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { evaluate } from '../problem/objective.js';
import { infoOf, type Problem, type Score, scoreSign, solvedAs } from '../problem/problem.js';
import { missingPart, problemNamed } from '../problem/problems.js';
import { type Solution, tourError } from '../problem/solution.js';
import { ttp } from '../problem/ttp.js';
import { decodeFront } from '../store/encoding.js';
import { budgetOn, type TimeLimit } from '../store/results.js';
import type { RunEnding } from '../store/store.js';
import type { ProblemOptions } from './load.js';
import { loadPosed } from './load.js';
import { checkOptions, ignore, LISTENERS, UNCHECKED } from './options.js';

export interface SolveOptions extends FrontOptions, ProblemOptions {
  /** A built-in algorithm's name, a module's path or a plugin object. By default the problem's own solver. */
  readonly algorithm?: string | Plugin<never>;
  readonly params?: Params;
  /** By default 10, unless evaluations are limited. */
  readonly timeLimitSeconds?: TimeLimit;
  /** The same, under the name of the command's flag. */
  readonly timeLimit?: number;
  readonly maxEvaluations?: number;
  /** By default 1. */
  readonly seed?: number;
  /** For a packing algorithm: the cities, a file or `suite:`. By default a tour is built from the seed. */
  readonly tour?: string | ArrayLike<number>;
  /** A solution to improve, or its file. */
  readonly start?: string | Solution;
  /** Ends the run early, with the best solution so far. */
  readonly signal?: AbortSignal;
  /** Hears better objectives as the solver reports them, up to the result. */
  readonly onImproved?: (improvement: Improvement) => void;
  /** Hears what a module that is given by its path prints, as it comes. */
  readonly onOutput?: (text: string) => void;
  /** @internal Parameters as a command line has them. */
  readonly paramTexts?: Readonly<Record<string, string>>;
}

export interface Improvement {
  readonly objective: number;
  readonly elapsedSeconds: number;
  readonly evaluations: number;
}

export interface SolveResult extends Score, Improvement {
  readonly algorithm: string;
  readonly problem: string;
  readonly seed: number;
  /** Of a front, its first. */
  readonly solution: Solution;
  readonly metrics: Readonly<Record<string, number>>;
  /** The upper bound that the algorithm proved. That of a packing algorithm holds for its tour only. */
  readonly bound?: number;
  /** For a bi-objective problem, whose `objective` is the hypervolume on the scale of `terms`. */
  readonly front?: readonly (Solution & FrontPoint)[];
  readonly terms?: FrontTerms;
  readonly interrupted: boolean;
}

const DEFAULT_SECONDS = 10;
const PROGRESS_MS = 50;

const SOLVE_OPTIONS = {
  ...LISTENERS,
  ...FRONT_OPTIONS,
  algorithm: { type: ['string', 'object'] },
  problem: { type: ['string', 'object'] },
  problemParams: UNCHECKED,
  params: record(PARAMETER_VALUE),
  timeLimitSeconds: either(positive, PER_ITEM),
  timeLimit: positive,
  maxEvaluations: whole(1),
  seed: whole(),
  tour: { type: ['string', 'object', 'array'] },
  start: { type: ['string', 'object'] },
  signal: UNCHECKED,
  onImproved: UNCHECKED,
  onOutput: UNCHECKED,
  paramTexts: UNCHECKED,
};

/** Does one run, without a database. With the same seed and evaluations, it gives what a run of an experiment gives. */
export async function solve(given: Instance | string, options: SolveOptions = {}): Promise<SolveResult> {
  checkOptions(options, SOLVE_OPTIONS);
  const { instance, problem } = await loadPosed(given, options, (opened) => impliedProblem(opened, options));
  const solver = await chooseSolver(problem, options);
  const params = checkedValues(solver, options.params ?? {}, options.paramTexts ?? {}, (reason) => {
    throw new OptionError('params', reason);
  });
  const [refusal] = await solver.refusals([sizeOf(instance)]);
  if (refusal) throw new InputError(`${solver.name} cannot take ${instance.name}: ${refusal}`);

  const { seed = 1, maxEvaluations = null, signal } = options;
  const timeLimitSeconds =
    options.timeLimitSeconds ?? options.timeLimit ?? (maxEvaluations ? null : DEFAULT_SECONDS);
  const budget = budgetOn({ timeLimitSeconds, maxEvaluations }, sizeOf(instance));
  const start = checkedStart(instance, problem, solver, options);
  const improved = improvementFilter(problem, options.onImproved);
  const pool = new Pool(1);
  let ending: RunEnding;
  try {
    const givenTour = (await checkedTour(instance, solver, options)) ?? start?.tour;
    const tour = solver.needsTour ? (givenTour ?? (await pool.tour(instance, seed))) : null;
    if ('plugin' in solver) {
      const inputs = {
        instance,
        problem: infoOf(problem),
        tour: tour ?? new Int32Array(0),
        start,
        seed,
        limits: budget,
      };
      const listener = { improved, stopped: () => signal?.aborted ?? false };
      ending = await attemptPlugin(solver.plugin, params, copyOfInputs(inputs), listener).then(
        (attempt) => ('status' in attempt ? attempt : judge(attempt, inputs, problem)),
        (error) => Promise.reject(Object.assign(runFailed(solver, failureFrom(error)), { cause: error })),
      );
    } else {
      const bound = solver.bind(params).solver;
      const job = {
        problem: infoOf(problem),
        instance,
        solver: bound,
        budget,
        seed,
        tour,
        start,
        cold: true,
      };
      ending = await runInPool(pool, job, options, improved);
    }
  } finally {
    await pool.close();
  }
  const { trace } = ending;
  for (let k = 0; k < trace.length; k += 3) improved(trace[k + 2], trace[k], trace[k + 1]);
  return resultOf(ending, { name: solver.name, instance, problem, seed }, options);
}

/** @internal What a single run gives its caller. It throws if the run has failed. */
export function resultOf(
  ending: RunEnding,
  { name, instance, problem, seed }: { name: string; instance: Instance; problem: Problem; seed: number },
  { signal, onWarning }: Pick<SolveOptions, 'signal' | 'onWarning'>,
): SolveResult {
  for (const warning of ending.warnings ?? []) onWarning?.(`${name}: ${warning}`);
  if (ending.objective === null) throw runFailed({ name }, ending, signal?.aborted);
  const { objective, elapsedSeconds, evaluations, metrics = {}, bound } = ending;
  return {
    algorithm: name,
    problem: problem.name,
    seed,
    ...solutionsIn(ending, instance, problem),
    objective,
    elapsedSeconds,
    evaluations,
    metrics,
    ...(typeof bound === 'number' && { bound }),
    interrupted: signal?.aborted ?? false,
  };
}

/** Without the option, the instance tells it, or else an algorithm that solves another problem only. */
function impliedProblem(instance: Instance, { algorithm }: SolveOptions): string {
  const implied =
    typeof algorithm === 'string' && !findAlgorithm(algorithm, instance.kind)
      ? algorithms.find(
          ({ name, problem }) => name === algorithm && !missingPart(instance, problemNamed(problem)),
        )
      : undefined;
  const declared = typeof algorithm === 'object' ? algorithm.problem : undefined;
  return declared ?? implied?.problem ?? instance.kind;
}

async function chooseSolver(
  problem: Problem,
  { algorithm = problem.defaultAlgorithm, onWarning = ignore }: SolveOptions,
): Promise<ResolvedSolver | (SolverTraits & { readonly plugin: Plugin })> {
  if (typeof algorithm !== 'string') {
    const plugin = algorithm as Plugin;
    if (typeof plugin.solve !== 'function')
      throw new OptionError('algorithm', 'a plugin needs a function "solve".');
    return {
      ...(await pluginTraits(async (sizes) => declarationOf(plugin, sizes), 'plugin', problem)),
      plugin,
    };
  }
  const entry = isModulePath(algorithm) ? { module: algorithm } : { algorithm };
  return resolveSolver(entry, problem, new NamedPaths('config', [], onWarning)).catch((error) => {
    throw error instanceof OptionError ? new OptionError('algorithm', error.reason) : error;
  });
}

async function checkedTour(
  instance: Instance,
  solver: SolverTraits,
  options: SolveOptions,
): Promise<Int32Array | undefined> {
  const { tour, start, onMessage = ignore } = options;
  if (tour === undefined) return undefined;
  if (!solver.needsTour)
    throw new OptionError('tour', `it is for packing algorithms, and ${solver.name} is not one.`);
  if (start !== undefined) throw new OptionError('tour', 'a start has its own tour. Give one of the two.');
  if (typeof tour === 'string') return openTour(tour, instance, onMessage);
  const error = tourError(tour as Int32Array, instance.cities.count);
  if (error) throw new OptionError('tour', `${error}.`);
  return Int32Array.from(tour);
}

function checkedStart(
  instance: Instance,
  problem: Problem,
  solver: SolverTraits,
  { start }: SolveOptions,
): Solution | undefined {
  if (start === undefined) return undefined;
  if (!solver.takesStart) {
    const names = algorithms
      .filter((each) => each.takesStart && each.problem === solvedAs(problem))
      .map(({ name }) => name);
    const others = names.length > 0 ? ` These do: ${names.join(', ')}.` : '';
    throw new OptionError('start', `${solver.name} takes no solution to start from.${others}`);
  }
  if (typeof start === 'string') return readSolution(start, instance, problem);
  const { tour = [], picked = [] } = start;
  const evaluation = evaluate(instance, { tour, picked } as Solution, problem);
  if (!evaluation.valid) throw new OptionError('start', `${evaluation.reason}.`);
  return {
    tour: Int32Array.from(problem.hasTour ? tour : []),
    picked: Uint8Array.from(problem.hasPacking ? picked : []),
  };
}

type Improved = (objective: number, elapsedSeconds: number, evaluations: number) => void;

/** Passes on only what is better than all that it has passed on. */
function improvementFilter(problem: Problem, onImproved: SolveOptions['onImproved']): Improved {
  let best = Number.NEGATIVE_INFINITY;
  return (objective, elapsedSeconds, evaluations) => {
    if (!(scoreSign(problem) * objective > best)) return;
    best = scoreSign(problem) * objective;
    onImproved?.({ objective, elapsedSeconds, evaluations });
  };
}

/** @internal A busy worker sends no messages, so its progress is polled. */
export async function runInPool(
  pool: Pool,
  job: Job,
  { signal, onOutput }: Pick<SolveOptions, 'signal' | 'onOutput'>,
  improved: Improved = ignore,
): Promise<RunEnding> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const follow = (progress: () => RunProgress): void => {
        timer = setInterval(() => {
          if (signal?.aborted) pool.finishEarly();
          const { best, solvingSeconds, evaluations } = progress();
          try {
            if (best !== null) improved(best, solvingSeconds, evaluations);
          } catch (error) {
            pool.cancelAll();
            reject(error);
          }
        }, PROGRESS_MS);
      };
      pool.run(job, follow, onOutput).then(resolve, reject);
    });
  } finally {
    clearInterval(timer);
  }
}

function runFailed({ name }: { name: string }, { error }: RunEnding, interrupted = false): InputError {
  return interrupted
    ? new InputError(`${name} was interrupted before it returned a solution.`, 'INTERRUPTED')
    : new InputError(`${name} failed: ${error}`, 'RUN_FAILED');
}

function solutionsIn(
  { solution, front, parts }: RunEnding,
  instance: Instance,
  problem: Problem,
): Score & Pick<SolveResult, 'solution' | 'front' | 'terms'> {
  if (solution)
    return {
      ...(problem.module ? ttp : problem).score(instance, solution),
      ...(parts && { parts }),
      solution,
    };
  const solutions = decodeFront(Buffer.from(front?.solutions ?? []), sizeOf(instance));
  const scores = solutions.map((each) => problem.score(instance, each));
  const points = solutions.map((each, k) => ({ ...each, time: scores[k].time, profit: scores[k].profit }));
  return { ...scores[0], solution: solutions[0], front: points, terms: instance.frontTerms };
}
