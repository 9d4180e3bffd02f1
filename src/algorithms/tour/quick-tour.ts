import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import type { Neighbours } from './neighbours.js';
import type { SearchShape } from './sequential-exchange.js';
import { startTours } from './start-tours.js';
import { TourSearch } from './tour-search.js';

const SHAPE: SearchShape = { breadth: [3, 2], depth: 15, alternate: true, disjoint: true };

/** Edges are sorted into this many classes for each factor of e in their excess. */
const CLASSES = 100;

/** A greedy tour improved by Lin-Kernighan, at its worst edges first, so that a search cut short has done the most. */
export function quickTour(neighbours: Neighbours, random: Random, budget: Budget): Int32Array {
  const search = new TourSearch(neighbours, SHAPE, random);
  search.load(startTours.greedy(neighbours, random));
  const { cityAt, count } = search.tour;
  const keys = excessKeys(cityAt, neighbours).sort();
  search.optimise(
    budget,
    new Int32Array(count).map((_, k) => cityAt[keys[count - 1 - k] % count]),
  );
  return search.tour.toArray();
}

/** Each key holds an index of the tour, and sorts by how far the edge that leaves it exceeds its city's second shortest. */
function excessKeys(cityAt: Int32Array, { count, first, length, distances }: Neighbours): Float64Array {
  const keys = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const excess = distances.between(cityAt[k], cityAt[k + 1]) - length[first[cityAt[k]] + 1];
    keys[k] = (excess > 0 ? Math.floor(CLASSES * Math.log1p(excess)) * count : 0) + k;
  }
  return keys;
}
