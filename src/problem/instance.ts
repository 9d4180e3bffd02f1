import type { FrontTerms } from './front.js';

export type Metric = 'CEIL_2D' | 'EUC_2D' | 'ATT' | 'GEO' | 'EXPLICIT';

export type ExtraValue = number | string;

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
  /**
   * The problem that its file poses. A `tsp` instance has cities only: no items, capacity 0, speeds 1 and a
   * renting ratio of 1. A `kp` instance has items only, which all lie in its one city. A `thop` instance has
   * a `maxTime`, and a renting ratio of 0.
   */
  readonly kind: 'ttp' | 'tsp' | 'kp' | 'thop';
  readonly cities: Cities;
  readonly items: Items;
  readonly capacity: number;
  readonly minSpeed: number;
  readonly maxSpeed: number;
  readonly rentingRatio: number;
  /** The time that the thief has for his path. */
  readonly maxTime?: number;
  /** In a run of the bi-objective problem, the scale and size limit of its front. No file holds it. */
  readonly frontTerms?: FrontTerms;
  /** For a user's problem: the file's further header keys with their values, and its further sections with their rows. */
  readonly extra?: Readonly<Record<string, ExtraValue | readonly (readonly ExtraValue[])[]>>;
  /** For a user's problem: what its module has prepared. */
  readonly data?: unknown;
}

/** ν: the speed lost per unit of load. */
export function slowdown(instance: Instance): number {
  return instance.capacity > 0 ? (instance.maxSpeed - instance.minSpeed) / instance.capacity : 0;
}
