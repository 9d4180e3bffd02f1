import type { Outcome, Run } from '../algorithm.js';
import type { Budget } from '../budget.js';
import type { ParamsOf } from '../parameters.js';
import { findNeighbours } from './neighbours.js';
import type { SearchShape } from './sequential-exchange.js';
import { startTours } from './start-tours.js';
import type { startParameters } from './tour-parameters.js';
import { TourSearch } from './tour-search.js';

/** Builds the start tour that the parameters name, and improves it under `descent` to a local optimum. */
export function localOptimum(
  { instance, params, random, budget }: Run<ParamsOf<typeof startParameters>>,
  shape: SearchShape,
  descent: Budget,
): TourSearch {
  const neighbours = findNeighbours(instance.cities, params.neighbours, params.nearest);
  const search = new TourSearch(neighbours, shape, random);
  search.load(startTours[params.start](neighbours, random));
  budget.improved(search.length);
  search.optimise(descent);
  budget.improved(search.length);
  return search;
}

export function tourOutcome(search: TourSearch): Outcome {
  return { tour: search.tour.toArray(), picked: new Uint8Array(0), objective: search.length };
}
