import { defineAlgorithm } from '../algorithm.js';
import { searchFromStart } from './search-from-start.js';
import { exchangeParameters, searchShape, startParameters } from './tour-parameters.js';

export const chainedLk = defineAlgorithm({
  name: 'chained-lk',
  problem: 'tsp',
  revision: 2,
  summary: 'Lin-Kernighan again after each local double-bridge kick, keeping tours that are no longer.',
  evaluation: 'a kick',
  parameters: {
    ...startParameters,
    nearest: { ...startParameters.nearest, default: 7 },
    ...exchangeParameters,
    kickSteps: {
      type: 'integer',
      min: 1,
      max: 10_000,
      default: 40,
      meaning: 'The mean steps of the random walk from one cut of a kick to the next',
    },
  },
  solve: (run) =>
    searchFromStart(run, searchShape(run.params), (search) =>
      search.chain(run.budget, run.params.kickSteps, true),
    ),
});
