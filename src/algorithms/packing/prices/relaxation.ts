import type { Cargo } from './cargo.js';
import type { Walk } from './price-walk.js';

/**
 * Each edge's cost replaced by its tangent at a walk's load, and the capacity by its price λ. Every
 * plan's objective is `bound` less three penalties, none of them negative: |p − τw| for each item
 * where it departs from the base plan, each edge's cost above its tangent, and λ for each unit of
 * capacity unused.
 */
export interface Relaxation {
  readonly cargo: Cargo;
  /** τ by position, then λ. */
  readonly price: Float64Array;
  /** By slot: the items with p > τw. This plan may be over the capacity. */
  readonly base: Uint8Array;
  /** By position: the base plan's load, and the edge's tangent at that load. */
  readonly baseLoad: Float64Array;
  readonly tangent: Float64Array;
  readonly bound: number;
}

export function relax(cargo: Cargo, { price, load, capacityPrice }: Walk): Relaxation {
  const { route, first, weight, profit } = cargo;
  const { instance, rent, slowdown } = route;
  const base = new Uint8Array(weight.length);
  const baseLoad = new Float64Array(rent.length);
  const tangent = new Float64Array(rent.length);
  let value = cargo.freeProfit;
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
  return { cargo, price, base, baseLoad, tangent, bound };
}
