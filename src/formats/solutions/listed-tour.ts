import type { Instance } from '../../problem/instance.js';
import { InvalidSolution, wrongSize } from '../listed-solution.js';
import type { NumberList } from '../text/number-lists.js';

/** The tour that a list of cities gives, in its order. It may repeat its first city at the end. */
export function listedTour(path: string, list: NumberList, instance: Instance): Int32Array {
  const { count } = instance.cities;
  if (!hasTourLength(list, instance)) throw wrongCityCount(path, list.line, list.values.length, instance);
  const cities = list.values.slice(0, count);
  const first = firstCityOf(list, instance);
  const last = first + count - 1;
  const seen = new Uint8Array(count + 1);
  for (const [position, city] of cities.entries()) {
    if (city >= first && city <= last && !seen[city]) {
      seen[city] = 1;
      continue;
    }
    const cause = seen[city]
      ? `the tour visits city ${city} twice and never city ${firstMissing(cities, first)}`
      : `the tour visits city ${city}, but the cities are ${first} to ${last}`;
    throw new InvalidSolution(path, list.lines[position], cause);
  }
  return Int32Array.from(cities, (city) => city - first);
}

/** The number that a list gives the first city. A tour of n cities has a 0 or an n, and never both. */
export function firstCityOf({ values }: NumberList, { cities }: Instance): 0 | 1 {
  return values.includes(0) && !values.includes(cities.count) ? 0 : 1;
}

export function hasTourLength({ values }: NumberList, { cities: { count } }: Instance): boolean {
  return values.length === count || (values.length === count + 1 && values[0] === values[count]);
}

/** Whether `listedTour` takes the list. */
export function isTour(list: NumberList, instance: Instance): boolean {
  if (!hasTourLength(list, instance)) return false;
  const { count } = instance.cities;
  const first = firstCityOf(list, instance);
  return (
    list.values.every((city) => city >= first && city < first + count) && new Set(list.values).size === count
  );
}

export function wrongCityCount(
  path: string,
  line: number,
  count: number,
  instance: Instance,
): InvalidSolution {
  return wrongSize(
    path,
    line,
    `the tour has ${count} cities, but ${instance.name} has ${instance.cities.count}`,
  );
}

function firstMissing(cities: number[], first: number): number {
  const visited = new Set(cities);
  let city = first;
  while (visited.has(city)) city++;
  return city;
}
