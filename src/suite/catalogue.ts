import { createRequire } from 'node:module';
import type { KnapsackKind } from '../formats/generation/suite-items.js';
import { orienteeringFigures } from './orienteering.js';

/** One of the 81 TSPLIB city sets, each of which carries 120 instances of the suite. */
export interface CitySet {
  readonly name: string;
  readonly cities: number;
  /** The checksums of the public `<name>.tsp` and `<name>.linkern.tour`. */
  readonly tspSha256: string;
  readonly tourSha256: string;
  /** What a plan knows these cities and their shipped tour by, so that planning needs neither file. */
  readonly citiesHash: string;
  readonly tourHash: string;
  /** In the order of `instancesOn`. */
  readonly rentingRatios: readonly number[];
}

/**
 * An instance of the benchmark suite of Polyakovskiy et al. (2014), or one of thief orienteering that was made from it,
 * as far as it is known without a file.
 */
export interface SuiteInstance {
  readonly kind: keyof typeof PREFIXES;
  readonly name: string;
  readonly citySet: CitySet;
  /** Its position among the suite's instances on its cities, or among those of thief orienteering. */
  readonly index: number;
  readonly items: number;
  readonly itemsPerCity: number;
  readonly knapsack: KnapsackKind;
  /** Null where the capacity is unlimited. */
  readonly capacityCategory: number | null;
  readonly rentingRatio: number;
  readonly maxTime?: number;
}

export const SUITE_PREFIX = 'suite:';

/** What comes before a name, in place of a path, for each kind of instance. */
export const PREFIXES = { ttp: SUITE_PREFIX, thop: 'thop:' } as const;

const ITEMS_PER_CITY = [1, 3, 5, 10];
const KNAPSACKS: KnapsackKind[] = ['bounded-strongly-corr', 'uncorr-similar-weights', 'uncorr'];
const CATEGORIES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

// `require` reads a table on first use only, and naming its type makes the compiler copy it to dist/.
const require = createRequire(import.meta.url);
let table: readonly CitySet[] | undefined;
/** The instances of the city sets that have been asked for so far. */
const byCitySet = new Map<CitySet, readonly SuiteInstance[]>();
let orienteering: ReadonlyMap<string, SuiteInstance> | undefined;
const byName = new Map<string, SuiteInstance>();

/** Whether the text, given in place of a path, refers to the suite. */
export function isSuitePath(path: string): boolean {
  return Object.values(PREFIXES).some((prefix) => path.startsWith(prefix));
}

export function withoutPrefix(text: string): string {
  return isSuitePath(text) ? text.slice(text.indexOf(':') + 1) : text;
}

/** The name with its prefix, as a config gives it in place of a path. */
export function suitePath({ kind, name }: SuiteInstance): string {
  return PREFIXES[kind] + name;
}

/** From the fewest cities to the most. */
export function citySets(): readonly CitySet[] {
  table ??= require('./figures/city-sets.json') as typeof import('./figures/city-sets.json');
  return table;
}

export function findCitySet(name: string): CitySet | undefined {
  return citySets().find((citySet) => citySet.name === name);
}

/** All 9,720, by cities, then items per city, knapsack kind and capacity category. */
export function suiteInstances(): SuiteInstance[] {
  return citySets().flatMap(instancesOn);
}

/** All 468, by name. Each lacks the items of its last city, where the path ends. */
export function orienteeringInstances(): ReadonlyMap<string, SuiteInstance> {
  orienteering ??= new Map(
    [...orienteeringFigures().values()].map((figures, index): [string, SuiteInstance] => {
      const { name, itemsPerCity, knapsack, capacityCategory, maxTime } = figures;
      const citySet = findCitySet(figures.cities) as CitySet;
      const items = itemsPerCity * (citySet.cities - 2);
      const recipe = { citySet, items, itemsPerCity, knapsack, capacityCategory };
      return [name, { kind: 'thop', name, index, ...recipe, rentingRatio: 0, maxTime }];
    }),
  );
  return orienteering;
}

/** The instance of exactly this name, which has no prefix before it. */
export function findSuiteInstance(name: string): SuiteInstance | undefined {
  if (byName.has(name)) return byName.get(name);
  const citySet = findCitySet(name.split('_')[0]);
  return (
    citySet &&
    (instancesOn(citySet).find((instance) => instance.name === name) ?? orienteeringInstances().get(name))
  );
}

export function instancesOn(citySet: CitySet): readonly SuiteInstance[] {
  const known = byCitySet.get(citySet);
  if (known) return known;
  const instances: SuiteInstance[] = [];
  for (const itemsPerCity of ITEMS_PER_CITY) {
    const items = itemsPerCity * (citySet.cities - 1);
    for (const knapsack of KNAPSACKS) {
      for (const capacityCategory of CATEGORIES) {
        const index = instances.length;
        const name = `${citySet.name}_n${items}_${knapsack}_${String(capacityCategory).padStart(2, '0')}`;
        const rentingRatio = citySet.rentingRatios[index];
        instances.push({
          kind: 'ttp',
          name,
          citySet,
          index,
          items,
          itemsPerCity,
          knapsack,
          capacityCategory,
          rentingRatio,
        });
      }
    }
  }
  byCitySet.set(citySet, instances);
  for (const instance of instances) byName.set(instance.name, instance);
  return instances;
}
