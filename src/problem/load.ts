import type { Instance } from './instance.js';

export interface Load {
  readonly profit: number;
  readonly weight: number;
  /** The weight that is picked up in each city. */
  readonly weightAt: Float64Array;
}

/** What the picked items add up to. */
export function loadOf({ items, cities }: Instance, picked: Uint8Array): Load {
  const weightAt = new Float64Array(cities.count);
  let profit = 0;
  let weight = 0;
  for (let item = 0; item < items.count; item++) {
    if (!picked[item]) continue;
    profit += items.profit[item];
    weight += items.weight[item];
    weightAt[items.city[item]] += items.weight[item];
  }
  return { profit, weight, weightAt };
}
