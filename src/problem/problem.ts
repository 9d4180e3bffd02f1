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
}

/** A problem with its rules. Other code asks this value, and never compares a problem's name. */
export interface Problem extends ProblemInfo {
  /** What `solve` runs unless it is told otherwise. */
  readonly defaultAlgorithm: string;
  /** Present exactly where `hasFront` is true. */
  readonly front?: FrontRules;
  /** The numbers of an instance, beside its cities and items, that decide an objective. They are part of its hash. */
  constants(instance: Instance): readonly unknown[];
  /** The instance with what the problem adds to its file. `fixed` has what a user or a competition has set for a front. */
  pose(instance: Instance, fixed?: Partial<FrontTerms>): Instance;
  /** Why the solution does not have this problem's shape, or null. Users' programs may pass any values. */
  shapeError(instance: Instance, solution: Solution): string | null;
  /** Scores a solution that has the right shape, feasible or not. */
  score(instance: Instance, solution: Solution): Score;
  /** The constraint that a solution with this score breaks, or null if it is feasible. */
  violation(instance: Instance, score: Score): string | null;
}

/** How a problem with two objectives gives a whole front one value. */
export interface FrontRules {
  termsOf(instance: Instance): FrontTerms;
  objective(points: readonly FrontPoint[], scale: FrontScale): number;
  /** A point that no solution passes in either objective. */
  bound(instance: Instance): FrontPoint;
}

/** The problem without its code, so that it can be stored, or sent to another thread. */
export function infoOf({ name, better, hasTour, hasPacking, hasFront, words }: ProblemInfo): ProblemInfo {
  return { name, better, hasTour, hasPacking, hasFront, words };
}

export function isMinimised({ better }: ProblemInfo): boolean {
  return better === 'lower';
}

/** An objective times this is a score, of which more is better in every problem. */
export function scoreSign(problem: ProblemInfo): number {
  return isMinimised(problem) ? -1 : 1;
}
