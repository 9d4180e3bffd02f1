import type { Instance } from '../../../problem/instance.js';

/** The items that could be worth taking, city by city, each city's best profit per weight first. */
export interface Stock {
  /** The slots of city c are `first[c]` up to, but without, `first[c + 1]`. */
  readonly first: Int32Array;
  readonly profit: Float64Array;
  readonly weight: Float64Array;
  /** Profit per weight; Infinity for a weightless item. */
  readonly ratio: Float64Array;
}

/** A city with more items than this is sorted by the library. */
const INSERTION_SORT_LIMIT = 64;

export function stockOf({ cities, items, capacity }: Instance): Stock {
  const useful = (item: number): boolean => items.profit[item] > 0 && items.weight[item] <= capacity;
  const first = new Int32Array(cities.count + 1);
  for (let item = 0; item < items.count; item++) if (useful(item)) first[items.city[item] + 1]++;
  for (let city = 0; city < cities.count; city++) first[city + 1] += first[city];

  const size = first[cities.count];
  const order = new Int32Array(size);
  const ratio = new Float64Array(size);
  const filled = first.slice();
  for (let item = 0; item < items.count; item++) {
    if (!useful(item)) continue;
    const city = items.city[item];
    const value = items.profit[item] / items.weight[item];
    let slot = filled[city]++;
    const sorted = first[city + 1] - first[city] <= INSERTION_SORT_LIMIT;
    for (; sorted && slot > first[city] && ratio[slot - 1] < value; slot--) {
      ratio[slot] = ratio[slot - 1];
      order[slot] = order[slot - 1];
    }
    ratio[slot] = value;
    order[slot] = item;
  }
  const ratioOf = (item: number): number => items.profit[item] / items.weight[item];
  for (let city = 0; city < cities.count; city++) {
    if (first[city + 1] - first[city] <= INSERTION_SORT_LIMIT) continue;
    order.subarray(first[city], first[city + 1]).sort((a, b) => ratioOf(b) - ratioOf(a) || a - b);
  }
  const profit = new Float64Array(size);
  const weight = new Float64Array(size);
  for (let slot = 0; slot < size; slot++) {
    profit[slot] = items.profit[order[slot]];
    weight[slot] = items.weight[order[slot]];
    ratio[slot] = profit[slot] / weight[slot];
  }
  return { first, profit, weight, ratio };
}
