import { defineAlgorithm } from '../algorithm.js';
import { localOptimum, tourOutcome } from './local-optimum.js';
import { exchangeParameters, searchShape, startParameters } from './tour-parameters.js';

export const lk = defineAlgorithm({
  name: 'lk',
  problem: 'tsp',
  revision: 1,
  summary: 'Lin-Kernighan, from one start tour to a local optimum (thesis, Algorithm 5).',
  evaluation: 'a city from which a move is sought',
  stopsEarly: true,
  parameters: { ...startParameters, ...exchangeParameters },
  solve: (run) => tourOutcome(localOptimum(run, searchShape(run.params), run.budget)),
});
