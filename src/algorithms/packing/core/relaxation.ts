import type { RouteItems } from '../../pricing/item-table.js';
import type { PriceWalk } from '../../pricing/price-walk.js';

/**
 * The problem with each edge's cost replaced by its tangent at a walk's load, and the capacity by its price λ. Every
 * packing's objective is `bound` less three penalties, none of them negative: |p − τw| for each item
 * where it departs from the base packing, each edge's cost above its tangent, and λ for each unit of
 * capacity unused.
 */
export interface Relaxation {
  readonly table: RouteItems;
  /** The price of weight τ by position, and λ as the last entry. */
  readonly price: Float64Array;
  /** The base packing, by slot: the items with p > τw. It may be over the capacity. */
  readonly base: Uint8Array;
  /** By position: the base packing's load, and the edge's tangent at that load. */
  readonly baseLoad: Float64Array;
  readonly tangent: Float64Array;
  readonly bound: number;
}

export function relax(table: RouteItems, { weightPrice: price, load, capacityPrice }: PriceWalk): Relaxation {
  const { route, first, weight, profit } = table;
  const { instance, rent, slowdown } = route;
  const base = new Uint8Array(weight.length);
  const baseLoad = new Float64Array(rent.length);
  const tangent = new Float64Array(rent.length);
  let value = table.weightlessProfit;
  let carried = 0;
  for (let k = 0; k < rent.length; k++) {
    for (let slot = first[k]; slot < first[k + 1]; slot++) {
      const take = +(profit[slot] > price[k] * weight[slot]);
      base[slot] = take;
      carried += take * weight[slot];
      value += take * profit[slot];
    }
    const speed = instance.maxSpeed - slowdown * load[k];
    baseLoad[k] = carried;
    tangent[k] = (rent[k] / speed) * (1 + (slowdown * (carried - load[k])) / speed);
    value -= tangent[k];
  }
  const bound = value + capacityPrice * (instance.capacity - carried);
  return { table, price, base, baseLoad, tangent, bound };
}
