import type { Cities } from '../../problem/instance.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import { curveTour } from './curve-tour.js';
import { findNeighbours, type Neighbours } from './neighbours.js';
import { startTours } from './start-tours.js';
import { LIN_KERNIGHAN, startParameters } from './tour-parameters.js';
import { TourSearch } from './tour-search.js';

/** Part of the key of every run on a built tour. Raise it with any change that can change a tour. */
export const TOUR_BUILDER_REVISION = 1;

/** The mean steps of the random walk from one cut of a kick to the next. */
const KICK_STEPS = 20;

/** The tour for an instance that comes without one: Chained Lin-Kernighan with one kick per city, so the seed alone decides it. */
export function buildTour(cities: Cities, seed: number): Int32Array {
  const budget = new Budget({ maxEvaluations: cities.count });
  const neighbours = usualNeighbours(cities, budget);
  return neighbours ? chainedTour(neighbours, new Random(seed, 'tour'), budget) : curveTour(cities);
}

/** The candidate edges of `lk` at its defaults, or null if the time is too short to find them. */
export function usualNeighbours(cities: Cities, budget: Budget): Neighbours | null {
  return findNeighbours(cities, startParameters.neighbours.default, startParameters.nearest.default, budget);
}

/** Chained Lin-Kernighan with kicks at random places and full repairs, one kick for each evaluation of the budget. */
export function chainedTour(neighbours: Neighbours, random: Random, budget: Budget): Int32Array {
  const search = new TourSearch(neighbours, LIN_KERNIGHAN, random);
  search.load(startTours[startParameters.start.default](neighbours, random));
  search.chain(budget, KICK_STEPS);
  return search.tour.toArray();
}
