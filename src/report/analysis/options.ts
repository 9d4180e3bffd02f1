/** What gaps are measured from: the best-known value, the best published one, or the best of the report. */
export const REFERENCE_KINDS = ['known', 'published', 'found'] as const;
export type ReferenceKind = (typeof REFERENCE_KINDS)[number];

/** The features of an instance by which a report can form blocks. */
export const GROUPINGS = ['cities', 'itemsPerCity', 'knapsack', 'capacityCategory'] as const;
export type Grouping = (typeof GROUPINGS)[number];

export interface AnalysisOptions {
  /** The significance level, 0.05 by default. */
  readonly alpha?: number;
  /** `known` by default. */
  readonly reference?: ReferenceKind;
  readonly groupBy?: Grouping;
  /** The label of the setting that each other one is compared with. */
  readonly baseline?: string;
}
