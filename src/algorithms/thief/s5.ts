import { reversed } from '../../problem/solution.js';
import { defineAlgorithm } from '../algorithm.js';
import { packIterative } from '../packing/pack-iterative.js';
import { chainedTour, defaultNeighbours } from '../tour/builder.js';
import { Incumbent } from './incumbent.js';

/** One tour may take at most this share of the time left, so that there is time to pack it. */
const TOUR_SHARE = 0.8;

export const s5 = defineAlgorithm({
  name: 's5',
  problem: 'ttp',
  revision: 1,
  summary:
    'Packs one fresh Chained Lin-Kernighan tour after another with pack-iterative (Faulkner et al. 2015).',
  evaluation: 'a tour',
  parameters: {
    kicksPerCity: {
      type: 'number',
      min: 0,
      max: 1000,
      default: 1,
      meaning: 'The kicks spent on each tour, per city',
    },
  },
  solve({ instance, params, random, budget }) {
    const incumbent = new Incumbent(instance, budget);
    const neighbours = defaultNeighbours(instance.cities, budget.subBudget({ timeShare: 1 / 2 }));
    if (!neighbours) return incumbent.packBest(packIterative, random);
    const kicks = Math.ceil(params.kicksPerCity * neighbours.count);
    budget.spend();
    do {
      const tour = chainedTour(
        neighbours,
        random,
        budget.subBudget({ maxEvaluations: kicks, timeShare: TOUR_SHARE }),
      );
      incumbent.pack(packIterative, random.below(2) ? reversed(tour) : tour, random);
    } while (!budget.exhausted() && budget.spend());
    return incumbent.best;
  },
});
