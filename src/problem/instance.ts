import { InputError } from './input-error.js';

export const PROBLEMS = ['ttp', 'tsp', 'kp'] as const;

export type Problem = (typeof PROBLEMS)[number];

export type Metric = 'CEIL_2D' | 'EUC_2D' | 'ATT' | 'GEO' | 'EXPLICIT';

export interface Cities {
  readonly count: number;
  readonly metric: Metric;
  /** Under EXPLICIT, the file's display coordinates, or zeros where it has none. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Under EXPLICIT, the symmetric distances, row by row; otherwise null. */
  readonly matrix: Float64Array | null;
}

export interface Items {
  readonly count: number;
  readonly profit: Float64Array;
  readonly weight: Float64Array;
  readonly city: Int32Array;
}

/** Cities and items count from 0 in memory, and from 1 in every file and output. */
export interface Instance {
  readonly name: string;
  /** A `tsp` instance has cities only: no items, capacity 0, speeds 1 and a renting ratio of 1. */
  readonly kind: 'ttp' | 'tsp';
  readonly cities: Cities;
  readonly items: Items;
  readonly capacity: number;
  readonly minSpeed: number;
  readonly maxSpeed: number;
  readonly rentingRatio: number;
}

/** ν: the speed lost per unit of load. */
export function slowdown(instance: Instance): number {
  return instance.capacity > 0 ? (instance.maxSpeed - instance.minSpeed) / instance.capacity : 0;
}

export function isMinimised(problem: Problem): boolean {
  return problem === 'tsp';
}

/** An objective times this is a score, of which more is better in every problem. */
export function scoreSign(problem: Problem): number {
  return isMinimised(problem) ? -1 : 1;
}

/** Refuses a problem with items on an instance that has cities only. `source` names it in the message. */
export function checkProblem({ kind }: Instance, problem: Problem, source: string): void {
  if (kind === 'tsp' && problem !== 'tsp') {
    throw new InputError(
      `${source} is a TSP file, without items. Set the problem to tsp, or use a .ttp file for ${problem}.`,
    );
  }
}
