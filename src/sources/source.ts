import type { ProblemName } from '../problem/problems.js';
import type { PlannedInstance, PlannedSetting, Results } from '../store/results.js';

/** One database or CSV file, read but not yet combined with others. */
export interface Source extends Omit<Results, 'problem'> {
  readonly path: string;
  /** A database has the hashes that say what each instance and setting is. A CSV file has only their names. */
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

/** What a CSV file of runs does not say about a built-in algorithm. */
export interface KnownAlgorithm {
  readonly name: string;
  readonly problem: ProblemName;
  readonly needsTour?: boolean;
  readonly deterministic?: boolean;
}

/** The name of an algorithm that a CSV file does not give. */
export const UNNAMED_ALGORITHM = '';

/** "a", "b" and 3 more: a few names for a message. */
export function someNames(names: readonly string[]): string {
  const shown = names.slice(0, 3).map((name) => JSON.stringify(name));
  return names.length > 3 ? `${shown.join(', ')} and ${names.length - 3} more` : shown.join(', ');
}

/** One note for many of a kind: the first in full, and the number of the others. Each lacks its full stop. */
export function firstOf(clauses: readonly string[]): string[] {
  const more = clauses.length > 1 ? `, and likewise for ${clauses.length - 1} more` : '';
  return clauses.length > 0 ? [`${clauses[0]}${more}.`] : [];
}
