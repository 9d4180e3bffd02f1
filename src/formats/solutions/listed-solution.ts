import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import { located } from '../text/file-error.js';
import type { NumberList } from '../text/number-lists.js';

/** A solution as a file lists it, not yet checked. A part that the file does not give is absent. */
export interface ListedSolution {
  readonly cities?: NumberList;
  readonly items?: NumberList;
  /** Set where the file's layout says that `items` has an entry for every item. */
  readonly perItem?: boolean;
}

/** A file that reads well, but is no solution or tour of this instance. */
export class InvalidSolution extends InputError {
  constructor(path: string, line: number, cause: string) {
    super(located(path, line, cause), 'INVALID_SOLUTION');
  }
}

/** `sizes` says what the solution has too many or too few of. */
function wrongSize(path: string, line: number, sizes: string): InvalidSolution {
  return new InvalidSolution(path, line, `${sizes}; it is incomplete, or for another instance`);
}

/** The cities of a list, counted from 0 and not yet checked. A whole tour may repeat its first city at the end. */
export function listedCities(list: NumberList, instance: Instance): Int32Array {
  const first = firstCityOf(list, instance);
  const cities = hasTourLength(list, instance) ? list.values.slice(0, instance.cities.count) : list.values;
  return cityIndices(cities, first);
}

/** `first` is the number that the list gives the first city. */
export function cityIndices(cities: readonly number[], first: number): Int32Array {
  // A number too large for the array must not wrap around to a city.
  return Int32Array.from(cities, (city) => (Math.abs(city) < 2 ** 31 ? city - first : -1));
}

/** The cities of a list that must have every city once. */
export function listedTour(path: string, list: NumberList, instance: Instance): Int32Array {
  const error = permutationError(path, list, instance);
  if (error) throw error;
  return listedCities(list, instance);
}

/** Why a list does not have every city once, or null if it does. */
export function permutationError(path: string, list: NumberList, instance: Instance): InvalidSolution | null {
  if (!hasTourLength(list, instance)) return wrongCityCount(path, list.line, list.values.length, instance);
  const { count } = instance.cities;
  const first = firstCityOf(list, instance);
  const cities = listedCities(list, instance);
  const seen = new Uint8Array(count);
  const position = cities.findIndex((city) => seen[city]++ !== 0);
  if (position < 0) return null;
  const city = list.values[position];
  const cause = seen[cities[position]]
    ? `the tour visits city ${city} twice and never city ${firstMissing(list.values, first)}`
    : `the tour visits city ${city}, but the cities are ${first} to ${first + count - 1}`;
  return new InvalidSolution(path, list.lines[position], cause);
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

/** What the rest of a solution tells about its list of items. */
interface Clues {
  /** The list is known to have an entry for every item. */
  readonly perItem: boolean;
  readonly tourCountsFromZero: boolean;
}

/**
 * The packing that a list gives. It has the numbers of the picked items, or an entry for every item: a 0/1
 * flag, or as TTPlab writes it, 0 or the city where the item is picked.
 */
export function listedPacking(path: string, list: NumberList, instance: Instance, clues: Clues): Uint8Array {
  const { values } = list;
  const { count, city } = instance.items;
  const flags = areFlags(list);
  const repeatsZero = values.indexOf(0) !== values.lastIndexOf(0);
  // In square brackets, lists as short as [0,1] and [1,1] are likelier to be wrong item numbers than flags.
  const mayBeEntries = values.length === count && (count > 2 || list.bracket !== '[' || repeatsZero);
  const stray = values.findIndex((value, item) => value !== 0 && value !== city[item] + 1);
  if (mayBeEntries && (flags || stray < 0)) return new Uint8Array(values.map(Math.sign));

  if (!clues.perItem && !repeatsZero && !(flags && values.length > 2))
    return numberedItems(path, list, instance, firstItemOf(path, list, instance, clues));
  if (values.length !== count) {
    const sizes = `there are ${values.length} ${flags ? 'flags' : 'entries'}, but ${instance.name} has ${count} items`;
    throw wrongSize(path, list.line, sizes);
  }
  const entry = `the entry of item ${stray + 1} is ${values[stray]}`;
  const rule = `a plan with an entry for every item has 0 or the item's city, here ${city[stray] + 1}`;
  throw new InvalidSolution(path, list.lines[stray], `${entry}, but ${rule}`);
}

export function areFlags({ values }: NumberList): boolean {
  return values.every((value) => value === 0 || value === 1);
}

/** Beside a tour from 0, item numbers could count from 0 or from 1, and only the first or last item tells. */
function firstItemOf(path: string, list: NumberList, { items }: Instance, clues: Clues): 0 | 1 {
  const { values } = list;
  if (!clues.tourCountsFromZero || values.length === 0 || values.includes(items.count)) return 1;
  // Outside brackets, "0 1" may as well be a line of flags that was cut short.
  if (values.includes(0) && (!areFlags(list) || (list.bracket && values.length < items.count))) return 0;
  const doubt = 'the tour counts from 0, so the items could count from 0 or from 1';
  throw new InvalidSolution(
    path,
    list.line,
    `${doubt}; count both from 1, or write a 0/1 flag for each item`,
  );
}

function numberedItems(path: string, list: NumberList, instance: Instance, first: number): Uint8Array {
  const picked = new Uint8Array(instance.items.count);
  for (const [position, number] of list.values.entries()) {
    const item = number - first;
    if (picked[item] !== 0) {
      const cause = picked[item] ? `item ${number} is picked twice` : noSuchItem(number, instance);
      throw new InvalidSolution(path, list.lines[position], cause);
    }
    picked[item] = 1;
  }
  return picked;
}

function noSuchItem(number: number, { name, items }: Instance): string {
  if (number === 0) return 'item 0 is picked: the list is 0-based, but items must count from 1';
  return `item ${number} is picked, but ${name} has ${items.count} items; is this for another instance?`;
}
