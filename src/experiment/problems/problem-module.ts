import { inspect, isDeepStrictEqual } from 'node:util';
import { createContext, Script } from 'node:vm';
import type { Parameters, Params } from '../../algorithms/parameters.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { Evaluation, Problem, ProblemInfo, Score, Scorer } from '../../problem/problem.js';
import { asVariant } from '../../problem/problems.js';
import {
  overCapacity,
  packingError,
  type Solution,
  tourError,
  unvisitedError,
} from '../../problem/solution.js';
import { ttp } from '../../problem/ttp.js';
import { problemSeconds } from '../limits.js';

/** The default export of a problem module: a variant of the TTP, of which only `score` is required. */
export interface ProblemModule<P = Params, Data = unknown> {
  /** By default the file's name. */
  readonly name?: string;
  /** By default `higher`. */
  readonly better?: 'higher' | 'lower';
  /** For reports, as in `{ title: 'the TTP with time windows', objective: 'net profit' }`. */
  readonly words?: Partial<ProblemInfo['words']>;
  readonly parameters?: Parameters;
  /** A tour may leave out any city but the first, and that city's items with it. */
  readonly skipsCities?: boolean;
  /** `score` gets packings that are over the capacity too, and decides on them itself. */
  readonly ignoresCapacity?: boolean;
  /** Makes `instance.data`, which must follow from the instance and the parameters alone. */
  prepare?(input: { readonly instance: Instance; readonly params: P }): Data;
  score(input: {
    readonly instance: Instance & { readonly data: Data };
    readonly solution: Solution;
    readonly params: P;
  }): ModuleScore;
}

export type ModuleScore =
  | { readonly objective: number; readonly parts?: Readonly<Record<string, number>> }
  /** `violation` is above 0, and smaller for a solution that is nearer to a feasible one. */
  | { readonly reason: string; readonly violation?: number };

const MAX_PARTS = 32;

/**
 * A user's module as a problem. The module sees copies only, and whatever it does wrong is thrown as a
 * PROBLEM_ERROR, so that no solver is blamed for it.
 */
