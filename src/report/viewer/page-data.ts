import { Distances } from '../../problem/distances.js';
import { type Cities, type Instance, slowdown } from '../../problem/instance.js';
import type { Problem } from '../../problem/problem.js';
import type { Solution } from '../../problem/solution.js';
import { encodePicked } from '../../store/encoding.js';
import type { PageData } from './browser/solutions.js';

/** `facts` has the texts of the header's figures for each solution. */
export function pageData(
  instance: Instance,
  problem: Problem,
  solutions: readonly Solution[],
  facts: readonly (readonly string[])[],
): PageData {
  const { cities, items, capacity, maxSpeed } = instance;
  const { hasPacking, front } = problem;
  const distances = new Distances(cities);
  const keys = solutions.map(({ tour }) => tour.join());
  const distinct = [...new Set(keys)];
  const [x, y] = mapCoordinates(cities);
  const ofItems = (values: Iterable<number>): number[] => (hasPacking ? [...values] : []);
  return {
    hasItems: hasPacking,
    capacity,
    maxSpeed,
    slowdown: slowdown(instance),
    // Time is an objective of its own on a front, and costs no rent.
    rentingRatio: front ? 0 : instance.rentingRatio,
    x: [...x],
    y: [...y],
    itemCity: ofItems(items.city),
    profit: ofItems(items.profit),
    weight: ofItems(items.weight),
    tours: distinct.map((key) => {
      const city = [...solutions[keys.indexOf(key)].tour];
      return { city, edge: city.map((at, stop) => distances.between(at, city[(stop + 1) % city.length])) };
    }),
    solutions: solutions.map(({ picked }, k) => ({
      tour: distinct.indexOf(keys[k]),
      picked: encodePicked(picked).toString('base64'),
      facts: facts[k],
    })),
    first: solutions.length >> 1,
  };
}

export function hasCoordinates({ metric, x, y }: Cities): boolean {
  return metric !== 'EXPLICIT' || x.some(Boolean) || y.some(Boolean);
}

function mapCoordinates(cities: Cities): [Float64Array, Float64Array] {
  // GEO gives the latitude first.
  if (hasCoordinates(cities)) return cities.metric === 'GEO' ? [cities.y, cities.x] : [cities.x, cities.y];
  const angles = cities.x.map((_, city) => (2 * Math.PI * city) / cities.count);
  return [angles.map(Math.sin), angles.map(Math.cos)];
}
