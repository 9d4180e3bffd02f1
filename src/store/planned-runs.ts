import type { Database } from 'better-sqlite3';
import type { Matrix } from './matrix.js';
import type { FinishedRun } from './results.js';
import type { Identity } from './run-spec.js';

/** A stored run that answers a run of the plan, without its blobs. */
export interface PlannedRun
  extends Pick<
    FinishedRun,
    'status' | 'objective' | 'elapsedSeconds' | 'evaluations' | 'error' | 'disturbance'
  > {
  readonly index: number;
  /** Its `rowid`, by which to fetch its solution and trace. */
  readonly row: number;
  readonly machineId: string;
}

/** One pass over the stored runs, in no order, so the cost does not depend on how large the plan is. */
export function* plannedRuns(database: Database, matrix: Matrix): Generator<PlannedRun> {
  const rows = database
    .prepare<[], never[]>(
      `SELECT instance_hash, tour_id, setting_hash, time_limit_seconds, max_evaluations, seed,
              rowid, machine_id, status, objective, elapsed_seconds, evaluations, error, disturbance
       FROM runs`,
    )
    .raw();
  for (const values of rows.iterate()) {
    const index = matrix.find(values as unknown as Identity);
    if (index < 0) continue;
    const [, , , , , , row, machineId, status, objective, elapsedSeconds, evaluations, error, disturbance] =
      values;
    yield { index, row, machineId, status, objective, elapsedSeconds, evaluations, error, disturbance };
  }
}

/** In the order of the plan, so that no output depends on the order in which runs finished. */
export function orderedRuns(database: Database, matrix: Matrix): PlannedRun[] {
  return [...plannedRuns(database, matrix)].sort((a, b) => a.index - b.index);
}
