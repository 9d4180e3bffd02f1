import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import { IncrementalPacking } from '../packing/incremental-packing.js';
import { Ranking } from '../packing/ranking.js';
import { TraceReporter } from '../packing/trace-reporter.js';
import { knapsackRoute } from '../route.js';

/** Algorithm 1 of the thesis. */
export const greedy: Algorithm = defineAlgorithm({
  name: 'greedy',
  problem: 'kp',
  revision: 1,
  summary: 'Takes the items that fit, in falling order of profit per weight.',
  evaluation: 'an item considered',
  deterministic: true,
  stopsEarly: true,
  parameters: {},
  solve({ instance, budget }) {
    const { count, profit, weight } = instance.items;
    const packing = new IncrementalPacking(knapsackRoute(instance));
    packing.restart();
    const trace = new TraceReporter(packing, budget);
    const ranking = new Ranking(count);
    for (let item = 0; item < count; item++) {
      if (weight[item] > 0) ranking.score[item] = profit[item] / weight[item];
    }
    const order = ranking.sort(budget);
    for (let k = 0; k < order.length && budget.spend(); k++) {
      if (packing.fits(order[k])) packing.flip(order[k]);
      trace.tick();
    }
    trace.report();
    return packing.snapshot();
  },
});
