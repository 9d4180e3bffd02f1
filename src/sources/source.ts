import type { ProblemInfo } from '../problem/problem.js';
import type {
  PlannedBudget,
  PlannedInstance,
  PlannedSetting,
  Results,
  SamplePosition,
} from '../store/results.js';

/** One database, CSV file or published table, read but not yet combined with others. */
export interface Source extends Omit<Results, 'problem'> {
  readonly path: string;
  /** A database has the hashes that say what each instance and setting is. A table mostly has only their names. */
  readonly kind: 'database' | 'csv';
  readonly instances: readonly SourceInstance[];
  readonly settings: readonly SourceSetting[];
}

export interface SourceInstance extends PlannedInstance {
  /** Of the tour that packing algorithms get. */
  readonly tourHash?: string;
}

export interface SourceSetting extends PlannedSetting {
  readonly hash?: string;
}

/** A source whose problem is yet to be settled with the others, since most CSV files do not state it. */
export interface OpenedSource {
  readonly path: string;
  readonly problem?: ProblemInfo;
  /** Whether its results can be of this problem. */
  allows(problem: ProblemInfo): boolean;
  /** Why it allows no others, for a message. */
  readonly evidence?: string;
  /** `earlier` are the sources that are read before it. */
  read(problem: ProblemInfo, earlier: readonly Source[]): Source;
}

/** Stands for whatever machine made the runs of a file or a published table. */
export function unknownMachine(host: string): Results['machines'][number] {
  return { version: 'unknown', node: 'unknown', cpu: 'unknown', workers: 0, imported: true, host };
}

/** The name of an algorithm that a CSV file does not give. */
export const UNNAMED_ALGORITHM = '';

/** The columns that give the scale of a hypervolume, and their value for a run whose scale is not known. */
export const SCALE_COLUMNS = ['idealTime', 'idealProfit', 'nadirTime', 'maxSolutions'] as const;
export const UNSTATED = 'unstated';

/** As in `a280_n279` and `rand300s1_n299_uncorr_01`: the numbers of cities and of items. */
export const SIZES_IN_NAME = /^[a-z]+(\d+)[^_]*_n(\d+)(?:_|$)/i;

/** Without its prefix, a file's folder and ending, and the backslashes of LaTeX. */
export function bareInstanceName(written: string): string {
  const name = written.replaceAll('\\_', '_').replace(/^(suite|thop):/, '');
  return /([^/\\]+)\.(?:ttp|tsp|thop)(?:\.gz)?$/i.exec(name)?.[1] ?? name;
}

/**
 * Whether a name is cut short from a longer one between two of its words, as `a280_n279` is from
 * `a280_n279_bounded-strongly-corr_01` but not from `a280_n2790_uncorr_10`.
 */
export function isShortFor(short: string, full: string): boolean {
  if (!full.startsWith(short)) return false;
  const next = full[short.length];
  // `uncorr` is a kind of knapsack of its own, and never short for `uncorr-similar-weights`.
  return next === '_' || (next === '-' && short.includes('_') && !short.endsWith('_uncorr'));
}

export function isUnstated({ timeLimitSeconds, maxEvaluations }: PlannedBudget): boolean {
  return timeLimitSeconds === null && maxEvaluations === null;
}

export function sampleKey({ instance, setting, budget }: SamplePosition): string {
  return `${instance} ${setting} ${budget}`;
}

/** The order of a plan: by instance, then setting, then budget. */
export function byPosition(a: SamplePosition, b: SamplePosition): number {
  return a.instance - b.instance || a.setting - b.setting || a.budget - b.budget;
}

/** A spreadsheet saves about ten digits of a number. */
export function isSameWhenSaved(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-8 * Math.abs(a);
}

/** "a", "b" and 3 more: a few names for a message. */
export function someNames(names: readonly string[], max: number = 3): string {
  const shown = names.slice(0, max).map((name) => JSON.stringify(name));
  return names.length > max ? `${shown.join(', ')} and ${names.length - max} more` : shown.join(', ');
}

/** One note for many of a kind: the first in full, and the number of the others. Each lacks its full stop. */
export function firstOf(clauses: readonly string[]): string[] {
  const more = clauses.length > 1 ? `, and likewise for ${clauses.length - 1} more` : '';
  return clauses.length > 0 ? [`${clauses[0]}${more}.`] : [];
}
