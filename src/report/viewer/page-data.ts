import { Distances } from '../../problem/distances.js';
import { type Cities, type Instance, slowdown } from '../../problem/instance.js';
import type { Problem, Score } from '../../problem/problem.js';
import { loadOf, type Solution } from '../../problem/solution.js';
import { encodePicked } from '../../store/encoding.js';
import { journeyOf, type PageData, type Quantity } from './browser/journey.js';

export type ViewedSolution = Solution & Score;

/**
 * The page walks each route by the TTP's rules, which another problem may change. So the problem's own score decides
 * what the page shows: a quantity is among `quantities` only if the walk ends at the figure that the problem gives.
 * `shown` are the indices of the solutions that the page opens with.
 */
export function pageData(
  instance: Instance,
  { hasPacking, hasFront }: Problem,
  solutions: readonly ViewedSolution[],
  shown: readonly number[],
): PageData {
  const { cities, items, capacity, maxSpeed, rentingRatio } = instance;
  const distances = new Distances(cities);
  const keys = solutions.map(({ tour }) => tour.join());
  const distinct = [...new Set(keys)];
  const [x, y] = mapCoordinates(cities);
  const ofItems = (values: Iterable<number>): number[] => (hasPacking ? [...values] : []);
  const paysRent =
    hasPacking &&
    !hasFront &&
    solutions.every(({ objective, profit, time }) => agree(profit, objective + rentingRatio * time));
  const data: PageData = {
    capacity,
    maxSpeed,
    slowdown: hasPacking ? slowdown(instance) : 0,
    rent: paysRent ? rentingRatio : 0,
    x: [...x],
    y: [...y],
    itemCity: ofItems(items.city),
    profit: ofItems(items.profit),
    weight: ofItems(items.weight),
    routes: distinct.map((key) => routeOf(solutions[keys.indexOf(key)], distances)),
    solutions: solutions.map(({ picked }, k) => ({
      route: distinct.indexOf(keys[k]),
      picked: encodePicked(picked).toString('base64'),
      facts: [],
    })),
    shown,
    quantities: ['distance'],
  };
  if (!hasPacking) return data;
  const hasTime = shown.every((k) => agree(journeyOf(data, k).time.at(-1) ?? 0, solutions[k].time));
  const hasProfit = shown.every((k) =>
    agree(loadOf(instance, solutions[k].picked).profit, solutions[k].profit),
  );
  const holds = {
    distance: true,
    time: hasTime,
    load: true,
    speed: hasTime,
    gain: hasProfit && (hasTime || !paysRent),
  };
  return { ...data, quantities: (Object.keys(holds) as Quantity[]).filter((quantity) => holds[quantity]) };
}

/** A route returns to its start, unless the problem gives it the length of the open path. */
function routeOf({ tour, length }: ViewedSolution, distances: Distances): PageData['routes'][number] {
  const city = [...tour, tour[0]];
  const edge = Array.from(tour, (from, stop) => distances.between(from, city[stop + 1]));
  const open = edge.slice(0, -1).reduce((sum, each) => sum + each, 0);
  const isPath = agree(length, open) && !agree(length, open + edge[edge.length - 1]);
  return isPath ? { city: [...tour], edge: edge.slice(0, -1) } : { city, edge };
}

/** Equal but for rounding. */
export function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a), Math.abs(b));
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
