import { KNAPSACK_KINDS, lrand48, suiteCapacity, suiteItems } from '../formats/generation/suite-items.js';
import { readSpelledInstance } from '../formats/instance-file.js';
import { formatInstance } from '../formats/instance-text.js';
import type { Cities, Instance, Items } from '../problem/instance.js';
import { cachedPath, cityFile } from './cache.js';
import type { CitySet, SuiteInstance } from './catalogue.js';

/**
 * Neighbours in the suite's order share their cities, and ten in a row their items. Only the last of each
 * are kept, so memory does not grow with the number of instances.
 */
let lastCities: { citySet: CitySet; cities: Cities; spellings: string[] } | undefined;
let lastItems: { key: string; items: Items } | undefined;

/** The knapsack of the instances with `inf` in their name, which are plain orienteering. */
const UNLIMITED = { capacity: 987_654_321, minSpeed: 1 };

/** The instance of the public file, from the cached city file. Its arrays are shared, and must not be changed. */
export function rebuildInstance(entry: SuiteInstance): Instance {
  const { cities } = citiesOf(entry.citySet);
  const items = itemsOf(entry);
  const { name, kind, rentingRatio, maxTime, capacityCategory } = entry;
  const knapsack =
    capacityCategory === null
      ? UNLIMITED
      : { capacity: suiteCapacity(items, capacityCategory), minSpeed: 0.1 };
  const instance = { name, kind, cities, items, ...knapsack, maxSpeed: 1, rentingRatio };
  return kind === 'thop' ? { ...instance, items: withoutCity(items, cities.count - 1), maxTime } : instance;
}

function withoutCity({ profit, weight, city }: Items, dropped: number): Items {
  const isKept = (_: number, item: number): boolean => city[item] !== dropped;
  const kept = city.filter(isKept);
  return { count: kept.length, profit: profit.filter(isKept), weight: weight.filter(isKept), city: kept };
}

/** The public file, byte for byte. */
export function rebuildFile(entry: SuiteInstance): string {
  const isOrienteering = entry.kind === 'thop';
  // The 432 have kept one line end of the suite's files.
  const lineEnd = isOrienteering && entry.capacityCategory !== null ? '\r' : '';
  return formatInstance(rebuildInstance(entry), {
    title: `${entry.citySet.name}-${isOrienteering ? 'ThOP' : 'TTP'}`,
    knapsack: KNAPSACK_KINDS[entry.knapsack] + lineEnd,
    spellings: citiesOf(entry.citySet).spellings,
  });
}

function citiesOf(citySet: CitySet): { cities: Cities; spellings: string[] } {
  if (lastCities?.citySet !== citySet) {
    const spellings: string[] = [];
    const { cities } = readSpelledInstance(cachedPath(cityFile(citySet)), spellings);
    lastCities = { citySet, cities: { ...cities, metric: 'CEIL_2D' }, spellings };
  }
  return lastCities;
}

function itemsOf({ citySet, knapsack, itemsPerCity }: SuiteInstance): Items {
  const count = itemsPerCity * (citySet.cities - 1);
  const key = `${citySet.cities} ${count} ${knapsack}`;
  if (lastItems?.key !== key)
    lastItems = { key, items: suiteItems(knapsack, count, citySet.cities, lrand48(null)) };
  return lastItems.items;
}
