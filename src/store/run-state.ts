import type { ErrorCode } from '../problem/input-error.js';
import type { FinishedRun } from './results.js';

/** The part of a run's record that decides whether it is kept, and whether the run is done again. */
export interface RunState extends Pick<FinishedRun, 'status' | 'disturbance'> {
  /** Set where the run failed through no error of its solver. */
  readonly errorCode?: Extract<ErrorCode, 'INPUT_CHANGED'> | null;
  readonly finishedAt?: string;
  readonly machineId?: string;
}

/** Which stored runs the user wants repeated. */
export interface Retries {
  readonly retryFailed?: boolean;
  readonly retryDisturbed?: boolean;
}

/**
 * Whether a run with this record, or with none, has to be done. A failure because an input changed says nothing about
 * the solver, and a plan that still has the run has the old input back, so that run is always due.
 */
export function isDue(stored: RunState | undefined, { retryFailed, retryDisturbed }: Retries): boolean {
  if (!stored) return true;
  if (stored.status === 'done') return Boolean(retryDisturbed && stored.disturbance);
  return Boolean(retryFailed) || stored.errorCode === 'INPUT_CHANGED';
}

/** A result beats a failure, and a fair result a disturbed one. The objective never decides: that would bias a study. */
function rankOf({ status, disturbance }: RunState): number {
  if (status !== 'done') return 0;
  return disturbance ? 1 : 2;
}

/**
 * Whether one record of a run replaces another. Between equal ranks the first result is kept, and the last failure, so
 * the order in which databases are merged does not matter. A record without a time counts as the later one.
 */
export function supersedes(run: RunState, rival: RunState | undefined): boolean {
  if (!rival) return true;
  if (rankOf(run) !== rankOf(rival)) return rankOf(run) > rankOf(rival);
  if (!run.finishedAt || !rival.finishedAt) return run.status !== 'done';
  const [own, other] = [run, rival].map(({ finishedAt, machineId }) => `${finishedAt} ${machineId}`);
  return run.status === 'done' ? own < other : own > other;
}

/** Chooses among records that are listed in order of preference, not of time: the first of the highest rank. */
export function preferredRecord<T extends RunState>(records: readonly T[]): T | undefined {
  return records.length === 0 ? undefined : records.reduce((a, b) => (rankOf(b) > rankOf(a) ? b : a));
}
