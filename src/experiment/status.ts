import { readDatabase } from '../store/database.js';
import { Matrix } from '../store/matrix.js';
import { readPlan, type StoredPlan } from '../store/plan.js';
import { type PlannedRun, plannedRuns } from '../store/planned-runs.js';
import { Tally } from './tally.js';

/** Failed runs with one cause. */
export interface Cause {
  readonly status: string;
  /** The whole error of the first such run, and that run's index in the matrix. */
  error: string;
  index: number;
  count: number;
  readonly labels: Set<string>;
}

export interface Status {
  readonly tally: Tally;
  /** As the stored plan was last started with. */
  readonly workers?: number;
  /** The most frequent first. */
  readonly causes: readonly Cause[];
}

/** How far the stored plan has come, or another plan would have, on the runs of this database. */
export function readStatus(databasePath: string, otherPlan?: StoredPlan): Status {
  return readDatabase(databasePath, (database) => {
    const plan: StoredPlan & { workers?: number } = otherPlan ?? readPlan(database, databasePath);
    const matrix = new Matrix(plan);
    return { ...statusOf(matrix, plannedRuns(database, matrix)), workers: plan.workers };
  });
}

/** Each run of the matrix may be given once. */
export function statusOf(matrix: Matrix, runs: Iterable<PlannedRun>): Status {
  const tally = new Tally(matrix);
  const causes = new Map<string, Cause>();
  for (const run of runs) {
    tally.add(run.index, run);
    const { index, status, error } = run;
    if (error === null) continue;
    const kind = `${status} ${kindOf(error)}`;
    const cause = causes.get(kind) ?? { status, error, index, count: 0, labels: new Set() };
    causes.set(kind, index < cause.index ? Object.assign(cause, { error, index }) : cause);
    cause.count++;
    cause.labels.add(matrix.run(index).setting.entry);
  }
  const sorted = [...causes.values()].sort((a, b) => b.count - a.count || a.index - b.index);
  return { tally, causes: sorted };
}

/** Errors that differ in their numbers only, but for an exit code, have one cause. */
function kindOf(error: string): string {
  return error.split('\n')[0].replace(/(?<!code \d*)\d+(\.\d+)?/g, '#');
}
