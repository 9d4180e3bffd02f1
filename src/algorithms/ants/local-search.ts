import type { SearchShape } from '../tour/sequential-exchange.js';
import { LIN_KERNIGHAN } from '../tour/tour-parameters.js';
import { TWO_OPT } from '../tour/two-opt.js';
import type { AntTour, ColonyParams } from './colony.js';

/** A local search gets this share of the time left, so that even the first ant's tour can still be packed. */
export const SEARCH_SHARE = 0.75;

export function localSearchShape({ localSearch }: ColonyParams): SearchShape {
  return localSearch === 'lk' ? LIN_KERNIGHAN : TWO_OPT;
}

/**
 * Where the local search starts on an ant's tour: at the cities whose edges differ from the best tour's,
 * since that one has been searched already.
 */
export function citiesToSearch(
  tour: Int32Array,
  best: AntTour | null,
  { localSearch }: ColonyParams,
): Int32Array {
  if (localSearch === 'none') return tour.subarray(0, 0);
  if (!best) return tour;
  const count = tour.length;
  const next = new Int32Array(count);
  for (let k = 0; k < count; k++) next[best.tour[k]] = best.tour[k + 1 < count ? k + 1 : 0];
  const cities: number[] = [];
  for (let k = 0; k < count; k++) {
    const a = tour[k];
    const b = tour[k + 1 < count ? k + 1 : 0];
    if (next[a] !== b && next[b] !== a) cities.push(a, b);
  }
  return Int32Array.from(cities);
}
