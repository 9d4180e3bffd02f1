import { readDatabase } from '../store/database.js';
import { type FailureCause, failureCauses } from '../store/failure-causes.js';
import { Matrix } from '../store/matrix.js';
import { readPlan, type StoredPlan } from '../store/plan.js';
import { type PlannedRun, plannedRuns } from '../store/planned-runs.js';
import { Tally } from './tally.js';

/** Failed runs with one cause. */
export interface Cause extends FailureCause<PlannedRun> {
  /** The whole error of the first such run, and that run's index in the matrix. */
  readonly error: string;
  readonly index: number;
  readonly count: number;
  readonly labels: ReadonlySet<string>;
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
  const failed: PlannedRun[] = [];
  for (const run of runs) {
    tally.add(run.index, run);
    if (run.status !== 'done') failed.push(run);
  }
  const causes = failureCauses(failed.sort((a, b) => a.index - b.index)).map((cause) => ({
    ...cause,
    error: cause.runs[0].error ?? '',
    index: cause.runs[0].index,
    count: cause.runs.length,
    labels: new Set(cause.runs.map(({ index }) => matrix.run(index).setting.entry)),
  }));
  return { tally, causes };
}
