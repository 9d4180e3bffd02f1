import type { Database } from 'better-sqlite3';
import { idleTwinFinder } from './idle-settings.js';
import { standingOf } from './inserter.js';
import type { Matrix } from './matrix.js';
import type { FinishedRun } from './results.js';
import type { Identity } from './run-spec.js';

/** A stored run that belongs to the plan, without its blobs. */
export interface PlannedRun
  extends Pick<
    FinishedRun,
    'status' | 'objective' | 'elapsedSeconds' | 'evaluations' | 'error' | 'disturbance' | 'bound'
  > {
  readonly index: number;
  /** Its `rowid`, by which to fetch its solution and trace. */
  readonly row: number;
  readonly machineId: string;
}

/** A stored run before a plan has given it a place: its `Identity`, and then the other columns that `runRows` selects. */
export type RunRow = readonly never[];

/** One pass over the stored runs, in no order, so the cost does not depend on how large the plan is. */
export function* plannedRuns(database: Database, matrix: Matrix): Generator<PlannedRun> {
  const withParams = matrix.plan.settings.some(({ idle }) => idle);
  yield* placedRuns(runRows(database, withParams), matrix);
}

/** The runs that were added after the one with `afterRow` as its `rowid`. A plan with idle parameters needs `withParams`. */
export function runRows(database: Database, withParams: boolean, afterRow: number = 0): Iterable<RunRow> {
  return database
    .prepare<[number], RunRow>(
      `SELECT instance_hash, tour_id, setting_hash, time_limit_seconds, max_evaluations, seed,
              rowid, machine_id, status, objective, elapsed_seconds, evaluations, error, disturbance, bound
              ${withParams ? ', params' : ''}
       FROM runs WHERE rowid > ?`,
    )
    .raw()
    .iterate(afterRow);
}

/** Those rows that belong to a plan. Of a run that is stored under several values of an idle parameter, one is given. */
export function* placedRuns(rows: Iterable<RunRow>, matrix: Matrix): Generator<PlannedRun> {
  const { settings } = matrix.plan;
  const twinOf = idleTwinFinder(settings);
  const chosen = new Map<number, { run: PlannedRun; order: string }>();
  for (const values of rows) {
    const [
      ,
      ,
      hash,
      ,
      ,
      ,
      row,
      machineId,
      status,
      objective,
      elapsedSeconds,
      evaluations,
      error,
      disturbance,
      bound,
      params,
    ] = values;
    const plannedHash = twinOf ? twinOf(hash, params) : hash;
    const identity = plannedHash === hash ? values : values.with(2, plannedHash as never);
    const index = matrix.find(identity as unknown as Identity);
    if (index < 0) continue;
    const run = {
      index,
      row,
      machineId,
      status,
      objective,
      elapsedSeconds,
      evaluations,
      error,
      disturbance,
      bound,
    };
    if (!twinOf || !settings[matrix.position(index).setting].idle) {
      yield run;
      continue;
    }
    // The setting's own hash comes first, then the others' in their order, so that the rows' order is of no account.
    const order = hash === plannedHash ? '' : hash;
    const rival = chosen.get(index);
    const lead = rival ? standingOf(run) - standingOf(rival.run) : 1;
    if (lead > 0 || (rival && lead === 0 && order < rival.order)) chosen.set(index, { run, order });
  }
  for (const { run } of chosen.values()) yield run;
}

/** In the order of the plan, so that no output depends on the order in which runs finished. */
export function orderedRuns(database: Database, matrix: Matrix): PlannedRun[] {
  return [...plannedRuns(database, matrix)].sort((a, b) => a.index - b.index);
}
