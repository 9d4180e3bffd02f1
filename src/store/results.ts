import type { Problem } from '../problem/instance.js';

/** The plain data through which storing and reporting meet: the plan last stored, and its finished runs. */
export interface Results {
  readonly name: string;
  readonly problem: Problem;
  readonly instances: readonly PlannedInstance[];
  readonly settings: readonly PlannedSetting[];
  readonly budgets: readonly PlannedBudget[];
  readonly seeds: readonly number[];
  readonly machines: readonly Machine[];
  /** The plan is instances × settings × budgets × seeds. A cell that is not here has not run yet. */
  readonly runs: readonly FinishedRun[];
}

export type Value = number | string | boolean | null;

export interface PlannedInstance {
  /** Unique within the plan. */
  readonly name: string;
  /** Of the content, as `instanceHash` gives it. */
  readonly hash: string;
  readonly cities: number;
  readonly items: number;
  /** From the config. */
  readonly bestKnown: number | null;
  /** Where packing algorithms get their tour: one from a file, or one built for each seed. */
  readonly tours: 'given' | 'built';
  /** Absent in a plan that release 0.1.0 stored. */
  readonly features?: InstanceFeatures;
}

/** What reports group instances by, beside the number of cities. Each is null where it is not known. */
export interface InstanceFeatures {
  readonly itemsPerCity: number | null;
  readonly knapsack: string | null;
  readonly capacityCategory: number | null;
}

/** One algorithm with one value for each parameter. */
export interface PlannedSetting {
  /** Unique within the plan. */
  readonly label: string;
  readonly algorithm: string;
  readonly params: Readonly<Record<string, Value>>;
  /** The label of the config's entry, which all settings of one sweep share. */
  readonly entry: string;
  /** The names of the parameters that its entry sweeps. */
  readonly swept: readonly string[];
  readonly needsTour: boolean;
  readonly deterministic: boolean;
  /** Its traces are what a command wrote to `{trace}`: the solver's own word, with no count of evaluations. */
  readonly ownTrace?: boolean;
}

export interface PlannedBudget {
  readonly timeLimitSeconds: number | null;
  readonly maxEvaluations: number | null;
}

export interface Machine {
  readonly version: string;
  readonly node: string;
  readonly cpu: string;
  readonly host: string;
  readonly workers: number;
  /** The physical cores that the process could use. Unknown for runs of release 0.1.0. */
  readonly cores?: number | null;
}

export type RunStatus = 'done' | 'failed' | 'timeout';

export interface FinishedRun {
  /** These four are indices into the lists of `Results`. */
  readonly instance: number;
  readonly setting: number;
  readonly budget: number;
  readonly machine: number;
  readonly seed: number;
  readonly status: RunStatus;
  /** Null unless the run is done. */
  readonly objective: number | null;
  readonly elapsedSeconds: number;
  readonly evaluations: number;
  readonly error: string | null;
  /** The upper bound that a built-in algorithm proved: on the given tour if it packs one, else on the instance. */
  readonly bound?: number | null;
  /** Why a time-limited run did not have the time that it should have had, or null if it was fair. */
  readonly disturbance: 'suspended' | 'starved' | null;
  /**
   * Best so far as (seconds, evaluations, objective) triples, thinned to at most 64 of them; the last is the
   * final result. Empty where traces were not asked for, and unless the run is done.
   */
  readonly trace: Float64Array;
}
