import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import { PricedSearch } from '../priced-search/priced-search.js';
import type { Random } from '../random.js';
import { LIN_KERNIGHAN, TWO_OPT } from '../tour/lin-kernighan.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { SearchShape } from '../tour/sequential-exchange.js';
import { TourSearch } from '../tour/tour-search.js';
import type { AntTour, ColonyParams } from './colony.js';

/** A local search gets this share of the time left, so that even the first ant's tour can still be packed. */
const SEARCH_SHARE = 0.75;

/** An ant's tour that differs from the best at more than this share of the cities is first improved by length. */
const MAX_CHANGES = 0.2;

/** Improves the tour that an ant has walked, and returns it from city 0. `best` is the colony's best tour so far. */
export type LocalSearch = (walked: Int32Array, best: AntTour | null) => Int32Array;

/** The thesis's local search, which knows nothing of the items. */
export function searchByLength(
  neighbours: Neighbours,
  params: ColonyParams,
  random: Random,
  budget: Budget,
): LocalSearch {
  const search = new TourSearch(neighbours, shapeOf(params), random);
  return (walked, best) => {
    search.load(walked);
    search.optimise(budget.subBudget({ timeShare: SEARCH_SHARE }), citiesToSearch(walked, best, params));
    return search.tour.toArray();
  };
}

/** The local search of `price-annealing`: it judges its moves at the prices of the colony's best tour. */
export function searchByValue(
  instance: Instance,
  neighbours: Neighbours,
  params: ColonyParams,
  byLength: LocalSearch,
  budget: Budget,
): LocalSearch {
  let search: PricedSearch | null = null;
  let pricedFor: AntTour | null = null;
  return (walked, best) => {
    const cities = citiesToSearch(walked, best, params);
    // The first ant has no prices to go by.
    if (!best || cities.length === 0) return byLength(walked, best);
    const isFar = cities.length > MAX_CHANGES * walked.length;
    const start = isFar ? byLength(walked, best) : walked;
    if (isFar && budget.outOfTime()) return start;
    search ??= new PricedSearch(instance, neighbours, shapeOf(params));
    if (pricedFor !== best) {
      search.load(best.tour);
      search.reprice(budget);
      pricedFor = best;
    }
    search.load(start);
    search.optimise(budget.subBudget({ timeShare: SEARCH_SHARE }), cities);
    return search.tour.toArray();
  };
}

function shapeOf({ localSearch }: ColonyParams): SearchShape {
  return localSearch === 'lk' ? LIN_KERNIGHAN : TWO_OPT;
}

/**
 * Where the local search starts on an ant's tour: at the cities whose edges differ from the best tour's,
 * since that one has been searched already.
 */
function citiesToSearch(tour: Int32Array, best: AntTour | null, { localSearch }: ColonyParams): Int32Array {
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
