import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { fillByGain } from './fill.js';
import { Plan } from './plan.js';
import { Progress } from './progress.js';
import { Ranking } from './ranking.js';
import { type Route, routeAlong } from './route.js';

const shared = {
  problem: 'ttp',
  revision: 1,
  evaluation: 'an item considered',
  needsTour: true,
  deterministic: true,
  stopsEarly: true,
  parameters: {},
} as const;

export const sh: Algorithm = defineAlgorithm({
  ...shared,
  name: 'sh',
  summary: 'The simple heuristic: ranks and takes items as if each were carried alone.',
  solve({ instance, tour, budget }) {
    const route = routeAlong(instance, tour);
    const plan = new Plan(route);
    plan.restart();
    const progress = new Progress(plan, budget);
    const empty = plan.value();
    const ranking = scoreAlone(route);
    takeIfGoodAlone(plan, ranking.sort(budget), ranking.score, budget);
    if (plan.value() < empty) plan.restart();
    progress.report();
    return plan.snapshot();
  },
});

export const dh: Algorithm = defineAlgorithm({
  ...shared,
  name: 'dh',
  summary: 'The density-based heuristic: in the order of sh, takes each item that improves the objective.',
  solve({ instance, tour, budget }) {
    const route = routeAlong(instance, tour);
    const plan = new Plan(route);
    plan.restart();
    const progress = new Progress(plan, budget);
    fillByGain(plan, scoreAlone(route).sort(budget), budget, progress);
    return plan.snapshot();
  },
});

/** s = p − R·D/(vmax − νw): the profit less the rent for the rest of the tour with this item alone. */
function scoreAlone({ instance, ahead, position, slowdown }: Route): Ranking {
  const { items, capacity, maxSpeed, rentingRatio } = instance;
  const ranking = new Ranking(items.count);
  const { score } = ranking;
  for (let item = 0; item < items.count; item++) {
    const speed = maxSpeed - slowdown * Math.min(capacity, items.weight[item]);
    score[item] = items.profit[item] - rentingRatio * (ahead[position[item]] / speed);
  }
  return ranking;
}

function takeIfGoodAlone(plan: Plan, order: Int32Array, score: Float64Array, budget: Budget): void {
  const { instance, ahead, position } = plan.route;
  for (let k = 0; k < order.length && budget.spend(); k++) {
    const item = order[k];
    const emptyRent = instance.rentingRatio * (ahead[position[item]] / instance.maxSpeed);
    if (score[item] + emptyRent > 0 && plan.fits(item)) plan.flip(item);
  }
}
