import { Distances } from '../../problem/distances.js';
import { type Cities, type Instance, slowdown } from '../../problem/instance.js';
import type { Solution } from '../../problem/solution.js';
import type { Route } from './browser/route.js';

export function routeOf(instance: Instance, { tour, picked }: Solution, hasItems: boolean): Route {
  const { cities, items, capacity, maxSpeed, rentingRatio } = instance;
  const distances = new Distances(cities);
  const stocks = Array.from(tour, (): number[] => []);
  for (let item = 0; hasItems && item < items.count; item++) stocks[items.city[item]].push(item);
  const city = Array.from(tour);
  const met = city.flatMap((at) => stocks[at]);
  const firstItem = [0];
  for (const [stop, at] of city.entries()) firstItem.push(firstItem[stop] + stocks[at].length);
  const [x, y] = mapCoordinates(cities);
  return {
    hasItems,
    capacity,
    maxSpeed,
    slowdown: slowdown(instance),
    rentingRatio,
    city: city.map((at) => at + 1),
    x: city.map((at) => x[at]),
    y: city.map((at) => y[at]),
    edge: city.map((at, stop) => distances.between(at, city[(stop + 1) % city.length])),
    firstItem,
    item: met.map((item) => item + 1),
    profit: met.map((item) => items.profit[item]),
    weight: met.map((item) => items.weight[item]),
    picked: met.map((item) => picked[item]),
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
