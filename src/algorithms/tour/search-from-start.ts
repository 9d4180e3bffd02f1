import { Distances } from '../../problem/distances.js';
import type { Cities } from '../../problem/instance.js';
import type { Outcome, Run } from '../algorithm.js';
import type { Budget } from '../budget.js';
import type { ParamsOf } from '../parameters.js';
import { curveTour } from './curve-tour.js';
import { findNeighbours } from './neighbours.js';
import type { SearchShape } from './sequential-exchange.js';
import { startTours } from './start-tours.js';
import type { startParameters } from './tour-parameters.js';
import { TourSearch } from './tour-search.js';

/** Builds the start tour that the parameters name, and lets `improve` work on it. */
export function searchFromStart(
  { instance, params, random, budget }: Run<ParamsOf<typeof startParameters>>,
  shape: SearchShape,
  improve: (search: TourSearch) => void,
): Outcome {
  const neighbours = findNeighbours(instance.cities, params.neighbours, params.nearest, budget);
  if (!neighbours) return hurriedTour(instance.cities, budget);
  const search = new TourSearch(neighbours, shape, random);
  search.load(startTours[params.start](neighbours, random));
  budget.improved(search.length);
  improve(search);
  return { tour: search.tour.toArray(), picked: new Uint8Array(0), objective: search.length };
}

/** The answer of a tour algorithm whose time ran out during its preparation. */
export function hurriedTour(cities: Cities, budget: Budget): Outcome {
  const tour = curveTour(cities);
  const objective = new Distances(cities).around(tour);
  budget.improved(objective);
  return { tour, picked: new Uint8Array(0), objective };
}
