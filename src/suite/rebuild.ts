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

/** The instance of the public file, from the cached city file. Its arrays are shared, and must not be changed. */
export function rebuildInstance(entry: SuiteInstance): Instance {
  const { cities } = citiesOf(entry.citySet);
  const items = itemsOf(entry);
  const { name, rentingRatio } = entry;
  const capacity = suiteCapacity(items, entry.capacityCategory);
  return { name, kind: 'ttp', cities, items, capacity, minSpeed: 0.1, maxSpeed: 1, rentingRatio };
}

/** The public `.ttp` file, byte for byte. */
export function rebuildFile(entry: SuiteInstance): string {
  return formatInstance(rebuildInstance(entry), {
    title: `${entry.citySet.name}-TTP`,
    knapsack: KNAPSACK_KINDS[entry.knapsack],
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

function itemsOf({ citySet, knapsack, items: count }: SuiteInstance): Items {
  const key = `${citySet.cities} ${count} ${knapsack}`;
  if (lastItems?.key !== key)
    lastItems = { key, items: suiteItems(knapsack, count, citySet.cities, lrand48(null)) };
  return lastItems.items;
}
