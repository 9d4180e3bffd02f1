import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { located } from './text/file-error.js';
import type { NumberList } from './text/number-lists.js';

/** A file that reads well, but is no solution or tour of this instance. */
export class InvalidSolution extends InputError {
  constructor(path: string, line: number, cause: string) {
    super(located(path, line, cause));
  }
}

/** The tour that a list of cities from 1 gives, in its order. It may repeat its first city at the end. */
export function listedTour(path: string, list: NumberList, instance: Instance): Int32Array {
  const { count } = instance.cities;
  const closed = list.values.length === count + 1 && list.values[0] === list.values[count];
  const cities = closed ? list.values.slice(0, -1) : list.values;
  if (cities.length !== count) throw otherInstance(path, list.line, cities.length, instance);
  if (cities.includes(0) && !cities.includes(count))
    throw new InvalidSolution(path, list.line, 'the tour is 0-based, but cities must count from 1');
  const seen = new Uint8Array(count + 1);
  for (const [position, city] of cities.entries()) {
    if (city >= 1 && city <= count && !seen[city]) {
      seen[city] = 1;
      continue;
    }
    const cause = seen[city]
      ? `the tour visits city ${city} twice and never city ${firstMissing(cities)}`
      : `the tour visits city ${city}, but the cities are 1 to ${count}`;
    throw new InvalidSolution(path, list.lines[position], cause);
  }
  return Int32Array.from(cities, (city) => city - 1);
}

export function otherInstance(
  path: string,
  line: number,
  cities: number,
  instance: Instance,
): InvalidSolution {
  const sizes = `the tour has ${cities} cities, but ${instance.name} has ${instance.cities.count}`;
  return new InvalidSolution(path, line, `${sizes}; it is incomplete, or for another instance`);
}

/** The plan that a list gives: item numbers from 1, or one 0/1 flag per item. */
export function listedPlan(
  path: string,
  list: NumberList,
  instance: Instance,
  bracketed: boolean,
): Uint8Array {
  const { values } = list;
  const { count } = instance.items;
  // Up to two values, [0,1] and [1,1] are likelier to be faulty item numbers than flags.
  if (values.every((value) => value === 0 || value === 1)) {
    if (values.length === count && (count > 2 || !bracketed)) return Uint8Array.from(values);
    if (values.length > 2) {
      const sizes = `there are ${values.length} flags, but ${instance.name} has ${count} items`;
      throw new InvalidSolution(path, list.line, `${sizes}; it is incomplete, or for another instance`);
    }
  }
  const picked = new Uint8Array(count);
  for (const [position, item] of values.entries()) {
    if (item < 1 || item > count || picked[item - 1])
      throw new InvalidSolution(path, list.lines[position], itemFault(item, instance));
    picked[item - 1] = 1;
  }
  return picked;
}

function itemFault(item: number, { name, items }: Instance): string {
  if (item === 0) return 'item 0 is picked: the list is 0-based, but items must count from 1';
  if (item >= 1 && item <= items.count) return `item ${item} is picked twice`;
  return `item ${item} is picked, but ${name} has ${items.count} items; is this for another instance?`;
}

function firstMissing(cities: number[]): number {
  const visited = new Set(cities);
  let city = 1;
  while (visited.has(city)) city++;
  return city;
}
