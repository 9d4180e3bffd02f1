import { createRequire } from 'node:module';
import { KNAPSACK_KINDS } from '../formats/generation/suite-items.js';
import type { SuiteInstance } from './catalogue.js';
import { bareName, identify, type NamedInstance } from './identity.js';

/** A value of the single-objective TTP that someone has reached on an instance of the suite. */
export interface ReferenceValue {
  readonly value: number;
  /** The solver and where the value stands, in words for a caption. */
  readonly source: string;
  /** The unit of the last digit that the source prints, or 0. Only a run above `value` by this much is surely better. */
  readonly resolution: number;
  /** A by-product of a solver of another problem. It serves as a scale for gaps, but is not called best known. */
  readonly weak: boolean;
}

/** What is known of an instance without reading it. Each is null where it is not known. */
export interface InstanceFacts {
  /** The suite's name for this content, whatever the instance is called here. */
  readonly suiteName: string | null;
  readonly cities: number | null;
  readonly items: number | null;
  readonly features: Features;
  /** The best comparable value that we found in the literature. */
  readonly bestPublished: ReferenceValue | null;
  /** The better of `bestPublished` and this project's own record. */
  readonly bestKnown: ReferenceValue | null;
}

interface Features {
  readonly itemsPerCity: number | null;
  readonly knapsack: string | null;
  readonly capacityCategory: number | null;
}

interface SizedInstance extends NamedInstance {
  readonly cities?: number | null;
  readonly items?: number | null;
  /** As a plan has stored them. */
  readonly features?: Features;
}

interface ReferenceTable {
  /** By solver and then by instance. */
  readonly published: Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly records: Readonly<Record<string, number>>;
  /** Hypervolumes, under the competitions' terms. */
  readonly frontRecords: Readonly<Record<string, number>>;
}

const DASHBOARD = 'as tabulated by github.com/makopt/ttp-dashboard-repo';
const BY_PRODUCT = 'a weak by-product of bi-objective runs, from github.com/jonatasbcchagas/wsm_bittp';
const SOURCES: Readonly<Record<string, Omit<ReferenceValue, 'value'>>> = {
  LKSR: { source: 'LKSR, as stated by github.com/andrewni420/LKSR', resolution: 0.01, weak: false },
  LARC: {
    source: 'LARC, scored from its solutions at github.com/makopt/ttp_larc_git',
    resolution: 0.01,
    weak: false,
  },
  'CoCo+': { source: `CoCo+, ${DASHBOARD}`, resolution: 1, weak: false },
  SAVI: { source: `SAVI, ${DASHBOARD}`, resolution: 1, weak: false },
  RWS: { source: `RWS, ${DASHBOARD}`, resolution: 1, weak: false },
  WSM: { source: `WSM, ${BY_PRODUCT}`, resolution: 0.01, weak: true },
  'NDS-BRKGA': { source: `NDS-BRKGA, ${BY_PRODUCT}`, resolution: 0.01, weak: true },
};
const RECORD_SOURCE = "thieflab's own record, in experiments/records";

/** The ending of a name in the suite's style, which generated instances and other suites have too. */
const NAMED_RECIPE = new RegExp(`_n\\d+_(${Object.keys(KNAPSACK_KINDS).join('|')})_(0[1-9]|10)(?:_|$)`);

const require = createRequire(import.meta.url);
let table: ReferenceTable | undefined;

/** An instance with a hash is found by that alone, so a false name never gets the suite's reference values. */
export function instanceFacts(given: SizedInstance): InstanceFacts {
  const known = identify(given);
  if (!known) {
    const { cities = null, items = null, features = featuresFromName(given) } = given;
    return { suiteName: null, cities, items, features, bestPublished: null, bestKnown: null };
  }
  const { name, citySet, items } = known;
  return {
    suiteName: name,
    cities: citySet.cities,
    items,
    features: featuresOf(known),
    ...referenceValues(name),
  };
}

export function featuresOf({ itemsPerCity, knapsack, capacityCategory }: SuiteInstance): Features {
  return { itemsPerCity, knapsack, capacityCategory };
}

/** For a name of the suite. */
export function referenceValues(name: string): Pick<InstanceFacts, 'bestPublished' | 'bestKnown'> {
  const { published, records } = referenceTable();
  const solver = Object.keys(published).find((key) => Object.hasOwn(published[key], name));
  const bestPublished = solver === undefined ? null : { value: published[solver][name], ...SOURCES[solver] };
  return withRecord(bestPublished, records[name]);
}

export function referenceTable(): ReferenceTable {
  table ??= require('./figures/references.json') as typeof import('./figures/references.json');
  return table;
}

/** A published value, and the better of it and this project's record. */
export function withRecord(
  bestPublished: ReferenceValue | null,
  record: number = Number.NEGATIVE_INFINITY,
): Pick<InstanceFacts, 'bestPublished' | 'bestKnown'> {
  if (record <= (bestPublished?.value ?? Number.NEGATIVE_INFINITY))
    return { bestPublished, bestKnown: bestPublished };
  // A record within the rounding of the published value is that value to more digits, and keeps its credit.
  const isLevel = bestPublished !== null && record - bestPublished.value <= bestPublished.resolution / 2;
  const source = isLevel ? bestPublished.source : RECORD_SOURCE;
  return { bestPublished, bestKnown: { value: record, source, resolution: 0, weak: false } };
}

function featuresFromName({ name, cities, items }: SizedInstance): Features {
  const [, knapsack = null, category] = NAMED_RECIPE.exec(bareName(name)) ?? [];
  const perCity = cities && items ? items / (cities - 1) : Number.NaN;
  return {
    itemsPerCity: Number.isInteger(perCity) ? perCity : null,
    knapsack,
    capacityCategory: category ? Number(category) : null,
  };
}
