import { KNAPSACK_KINDS } from '../formats/generation/suite-items.js';
import type { SuiteInstance } from './catalogue.js';
import { bareName, identify, type NamedInstance } from './identity.js';
import { NO_VALUES, referenceValues, type SuiteValues } from './reference-values.js';

/** What is known of an instance without reading it. Each is null where it is not known. */
export interface InstanceFacts extends SuiteValues {
  /** The suite's name for this content, whatever the instance is called here. */
  readonly suiteName: string | null;
  readonly cities: number | null;
  readonly items: number | null;
  readonly features: Features;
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

/** The ending of a name in the suite's style, which generated instances and other suites have too. */
const NAMED_RECIPE = new RegExp(`_n\\d+_(${Object.keys(KNAPSACK_KINDS).join('|')})_(0[1-9]|10)(?:_|$)`);

/** An instance with a hash is found by that alone, so a false name never gets the suite's reference values. */
export function instanceFacts(given: SizedInstance): InstanceFacts {
  const known = identify(given);
  if (!known) {
    const { cities = null, items = null, features = featuresFromName(given) } = given;
    return { suiteName: null, cities, items, features, ...NO_VALUES };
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

function featuresFromName({ name, cities, items }: SizedInstance): Features {
  const [, knapsack = null, category] = NAMED_RECIPE.exec(bareName(name)) ?? [];
  const perCity = cities && items ? items / (cities - 1) : Number.NaN;
  return {
    itemsPerCity: Number.isInteger(perCity) ? perCity : null,
    knapsack,
    capacityCategory: category ? Number(category) : null,
  };
}
