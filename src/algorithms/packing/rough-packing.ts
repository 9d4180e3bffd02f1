import type { ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { itemsAlong } from '../pricing/item-table.js';
import { bestWalk } from '../pricing/price-walk.js';
import type { Route } from '../pricing/route.js';

/** A sampled route has this many items, and at most MAX_POSITIONS positions. */
const SAMPLE = 6000;
const MAX_POSITIONS = 512;
/** Steps of the golden ratio spread evenly over the items, whatever the period of their cities. */
const STEP = (Math.sqrt(5) - 1) / 2;

/** A packing in one pass over the items, at the prices that a walk finds on a sample of the route. */
export function roughPacking(route: Route, budget: Budget): ScoredSolution {
  const shift = Math.max(0, Math.ceil(Math.log2(route.rent.length / MAX_POSITIONS)));
  const { weightPrice } = bestWalk(itemsAlong(sampledRoute(route, shift)), budget);
  const picked = new Uint8Array(route.position.length);
  const weightAt = new Float64Array(route.rent.length);
  const profit = takeAtPrices(route, weightPrice, shift, picked, weightAt);
  return { tour: route.tour, picked, objective: profit - rentFor(route, weightAt) };
}

/** A segment of 2^shift positions becomes one, and each item of a sample represents many. */
function sampledRoute(route: Route, shift: number): Route {
  const all = route.instance.items;
  const scale = all.count / SAMPLE;
  const sample = Int32Array.from({ length: SAMPLE }, (_, k) => ((k * STEP) % 1) * all.count);
  const items = {
    count: SAMPLE,
    profit: Float64Array.from(sample, (item) => scale * all.profit[item]),
    weight: Float64Array.from(sample, (item) => scale * all.weight[item]),
    city: sample.map((item) => all.city[item]),
  };
  const ahead = Float64Array.from(
    { length: ((route.rent.length - 1) >> shift) + 1 },
    (_, k) => route.ahead[k << shift],
  );
  const edge = ahead.map((distance, k) => distance - (ahead[k + 1] ?? 0));
  return {
    instance: { ...route.instance, items },
    tour: route.tour,
    slowdown: route.slowdown,
    edge,
    rent: edge.map((length) => route.instance.rentingRatio * length),
    ahead,
    position: sample.map((item) => route.position[item] >> shift),
  };
}

/** Takes each item that fits and is worth its price, into `picked` and `weightAt`. Returns their profit. */
function takeAtPrices(
  { instance, position }: Route,
  price: Float64Array,
  shift: number,
  picked: Uint8Array,
  weightAt: Float64Array,
): number {
  const { profit, weight } = instance.items;
  let room = instance.capacity;
  let total = 0;
  for (let item = 0; item < position.length; item++) {
    const w = weight[item];
    const take = +(profit[item] >= price[position[item] >> shift] * w) & +(w <= room);
    picked[item] = take;
    room -= take * w;
    total += take * profit[item];
    weightAt[position[item]] += take * w;
  }
  return total;
}

function rentFor({ instance, rent, slowdown }: Route, weightAt: Float64Array): number {
  let total = 0;
  for (let k = 0, load = 0; k < rent.length; k++) {
    load += weightAt[k];
    total += rent[k] / (instance.maxSpeed - slowdown * load);
  }
  return total;
}
