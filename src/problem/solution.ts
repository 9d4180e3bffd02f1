import type { Instance } from './instance.js';

export interface Solution {
  /** The cities in the order of their visits, starting at city 0. Empty for a knapsack problem. */
  readonly tour: Int32Array;
  /** One flag per item, 1 where it is picked. Empty for a TSP. */
  readonly picked: Uint8Array;
}

/** The same cycle in the same direction, starting at city 0. */
export function startAtFirstCity(tour: Int32Array): Int32Array {
  const start = Math.max(0, tour.indexOf(0));
  const rotated = new Int32Array(tour.length);
  rotated.set(tour.subarray(start));
  rotated.set(tour.subarray(0, start), tour.length - start);
  return rotated;
}

/** The same cycle from the same start, in the other direction. */
export function reversed(tour: Int32Array): Int32Array {
  const turned = tour.slice();
  turned.subarray(1).reverse();
  return turned;
}

/** The tour and the picked items as files and outputs give them: lists that count from 1. */
export function numberedFromOne({ tour, picked }: Solution): { tour: number[]; items: number[] } {
  const items: number[] = [];
  for (let item = 0; item < picked.length; item++) if (picked[item]) items.push(item + 1);
  return { tour: Array.from(tour, (city) => city + 1), items };
}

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

/** Sums of fractional weights depend on their order, so a load may pass the capacity by this share. */
const CAPACITY_TOLERANCE = 1e-12;

/** Why the knapsack cannot hold this weight, or null if it can. */
export function overCapacity({ capacity }: Instance, weight: number): string | null {
  return weight > capacity * (1 + CAPACITY_TOLERANCE)
    ? `the items weigh ${weight}, which is over the capacity of ${capacity}`
    : null;
}

/** Why this is not a tour of `count` cities from the first, or null if it is one. */
export function tourError(tour: Int32Array, count: number, skipsCities = false): string | null {
  if (skipsCities ? tour.length === 0 : tour.length !== count)
    return `the tour has ${tour.length} cities, but the instance has ${count}`;
  const seen = new Uint8Array(count);
  let repeated = -1;
  for (const city of tour) {
    if (!(Number.isInteger(city) && city >= 0 && city < count))
      return `the tour visits city ${city + 1}, but the cities are 1 to ${count}`;
    if (seen[city] && repeated < 0) repeated = city;
    seen[city] = 1;
  }
  if (repeated >= 0)
    return `the tour visits city ${repeated + 1} twice${skipsCities ? '' : ` and never city ${seen.indexOf(0) + 1}`}`;
  return tour[0] === 0 ? null : `the tour starts at city ${tour[0] + 1}, but must start at city 1`;
}

export function packingError(picked: Uint8Array, count: number): string | null {
  if (picked.length !== count)
    return `the plan has ${picked.length} flags, but the instance has ${count} items`;
  for (let item = 0; item < count; item++) {
    const flag = Number(picked[item]);
    if (flag !== 0 && flag !== 1) return `the flag of item ${item + 1} is ${picked[item]}, not 0 or 1`;
  }
  return null;
}

/** Names a picked item in a city that the tour leaves out, or gives null if there is none. */
export function unvisitedError({ cities, items }: Instance, { tour, picked }: Solution): string | null {
  const visited = new Uint8Array(cities.count);
  for (const city of tour) visited[city] = 1;
  for (let item = 0; item < items.count; item++) {
    if (picked[item] && !visited[items.city[item]])
      return `item ${item + 1} is picked, but the tour does not visit its city, ${items.city[item] + 1}`;
  }
  return null;
}
