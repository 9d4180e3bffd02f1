import type { Cities } from '../../problem/instance.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import { curveTour } from './curve-tour.js';
import { LIN_KERNIGHAN, startParameters } from './lin-kernighan.js';
import { findNeighbours, type Neighbours } from './neighbours.js';
import type { SearchShape } from './sequential-exchange.js';
import { startTours } from './start-tours.js';
import { TourSearch } from './tour-search.js';

/** Part of the key of every run on a built tour. Raise it with any change that can change a tour. */
export const TOUR_BUILDER_REVISION = 1;

/** The mean steps of the random walk from one cut of a kick to the next. */
const KICK_STEPS = 20;

/** The tour for an instance that comes without one: Chained Lin-Kernighan with one kick per city, so the seed alone decides it. */
export function buildTour(cities: Cities, seed: number): Int32Array {
  const budget = new Budget({ maxEvaluations: cities.count });
  const neighbours = defaultNeighbours(cities, budget);
  return neighbours ? chainedTour(neighbours, new Random(seed, 'tour'), budget) : curveTour(cities);
}

/** The candidate edges of `lk` at its defaults, or null if the time is too short to find them. */
export function defaultNeighbours(cities: Cities, budget: Budget): Neighbours | null {
  return findNeighbours(cities, startParameters.neighbours.default, startParameters.nearest.default, budget);
}

/** Chained Lin-Kernighan with kicks at random places and full repairs, one kick for each evaluation of the budget. */
export function chainedTour(
  neighbours: Neighbours,
  random: Random,
  budget: Budget,
  start?: Int32Array,
): Int32Array {
  const search = new TourSearch(neighbours, LIN_KERNIGHAN, random);
  search.load(start ?? startTours[startParameters.start.default](neighbours, random));
  search.chain(budget, KICK_STEPS);
  return search.tour.toArray();
}

const SHAPE: SearchShape = { breadth: [3, 2], depth: 15, alternate: true, disjoint: true };

/** Edges are sorted into this many classes for each factor of e in their excess. */
const CLASSES = 100;

/** A tour, by default a greedy one, improved by Lin-Kernighan, at its worst edges first, so that a search cut short has done the most. */
export function quickTour(
  neighbours: Neighbours,
  random: Random,
  budget: Budget,
  start?: Int32Array,
): Int32Array {
  const search = new TourSearch(neighbours, SHAPE, random);
  search.load(start ?? startTours.greedy(neighbours, random));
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
