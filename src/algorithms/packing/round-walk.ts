import type { RouteItems } from '../pricing/item-table.js';
import type { PriceWalk } from '../pricing/price-walk.js';

/**
 * Turns a walk's fractional packing into whole items: a flag by slot, and their objective. An item that the walk
 * split is taken once the parts so far add up to its weight, so the load never passes the walk's.
 */
export function roundWalk(table: RouteItems, walk: PriceWalk): { taken: Uint8Array; value: number } {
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
