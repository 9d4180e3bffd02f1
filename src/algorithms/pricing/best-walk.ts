import type { LenientBudget } from '../lenient-budget.js';
import type { RouteItems } from './item-table.js';
import { PriceWalk } from './price-walk.js';
import { RootFinder } from './root-finder.js';

const MOST_WALKS = 64;
/** The search ends when it could lower the upper bound by no more than this share of an average item's profit. */
const PRECISION = 1e-4;
/** When the time is up, it still goes on to this share of what the load costs, since a cruder walk packs badly. */
const HURRIED_PRECISION = 1e-3;
/** A walk whose slack is this far from zero says little about where the best one starts. */
const FAR = 0.4;

/**
 * Prices one route from scratch, precisely enough for a proof. Returns the feasible walk with the least first price,
 * which is the best packing of divisible items.
 */
export function bestWalk(table: RouteItems, budget: LenientBudget): PriceWalk {
  const { instance, slowdown, edge, ahead } = table.route;
  const slots = table.weight.length;
  const positions = new Int32Array(edge.length);
  for (let k = 0; k < positions.length; k++) positions[k] = k;
  let best = new PriceWalk(instance, table, positions, edge, FAR);
  let trial = new PriceWalk(instance, table, positions, edge, FAR);
  // The window is about the spacing of the items' ratios, so that only a few items are split.
  const slackOf = (walk: PriceWalk, price: number): number => walk.from(price, (2 * price) / (slots + 100));

  // No first price is below that of a thief who stays empty.
  const slope = instance.rentingRatio * slowdown * ahead[0];
  const low = slope / instance.maxSpeed ** 2;
  const lowSlack = slackOf(best, low);
  if (lowSlack >= 0 || slots === 0) return best;
  // From this price τ stays above Σp/W, and the items that are worth so much cannot fill the knapsack.
  const high = 1.02 * (slope / instance.minSpeed ** 2 + table.totalProfit / instance.capacity);
  const finder = new RootFinder(FAR);
  finder.enclose(low, lowSlack, high, slackOf(best, high));

  const enough = (PRECISION * table.totalProfit) / slots;
  for (let walks = 2; walks < MOST_WALKS; walks++) {
    const excess = best.capacityPrice * best.spareCapacity;
    const hurried = HURRIED_PRECISION * finder.high * (instance.capacity - best.spareCapacity);
    budget.charge(slots + edge.length);
    if (excess <= enough || (budget.outOfTime() && excess <= hurried)) break;
    const price = finder.next();
    if (!(price > finder.low && price < finder.high)) break;
    const slack = slackOf(trial, price);
    finder.record(price, slack);
    if (slack >= 0) [best, trial] = [trial, best];
  }
  return best;
}
