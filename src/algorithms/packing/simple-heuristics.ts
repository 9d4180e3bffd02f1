import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { knapsackRoute, type Route, routeAlong } from '../pricing/route.js';
import { BETTER, IncrementalPacking, screening, TraceReporter } from './incremental-packing.js';
import { ItemSorter } from './ranking.js';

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
    const packing = new IncrementalPacking(route);
    packing.restart();
    const trace = new TraceReporter(packing, budget);
    const empty = packing.value();
    const ranking = scoreAlone(route);
    takeIfGoodAlone(packing, ranking.sort(budget), ranking.score, budget);
    if (packing.value() < empty) packing.restart();
    trace.report();
    return packing.snapshot();
  },
});

export const dh: Algorithm = defineAlgorithm({
  ...shared,
  name: 'dh',
  summary: 'The density-based heuristic: in the order of sh, takes each item that improves the objective.',
  parameters: { screening },
  laterParameters: ['screening'],
  solve({ instance, tour, params, budget }) {
    const route = routeAlong(instance, tour);
    const packing = new IncrementalPacking(route, params.screening);
    packing.restart();
    const trace = new TraceReporter(packing, budget);
    fillByGain(packing, scoreAlone(route).sort(budget), budget, trace);
    return packing.snapshot();
  },
});

/** s = p − R·D/(vmax − νw): the profit less the rent for the rest of the tour with this item alone. */
function scoreAlone({ instance, ahead, position, slowdown }: Route): ItemSorter {
  const { items, capacity, maxSpeed, rentingRatio } = instance;
  const ranking = new ItemSorter(items.count);
  const { score } = ranking;
  for (let item = 0; item < items.count; item++) {
    const speed = maxSpeed - slowdown * Math.min(capacity, items.weight[item]);
    score[item] = items.profit[item] - rentingRatio * (ahead[position[item]] / speed);
  }
  return ranking;
}

function takeIfGoodAlone(
  packing: IncrementalPacking,
  order: Int32Array,
  score: Float64Array,
  budget: Budget,
): void {
  const { instance, ahead, position } = packing.route;
  for (let k = 0; k < order.length && budget.spend(); k++) {
    const item = order[k];
    const emptyRent = instance.rentingRatio * (ahead[position[item]] / instance.maxSpeed);
    if (score[item] + emptyRent > 0 && packing.fits(item)) packing.flip(item);
  }
}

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
    const ranking = new ItemSorter(count);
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

/** Takes each item that fits and improves the objective. */
export function fillByGain(
  packing: IncrementalPacking,
  order: Int32Array,
  budget: Budget,
  trace: TraceReporter,
): void {
  for (let k = 0; k < order.length && budget.spend(); k++) {
    const item = order[k];
    if (packing.fits(item) && packing.judgeOne(item) === BETTER) packing.flip(item);
    trace.tick();
  }
  trace.report();
}
