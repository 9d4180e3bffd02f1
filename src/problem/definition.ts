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

/** How a problem with two objectives gives a whole front one value. */
export interface FrontRules {
  /** Fills in the terms that neither the user nor a competition has fixed. */
  completeTerms(instance: Instance, given: Partial<FrontTerms>): FrontTerms;
  termsOf(instance: Instance): FrontTerms;
  objective(points: readonly FrontPoint[], scale: FrontScale): number;
}

/** All that the harness knows of a problem. Other code asks this, and never compares a problem's name. */
export interface ProblemDefinition {
  /** Whether a solution has a tour, and whether it has a packing. The part that it lacks is an empty array. */
  readonly hasTour: boolean;
  readonly hasPacking: boolean;
  readonly better: 'higher' | 'lower';
  readonly words: {
    /** The problem's name in full, as in "the Traveling Thief Problem". */
    readonly title: string;
    /** What its objective measures, in lower case, as in "tour length". */
    readonly objective: string;
  };
  /** What `solve` runs unless it is told otherwise. */
  readonly defaultAlgorithm: string;
  /** Null where a run returns one solution, and not a front of them. */
  readonly front: FrontRules | null;
  /** Scores a solution whose tour and flags are well formed. The caller checks its weight. */
  score(instance: Instance, solution: Solution): Score;
}
