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

/**
 * One pass over the stored runs, in no order, so the cost does not depend on how large the plan is. Where
 * a run is stored under several values of an idle parameter, one of its records is given.
 */
export function* plannedRuns(database: Database, matrix: Matrix): Generator<PlannedRun> {
  const { settings } = matrix.plan;
  const twinOf = idleTwinFinder(settings);
  const rows = database
    .prepare<[], never[]>(
      `SELECT instance_hash, tour_id, setting_hash, time_limit_seconds, max_evaluations, seed,
              rowid, machine_id, status, objective, elapsed_seconds, evaluations, error, disturbance, bound
              ${twinOf ? ', params' : ''}
       FROM runs`,
    )
    .raw();
  const chosen = new Map<number, { run: PlannedRun; order: string }>();
  for (const values of rows.iterate()) {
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
    if (twinOf) values[2] = twinOf(hash, params) as never;
    const index = matrix.find(values as unknown as Identity);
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
    const order = hash === values[2] ? '' : hash;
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
