import type { FrontPoint, FrontTerms } from '../problem/front.js';
import type { ProblemInfo } from '../problem/problem.js';
import type { Value } from '../space/space.js';
import type { StoredTuning, SweepPoint } from './tuning.js';

/**
 * The plain data through which storing and reporting meet: the plan last stored and its finished runs, or
 * several such sources and CSV files combined.
 */
export interface Results {
  readonly name: string;
  readonly problem: ProblemInfo;
  readonly instances: readonly PlannedInstance[];
  readonly settings: readonly PlannedSetting[];
  readonly budgets: readonly PlannedBudget[];
  readonly seeds: readonly number[];
  readonly machines: readonly Machine[];
  /** A planned run that is not here has not run yet. */
  readonly runs: readonly FinishedRun[];
  /**
   * How many runs were planned, by budget, then instance, then setting. Absent where the plan is the full
   * grid of instances × settings × budgets × seeds. Read it through `runsPlanned`.
   */
  readonly planned?: readonly (readonly (readonly number[])[])[];
  /** At most one for each instance, setting and budget. A setting has runs or summaries, never both. */
  readonly reported?: readonly ReportedSummary[];
  /** One for each budget that `tune` has begun. Where present, only the runs that the tuner chose are planned. */
  readonly tunings?: readonly StoredTuning[];
  /** What a reader should know about how the sources were read and combined, in whole sentences. */
  readonly notes?: readonly string[];
  /** The metric whose values replace the objectives. `problem` then has its name and direction. */
  readonly metric?: string;
}

/** Indices into the lists of `Results`. The runs that share all three differ only in their seed. */
export interface SamplePosition {
  readonly instance: number;
  readonly setting: number;
  readonly budget: number;
}

/** 0 where no source meant to run this setting on this instance under this budget, and for a reported setting. */
export function runsPlanned(
  { planned, seeds }: Results,
  { instance, setting, budget }: SamplePosition,
): number {
  return planned ? planned[budget][instance][setting] : seeds.length;
}

/** What a paper states about a solver on an instance. There are no runs behind it, so no test can use it. */
export interface ReportedSummary extends SamplePosition {
  /** The one value of a paper's table is taken as a mean. */
  readonly mean: number;
  readonly sd: number | null;
  readonly n: number | null;
  readonly best: number | null;
  /** Its row names no budget, so it is repeated under every budget. */
  readonly anyBudget: boolean;
  /** The time limit that its source states, where no run has that limit and it is repeated beside the runs' budgets. */
  readonly ownTimeLimitSeconds?: TimeLimit;
}

export interface PlannedInstance {
  /** Unique within the plan. */
  readonly name: string;
  /** Of the content, as `instanceHash` gives it. Empty where only CSV files name the instance. */
  readonly hash: string;
  /** The same for all instances on the same cities, and absent where those are not known. See `citySetsOf`. */
  readonly citiesHash?: string;
  /** This and `items` are NaN where only CSV files name the instance, and its name does not tell them. */
  readonly cities: number;
  readonly items: number;
  /** From the config. */
  readonly bestKnown: number | null;
  /** Where packing algorithms get their tour: one from a file, or one built for each seed. */
  readonly tours: 'given' | 'built';
  /** Absent in a plan that release 0.1.0 stored. */
  readonly features?: InstanceFeatures;
  /** For a user's problem, the hash of its module's files and parameters. */
  readonly problemHash?: string;
  /** For a problem with fronts, what the config or a competition fixed of the ideal, nadir and size limit. */
  readonly frontTerms?: Partial<FrontTerms>;
}

/** What reports group instances by, beside the number of cities. Each is null where it is not known. */
export interface InstanceFeatures {
  readonly itemsPerCity: number | null;
  readonly knapsack: string | null;
  readonly capacityCategory: number | null;
}

/** The evaluation unit of a module that declares none. */
export const UNDECLARED_UNIT = 'a call of budget.spend';

/** One algorithm with one value for each parameter. */
export interface PlannedSetting {
  /** Unique within the plan. */
  readonly label: string;
  readonly algorithm: string;
  readonly params: Readonly<Record<string, Value>>;
  /** The label of the config's entry, which all settings of one sweep share. */
  readonly entry: string;
  /** A user's solver, as its entry writes it. Absent in a plan that release 0.2.0 stored. */
  readonly module?: string;
  readonly command?: readonly string[];
  /** The names of the parameters that its entry sweeps. */
  readonly swept: readonly string[];
  /** Its places in sweeps. Absent in a plan that release 0.1.0 stored, where `entry` and `swept` give the one. */
  readonly points?: readonly SweepPoint[];
  /** The ablations that it is part of, each named by its entry's label, as the full algorithm or as a variant. */
  readonly ablations?: readonly { readonly name: string; readonly full: boolean }[];
  readonly needsTour: boolean;
  readonly deterministic: boolean;
  /**
   * What it counts as one evaluation. Evaluation budgets compare only between settings with the same unit. Null for a
   * command, which has no evaluation budget, and absent where the source does not tell.
   */
  readonly evaluationUnit?: string | null;
  /**
   * The CSV file that its hypervolumes come from, where that file does not state their scale. Two settings are known
   * to share a scale only if this is the same for both.
   */
  readonly unstatedScale?: string;
  /** It is a command that is not given the seed, so its runs may all be the same. */
  readonly unseeded?: boolean;
  /** Its traces are what a command wrote to `{trace}`: self-reported, with no count of evaluations. */
  readonly ownTrace?: boolean;
  /**
   * Absent where thieflab scored every run. `imported`: runs come from a CSV file, and were not scored here.
   * `reported`: it has no runs, only entries in `Results.reported`.
   */
  readonly origin?: 'imported' | 'reported';
}

