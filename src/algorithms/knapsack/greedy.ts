import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import { Plan } from '../packing/plan.js';
import { Progress } from '../packing/progress.js';
import { Ranking } from '../packing/ranking.js';
import { standingRoute } from '../packing/route.js';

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
    const plan = new Plan(standingRoute(instance));
    plan.restart();
    const progress = new Progress(plan, budget);
    const ranking = new Ranking(count);
    for (let item = 0; item < count; item++) {
      if (weight[item] > 0) ranking.score[item] = profit[item] / weight[item];
    }
    const order = ranking.sort(budget);
    for (let k = 0; k < order.length && budget.spend(); k++) {
      if (plan.fits(order[k])) plan.flip(order[k]);
      progress.tick();
    }
    progress.report();
    return plan.snapshot();
  },
});
