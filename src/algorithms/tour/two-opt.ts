import { defineAlgorithm } from '../algorithm.js';
import { searchFromStart } from './search-from-start.js';
import { MAX_BREADTH, type SearchShape } from './sequential-exchange.js';
import { startParameters } from './tour-parameters.js';

/** A 2-opt move is a sequential exchange of depth one. */
export const TWO_OPT: SearchShape = { breadth: [MAX_BREADTH], depth: 1, alternate: false, disjoint: false };

export const twoOpt = defineAlgorithm({
  name: 'two-opt',
  problem: 'tsp',
  revision: 1,
  summary: 'Applies improving 2-opt moves over the candidate edges until there is none (thesis 2.2.1).',
  evaluation: 'a city from which a move is sought',
  stopsEarly: true,
  parameters: startParameters,
  solve: (run) => searchFromStart(run, TWO_OPT, (search) => search.optimise(run.budget)),
});
