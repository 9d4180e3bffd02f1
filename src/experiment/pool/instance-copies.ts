import type { Instance } from '../../problem/instance.js';

const MOST_ITEMS_PER_CITY = 10;

/**
 * A copy of an instance that keeps at most `count` cities, evenly spaced, with their items. The capacity
 * and the rent shrink with it, so that it keeps about the same balance of profit and time.
 */
export function excerpt(instance: Instance, count: number): Instance {
  const { cities, items } = instance;
  const size = Math.min(count, cities.count);
  const kept = Int32Array.from({ length: size }, (_, k) => Math.floor((k * cities.count) / size));
  const newNumber = new Int32Array(cities.count).fill(-1);
  for (const [k, city] of kept.entries()) newNumber[city] = k;
  const chosen: number[] = [];
  for (let item = 0; item < items.count && chosen.length < count * MOST_ITEMS_PER_CITY; item++)
    if (newNumber[items.city[item]] >= 0) chosen.push(item);

  const share = items.count > 0 ? chosen.length / items.count : 1;
  const { matrix } = cities;
  const distance = (_: number, k: number): number =>
    matrix?.[kept[Math.floor(k / size)] * cities.count + kept[k % size]] ?? 0;
  return {
    ...instance,
    cities: {
      ...cities,
      count: size,
      x: Float64Array.from(kept, (city) => cities.x[city]),
      y: Float64Array.from(kept, (city) => cities.y[city]),
      matrix: matrix && new Float64Array(size * size).map(distance),
    },
    items: {
      count: chosen.length,
      profit: Float64Array.from(chosen, (item) => items.profit[item]),
      weight: Float64Array.from(chosen, (item) => items.weight[item]),
      city: Int32Array.from(chosen, (item) => newNumber[items.city[item]]),
    },
    frontTerms: undefined,
    capacity: Math.ceil(instance.capacity * share),
    // A tour's length grows with the root of the number of cities.
    rentingRatio: (instance.rentingRatio * share) / Math.sqrt(size / cities.count),
  };
}

/** A copy of the whole, which an algorithm may spoil. */
export function copyOf(instance: Instance): Instance {
  const { cities, items } = instance;
  return {
    ...instance,
    cities: { ...cities, x: cities.x.slice(), y: cities.y.slice(), matrix: cities.matrix?.slice() ?? null },
    items: { ...items, profit: items.profit.slice(), weight: items.weight.slice(), city: items.city.slice() },
  };
}