/** Whether its runs on the instance may be the same for every seed. If they are, they are one observation. */
export function mayIgnoreSeed(setting: PlannedSetting, { tours }: PlannedInstance): boolean {
  return (setting.deterministic || setting.unseeded === true) && !(setting.needsTour && tours === 'built');
}

/**
 * A time limit and a limit on evaluations. Both are null only where every source is a CSV file that names no
 * budget.
 */
export interface PlannedBudget {
  readonly timeLimitSeconds: TimeLimit | null;
  readonly maxEvaluations: number | null;
}

/** Seconds, or so many seconds for each item of the instance. */
export type TimeLimit = number | { readonly perItem: number };

export function timeLimitText(limit: TimeLimit): string {
  return typeof limit === 'number' ? `${limit} s` : `${limit.perItem} s per item`;
}

/** The limits of one run. */
export interface RunBudget extends PlannedBudget {
  readonly timeLimitSeconds: number | null;
}

/** A limit per item is rounded up to whole seconds, and is at least one. It is null where the items are not known. */
export function budgetOn(budget: PlannedBudget, { items }: { readonly items: number }): RunBudget {
  const { timeLimitSeconds: limit, maxEvaluations } = budget;
  if (limit === null || typeof limit === 'number') return { timeLimitSeconds: limit, maxEvaluations };
  // 0.1 · 30 is 3.0000000000000004, which must not become 4.
  const seconds = Math.max(1, Math.ceil(Number((limit.perItem * items).toPrecision(12))));
  return { timeLimitSeconds: Number.isNaN(seconds) ? null : seconds, maxEvaluations };
}

/** The same text for the same budget. */
export function budgetKey({ timeLimitSeconds, maxEvaluations }: PlannedBudget): string {
  return `${JSON.stringify(timeLimitSeconds)} ${maxEvaluations}`;
}

export interface Machine {
  readonly version: string;
  readonly node: string;
  readonly cpu: string;
  readonly host: string;
  readonly workers: number;
  /** The physical cores that the process could use. Unknown for runs of release 0.1.0. */
  readonly cores?: number | null;
  /** The system, its release and the architecture. This and `memoryBytes` are unknown for runs of formats 1 and 2. */
  readonly os?: string | null;
  readonly memoryBytes?: number | null;
  /** It stands for a CSV file of runs. Its `host` is the file's name, and nothing else about it is known. */
  readonly imported?: boolean;
}

export type RunStatus = 'done' | 'failed' | 'timeout';

export interface FinishedRun extends SamplePosition {
  /** An index into `Results.machines`. */
  readonly machine: number;
  readonly seed: number;
  readonly status: RunStatus;
  /** Null unless the run is done. */
  readonly objective: number | null;
  /** This and `evaluations` are NaN for a run from a CSV file that does not give them. */
  readonly elapsedSeconds: number;
  readonly evaluations: number;
  readonly error: string | null;
  /** The upper bound that a built-in algorithm proved: on the given tour if it packs one, else on the instance. */
  readonly bound?: number | null;
  /** Numbers that the solver reports beside its solution. */
  readonly metrics?: Readonly<Record<string, number>>;
  /** The named parts of the objective. */
  readonly parts?: Readonly<Record<string, number>>;
  /** The program and arguments of a command that failed. */
  readonly commandLine?: readonly string[];
  /** It was done before an edit of its solver that the user declared harmless. */
  readonly kept?: boolean;
  /** Why a time-limited run did not have the time that it should have had, or null if it was fair. */
  readonly disturbance: 'suspended' | 'starved' | null;
  /**
   * Best so far as (seconds, evaluations, objective) triples, thinned to at most 64 of them; the last is the
   * final result. Empty where traces were not asked for, for a run from a CSV file, and unless the run is done.
   */
  readonly trace: Float64Array;
  /** The points of a front, where traces were asked for and the run has one. */
  readonly front?: readonly FrontPoint[];
}

/** Hashes by which a later command sees that a config is no longer the one that a plan was made from. */
export interface ConfigStamp {
  /** Of the config's values. Comments, the order of keys and the config's folder do not count. */
  readonly content: string;
  /** Of each file that a module or a command names, by its path as written. */
  readonly solverFiles: Readonly<Record<string, string>>;
}
