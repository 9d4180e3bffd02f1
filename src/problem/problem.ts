import type { FrontPoint, FrontScale, FrontTerms } from './front.js';
import type { Instance } from './instance.js';
import type { Solution } from './solution.js';

/** What a solution achieves. A figure that its problem lacks is 0. */
export interface Score {
  readonly objective: number;
  readonly profit: number;
  readonly weight: number;
  readonly time: number;
  readonly length: number;
  /** The named parts of the objective, where a user's problem gives any. */
  readonly parts?: Readonly<Record<string, number>>;
}

export type Evaluation = ({ readonly valid: true } & Score) | Invalid;

export interface Invalid {
  readonly valid: false;
  readonly reason: string;
  /** How far an infeasible solution is from a feasible one, where a user's problem tells. */
  readonly violation?: number;
}

/** What is known of a problem without its code. It is plain data, and all that a report needs. */
export interface ProblemInfo {
  readonly name: string;
  readonly better: 'higher' | 'lower';
  /** Whether a solution has a tour, and whether it has a packing. The part that it lacks is an empty array. */
  readonly hasTour: boolean;
  readonly hasPacking: boolean;
  /** A run returns a front of solutions, and not just one. */
  readonly hasFront: boolean;
  readonly words: {
    /** The problem's name in full, as in "the Traveling Thief Problem". */
    readonly title: string;
    /** What its objective measures, in lower case, as in "tour length". */
    readonly objective: string;
  };
  /** A tour need not visit every city. */
  readonly skipsCities?: boolean;
  /** A packing may be over the capacity. */
  readonly ignoresCapacity?: boolean;
  /** Present for a user's variant of the TTP. Solvers of the TTP may be run on it, and its module scores them. */
  readonly module?: {
    readonly path: string;
    readonly params: Readonly<Record<string, number | string | boolean | null>>;
    /** Of the module's files and these parameters. */
    readonly hash: string;
    readonly files: readonly { readonly path: string; readonly hash: string; readonly stamp: string }[];
  };
}

/** A problem with its rules. Other code asks this value, and never compares a problem's name. */
export interface Problem extends ProblemInfo {
  /** What `solve` runs unless it is told otherwise. */
  readonly defaultAlgorithm: string;
  /** Present exactly where `hasFront` is true. */
  readonly front?: FrontRules;
  /** The line of an instance file that sets this problem apart from the others with a thief, and the field that holds it. */
  readonly header?: {
    readonly key: 'RENTING RATIO' | 'MAX TIME';
    readonly field: 'rentingRatio' | 'maxTime';
  };
  /** Present where a solution file lists other cities than the tour has. Both sides count from 0. */
  readonly tourInFiles?: {
    write(tour: Int32Array): Int32Array;
    read(listed: Int32Array, instance: Instance): Int32Array;
  };
  /** Why the instance has no valid solution, or null. Absent where every instance has one. */
  whyInfeasible?(instance: Instance): string | null;
  /** The numbers of an instance, beside its cities and items, that decide an objective. They are part of its hash. */
  constants(instance: Instance): readonly unknown[];
  /** The instance with what the problem adds to its file. `fixed` has what a user or a competition has set for a front. */
  pose(instance: Instance, fixed?: Partial<FrontTerms>): Instance;
  /** Why the solution does not have this problem's shape, or null. Users' programs may pass any values. */
  shapeError(instance: Instance, solution: Solution): string | null;
  /** Scores a solution that has the right shape, feasible or not. */
  score(instance: Instance, solution: Solution): Score;
  /** Checks a solution's shape and the constraints, and scores it. */
  evaluate(instance: Instance, solution: Solution): Evaluation;
  /** Present where `evaluate` is too careful for a solver's loop. `calls[0]` is odd while the user's code runs. */
  openScorer?(instance: Instance, calls?: Float64Array): Scorer;
}

/** Evaluates the many solutions of one run. */
export interface Scorer {
  evaluate(solution: Solution): Evaluation;
  /** Throws if the problem's code has done anything wrong meanwhile. */
  close(): void;
}

/** How a problem with two objectives gives a whole front one value. */
export interface FrontRules {
  termsOf(instance: Instance): FrontTerms;
  objective(points: readonly FrontPoint[], scale: FrontScale): number;
  /** A point that no solution passes in either objective. */
  bound(instance: Instance): FrontPoint;
}

/** The problem without its code, so that it can be stored, or sent to another thread. */
export function infoOf(problem: ProblemInfo): ProblemInfo {
  const { name, better, hasTour, hasPacking, hasFront, words, skipsCities, ignoresCapacity, module } =
    problem;
  return {
    name,
    better,
    hasTour,
    hasPacking,
    hasFront,
    words,
    ...(skipsCities && { skipsCities }),
    ...(ignoresCapacity && { ignoresCapacity }),
    ...(module && { module }),
  };
}

/** The name under which the solvers of a problem are registered. */
export function solvedAs({ name, module }: ProblemInfo): string {
  return module ? 'ttp' : name;
}

export function isMinimised({ better }: ProblemInfo): boolean {
  return better === 'lower';
}

/** An objective times this is a score, of which more is better in every problem. */
export function scoreSign(problem: ProblemInfo): number {
  return isMinimised(problem) ? -1 : 1;
}
