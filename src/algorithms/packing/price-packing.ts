import type { Instance } from '../../problem/instance.js';
import { score } from '../../problem/objective.js';
import type { ScoredSolution } from '../algorithm.js';
import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { itemsAlong, pickedItems, type RouteItems, roundingNoise } from '../pricing/item-table.js';
import { bestWalk, type PriceWalk } from '../pricing/price-walk.js';
import { routeAlong } from '../pricing/route.js';
import { CoreProgram } from './core/core-program.js';
import { relax } from './core/relaxation.js';
import { roughPacking } from './rough-packing.js';

/** The first pass's gap, as a share of the distance from the upper bound down to the rounded walk's objective. */
const FIRST_GAP = 1 / 512;
/** With more than this many items and less than this many seconds, a rough packing is made first. */
const MANY_ITEMS = 100_000;
const AMPLE_SECONDS = 0.5;

const shared = {
  problem: 'ttp',
  revision: 1,
  evaluation: 'the search for the prices, then an item considered by the dynamic program',
  needsTour: true,
  takesStart: true,
  deterministic: true,
  stopsEarly: true,
} as const;

export const pricePacking: Algorithm = defineAlgorithm({
  ...shared,
  name: 'price-packing',
  summary:
    'Takes the items that are worth the price of their weight, settles the close calls exactly, and proves a bound.',
  parameters: {
    effort: {
      type: 'integer',
      default: 20_000_000,
      min: 0,
      meaning: 'About how many states the finishing dynamic program may handle; 0 leaves it out',
    },
  },
  solve: ({ instance, tour, budget, params }) => packByPrice(instance, tour, budget, params.effort),
});

export const exactPacking: Algorithm = defineAlgorithm({
  ...shared,
  name: 'exact-packing',
  summary: 'The best packing of a tour, by dynamic programming over the items that a bound leaves open.',
  parameters: {},
  solve: ({ instance, tour, budget }) => packByPrice(instance, tour, budget),
});

export interface PricedPacking extends ScoredSolution {
  /** Whether it is proved that no packing on this tour is better. */
  readonly optimal: boolean;
}

/** The best packing of a tour that a dynamic program over about `effort` states finds, with an upper bound. */
export function packByPrice(
  instance: Instance,
  tour: Int32Array,
  budget: Budget,
  effort: number = Number.POSITIVE_INFINITY,
): PricedPacking {
  const start = budget.elapsedSeconds;
  budget.spend();
  const route = routeAlong(instance, tour);
  const mayBeLate = instance.items.count > MANY_ITEMS && budget.secondsLeft < AMPLE_SECONDS;
  if (mayBeLate) {
    const rough = roughPacking(route, budget);
    // The walk over all items cannot be interrupted, and takes longer than the rough packing did.
    if (budget.secondsLeft < 1.5 * (budget.elapsedSeconds - start)) {
      budget.improved(rough.objective);
      return { ...rough, optimal: false };
    }
  }
  return walkAndFinish(itemsAlong(route), budget, effort);
}

/**
 * The price walk, then passes of the dynamic program over an ever wider gap below the walk's bound.
 * A pass either finds the best packing or lowers the bound by its gap.
 */
function walkAndFinish(table: RouteItems, budget: Budget, effort: number): PricedPacking {
  const { instance, tour } = table.route;
  const walk = bestWalk(table, budget);
  let { taken, value } = roundWalk(table, walk);
  budget.improved(value);

  const relaxation = relax(table, walk);
  const program = new CoreProgram(relaxation, budget, effort);
  const noise = roundingNoise(table, value);
  let bound = relaxation.bound;
  let gap = FIRST_GAP * (bound - value);
  while (bound > value + noise && program.work < effort && !program.outOfTime()) {
    const before = program.work;
    const found = program.pass(gap);
    if (found === null) break;
    if (found.value > value + noise) {
      value = found.value;
      taken = relaxation.base.slice();
      for (const slot of found.slots) taken[slot] ^= 1;
      budget.improved(value);
    }
    const widest = relaxation.bound - value + noise;
    // A thinned pass proves nothing, but a wider one may still find a better packing.
    if (found.complete) bound = relaxation.bound - gap;
    else if (gap >= widest) break;
    // The work grows steeply with the gap, so the steps shorten once it outweighs a pass's fixed cost.
    const steep = found.complete && program.work - before > program.workPerPass;
    gap = Math.min((steep ? 1.5 : 4) * gap, widest);
  }

  const packing = { tour, picked: pickedItems(table, taken), objective: value };
  if (bound > value + noise) return { ...packing, bound: bound + noise, optimal: false };
  return { ...packing, bound: boundOfOptimum(instance, packing), optimal: true };
}

/** The plain objective may round the other way than an algorithm's own, and a bound must not fall below it. */
export function boundOfOptimum(instance: Instance, optimum: ScoredSolution): number {
  return Math.max(optimum.objective, score(instance, optimum, 'ttp').objective);
}

/**
 * Turns a walk's fractional packing into whole items: a flag by slot, and their objective. An item that the walk
 * split is taken once the parts so far add up to its weight, so the load never passes the walk's.
 */
function roundWalk(table: RouteItems, walk: PriceWalk): { taken: Uint8Array; value: number } {
  const { route, first, weight, profit } = table;
  const { weightPrice } = walk;
  const halfWindow = walk.window / 2;
  const taken = new Uint8Array(weight.length);
  let value = table.weightlessProfit;
  let load = 0;
  let parts = 0;
  for (let k = 0; k < route.rent.length; k++) {
    for (let slot = first[k]; slot < first[k + 1]; slot++) {
      const margin = profit[slot] - weightPrice[k] * weight[slot];
      let take = +(margin > 0);
      if (Math.abs(margin) < halfWindow * weight[slot]) {
        parts += (weight[slot] + margin / halfWindow) / 2;
        take = +(parts >= weight[slot]);
        parts -= take * weight[slot];
      }
      taken[slot] = take;
      load += take * weight[slot];
      value += take * profit[slot];
    }
    value -= route.rent[k] / (route.instance.maxSpeed - route.slowdown * load);
  }
  return { taken, value };
}
