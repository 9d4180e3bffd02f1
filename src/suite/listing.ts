import { matchAll } from './patterns.js';
import { referenceValues } from './reference-values.js';

/** A row of `instances --json`. */
export interface SuiteRow {
  readonly name: string;
  readonly cities: number;
  readonly items: number;
  readonly knapsack: string;
  readonly capacityCategory: number | null;
  readonly rentingRatio: number;
  /** Of an instance of thief orienteering, whose renting ratio is 0. */
  readonly maxTime?: number;
  readonly bestPublished: number | null;
  readonly bestPublishedSource: string | null;
  readonly bestKnown: number | null;
  /** Both values are a weak by-product of a bi-objective solver, which simple solvers pass. */
  readonly weak: boolean;
}

export function listSuite(patterns: readonly string[]): SuiteRow[] {
  return matchAll(patterns).map(
    ({ name, citySet, items, knapsack, capacityCategory, rentingRatio, maxTime }) => {
      const { bestPublished, bestKnown } = referenceValues(name);
      return {
        name,
        cities: citySet.cities,
        items,
        knapsack,
        capacityCategory,
        rentingRatio,
        ...(maxTime !== undefined && { maxTime }),
        bestPublished: bestPublished?.value ?? null,
        bestPublishedSource: bestPublished?.source ?? null,
        bestKnown: bestKnown?.value ?? null,
        weak: bestKnown?.weak ?? false,
      };
    },
  );
}