export function ownProblem(module: ProblemModule, info: ProblemInfo): Problem {
  const { path = info.name, params = {} } = info.module ?? {};
  const blame = (what: string): InputError => problemError(path, what);

  const call = <T>(name: string, { name: on }: Instance, work: () => T): T => {
    try {
      return work();
    } catch (error) {
      const frames = String(Object(error).stack)
        .split('\n')
        .filter((line) => /^\s+at /.test(line) && !line.includes(import.meta.url) && !line.includes('node:'))
        .map((line) => line.replace(/\?\w*(?=:\d)/, ''));
      throw blame(
        `threw an error in ${name}, on ${on}: ${[String(error), ...frames.slice(0, 3)].join('\n')}`,
      );
    }
  };

  const pose = (given: Instance): Instance => {
    const instance = asVariant(given);
    if (!module.prepare || 'data' in instance) return instance;
    const copy = structuredClone(instance);
    const prepare = (): unknown =>
      call('prepare', instance, () =>
        structuredClone(module.prepare?.({ instance: copy, params: { ...params } })),
      );
    const [data, again] = withinDeadline(() => [prepare(), prepare()], path, 'prepare');
    if (!isDeepStrictEqual(copy, structuredClone(instance)))
      throw blame(
        `changed the instance ${instance.name} in prepare. Return the new data, and find it in instance.data.`,
      );
    if (!isDeepStrictEqual(data, again))
      throw blame(
        `prepared other data for ${instance.name} the second time. Draw random data from a fixed seed.`,
      );
    return { ...instance, data };
  };

  const shapeError: Problem['shapeError'] = (instance, { tour, picked }) =>
    tourError(tour, instance.cities.count, module.skipsCities) ??
    packingError(picked, instance.items.count) ??
    (module.skipsCities ? unvisitedError(instance, { tour, picked }) : null);

  const openScorer = (given: Instance, calls = new Float64Array(1)): Scorer => {
    const pristine = structuredClone(pose(given));
    const instance = structuredClone(pristine) as Instance & { data: unknown };
    const values = { ...params };
    const [tourCopy, picked] = [new Int32Array(instance.cities.count), new Uint8Array(instance.items.count)];
    let firstError: unknown;
    return {
      evaluate(solution) {
        const malformed = shapeError(pristine, solution);
        if (malformed !== null) return { valid: false, reason: malformed };
        const figures = ttp.score(pristine, solution);
        const overweight = module.ignoresCapacity ? null : overCapacity(pristine, figures.weight);
        if (overweight !== null) return { valid: false, reason: overweight };
        const tour = tourCopy.subarray(0, solution.tour.length);
        tour.set(solution.tour);
        picked.set(solution.picked);
        calls[0]++;
        try {
          const result = call('score', instance, () =>
            module.score({ instance, solution: { tour, picked }, params: values }),
          );
          const evaluation = evaluationOf(result, figures);
          if (typeof evaluation === 'string') throw blame(`${evaluation}, on ${instance.name}.`);
          return evaluation;
        } catch (error) {
          // A solver may catch the error, and must not hide it.
          firstError ??= error;
          throw error;
        } finally {
          calls[0]++;
        }
      },
      close() {
        if (firstError) throw firstError;
        if (!isDeepStrictEqual(instance, pristine) || !isDeepStrictEqual(values, { ...params }))
          throw blame(
            `changed the instance ${pristine.name} or its parameters in score. Work on a copy, or use prepare.`,
          );
      },
    };
  };

  /** The harness's own verdict, which asks twice. */
  const judge = (instance: Instance, solution: Solution): Evaluation => {
    const scorer = openScorer(instance);
    const [first, second] = withinDeadline(
      () => [scorer.evaluate(solution), scorer.evaluate(solution)],
      path,
      'score',
    );
    scorer.close();
    const shownValue = (each: Evaluation): string | number => (each.valid ? each.objective : 'infeasible');
    if (shownValue(first) === shownValue(second)) return first;
    throw blame(
      `scored one solution of ${instance.name} as ${shownValue(first)} and then as ${shownValue(second)}. The same solution must always get the same value.`,
    );
  };

  const score: Problem['score'] = (instance, solution) => {
    const evaluation = judge(instance, solution);
    return evaluation.valid ? evaluation : { ...ttp.score(instance, solution), objective: Number.NaN };
  };

  return {
    ...ttp,
    ...info,
    defaultAlgorithm: 'black-box-annealing',
    pose,
    shapeError,
    openScorer,
    evaluate: judge,
    score,
  };
}

export function problemError(path: string, what: string): InputError {
  return new InputError(
    `the problem module ${path} ${what}\nNo solver caused this, and no stored run is lost.`,
    'PROBLEM_ERROR',
  );
}

/** What the module returned as an evaluation, or what is wrong with it. */
function evaluationOf(result: ModuleScore, figures: Score): Evaluation | string {
  const { objective, parts, reason, violation } = Object(result);
  if (typeof reason === 'string' && reason !== '')
    return { valid: false, reason, ...(violation > 0 && Number.isFinite(violation) && { violation }) };
  const shown = (): string => inspect(result, { breakLength: Infinity }).slice(0, 200);
  if (!Number.isFinite(objective))
    return `returned ${shown()} from score, which is neither { objective } with a finite number nor { reason }`;
  if (parts === undefined) return { valid: true, ...figures, objective };
  const values =
    typeof parts === 'object' && !Array.isArray(parts) ? Object.values(parts ?? {}) : [Number.NaN];
  if (values.length > MAX_PARTS || !values.every(Number.isFinite))
    return `returned ${shown()} from score, but parts must be at most ${MAX_PARTS} named, finite numbers`;
  return { valid: true, ...figures, objective, parts: { ...parts } };
}

const caller = { script: new Script('work()'), context: createContext() };

/** A script's timeout is the one way to end a loop in this very thread. */
function withinDeadline<T>(work: () => T, path: string, name: string): T {
  const seconds = problemSeconds();
  try {
    return caller.script.runInContext(Object.assign(caller.context, { work }), {
      timeout: Math.ceil(1000 * seconds),
      displayErrors: false,
    });
  } catch (error) {
    if (Object(error).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw problemError(path, `hung: ${name} did not return within ${seconds} s (THIEFLAB_STALL_SECONDS).`);
  }
}
