import { defineAlgorithm } from '../algorithm.js';
import { searchFromStart } from './search-from-start.js';
import { exchangeParameters, searchShape, startParameters } from './tour-parameters.js';

export const lk = defineAlgorithm({
  name: 'lk',
  problem: 'tsp',
  revision: 1,
  summary: 'Lin-Kernighan, from one start tour to a local optimum (thesis, Algorithm 5).',
  evaluation: 'a city from which a move is sought',
  stopsEarly: true,
  parameters: { ...startParameters, ...exchangeParameters },
  solve: (run) => searchFromStart(run, searchShape(run.params), (search) => search.optimise(run.budget)),
});
