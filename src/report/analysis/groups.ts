import { InputError } from '../../problem/input-error.js';
import { groupBy } from '../../statistics/grouping.js';
import type { PlannedInstance, Results } from '../../store/results.js';
import { instanceFacts } from '../../suite/facts.js';
import { counted } from '../wording.js';
import type { Grouping } from './options.js';

/** The instances that share one value of a feature. */
export interface Group {
  /** Null for the instances whose value is not known. */
  readonly value: number | string | null;
  readonly title: string;
  readonly instances: readonly number[];
}

const WORDS: Record<Grouping, { feature: string; title: (value: number | string) => string }> = {
  cities: { feature: 'number of cities', title: (value) => counted(Number(value), 'city', 'cities') },
  itemsPerCity: {
    feature: 'number of items per city',
    title: (value) => `${counted(Number(value), 'item')} per city`,
  },
  knapsack: { feature: 'kind of knapsack', title: String },
  capacityCategory: { feature: 'capacity category', title: (value) => `Capacity category ${value}` },
};

/** Numbers in ascending order and names as they first appear, with the unknown last. */
export function groupInstances({ instances }: Results, grouping: Grouping): Group[] {
  const members = groupBy(instances.keys(), (k) => featureOf(instances[k], grouping));
  const { feature, title } = WORDS[grouping];
  const known = [...members.keys()].filter((value) => value !== null);
  if (known.length === 0) {
    throw new InputError(
      `The instances cannot be grouped by ${grouping}: the ${feature} is known for none of them. It is taken from an instance's recipe, or from a name in the suite's style, such as a280_n279_uncorr_01.`,
    );
  }
  if (known.every((value) => typeof value === 'number')) known.sort((a, b) => a - b);
  return [...known, ...(members.has(null) ? [null] : [])].map((value) => ({
    value,
    title: value === null ? `Unknown ${feature}` : title(value),
    instances: members.get(value) ?? [],
  }));
}

/** The value of a feature, such as the number of cities, for an instance. Null where it is not known. */
export function featureOf(instance: PlannedInstance, grouping: Grouping): Group['value'] {
  const { cities, features } = instanceFacts(instance);
  const value = grouping === 'cities' ? cities : features[grouping];
  return Number.isNaN(value) ? null : value;
}

/** Such as "number of cities". */
export function featureName(grouping: Grouping): string {
  return WORDS[grouping].feature;
}
