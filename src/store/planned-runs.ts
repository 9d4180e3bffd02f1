import type { Database } from 'better-sqlite3';
import { readKept } from './kept-settings.js';
import type { Matrix } from './matrix.js';
import type { KeptSetting } from './plan.js';
import type { FinishedRun } from './results.js';
import type { Identity } from './run-spec.js';
import { plannedHashFinder } from './run-spec.js';
import { preferredRecord, type RunState } from './run-state.js';

/** A stored run that belongs to the plan, without its blobs. */
export interface PlannedRun
  extends RunState,
    Pick<
      FinishedRun,
      | 'objective'
      | 'elapsedSeconds'
      | 'evaluations'
      | 'error'
      | 'bound'
      | 'metrics'
      | 'parts'
      | 'commandLine'
      | 'kept'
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
  // Before the rows' iterator is open, which an error here would leave so.
  const kept = [...readKept(database), ...(matrix.plan.kept ?? [])];
  yield* placedRuns(runRows(database, withParams), matrix, kept);
}

/** The runs that were added after the one with `afterRow` as its `rowid`. A plan with inactive parameters needs `withParams`. */
export function runRows(database: Database, withParams: boolean, afterRow: number = 0): Iterable<RunRow> {
  return database
    .prepare<[number], RunRow>(
      `SELECT instance_hash, tour_id, setting_hash, time_limit_seconds, max_evaluations, seed,
              rowid, machine_id, status, objective, elapsed_seconds, evaluations, error, disturbance, bound,
              error_code, finished_at, metrics, parts, command_line${withParams ? ', params' : ''}
       FROM runs WHERE rowid > ?`,
    )
    .raw()
    .iterate(afterRow);
}

/** Those rows that belong to a plan. Of a run that is stored under several hashes, one record is given. */
export function* placedRuns(
  rows: Iterable<RunRow>,
  matrix: Matrix,
  kept: readonly KeptSetting[] = matrix.plan.kept ?? [],
): Generator<PlannedRun> {
  const { settings } = matrix.plan;
  const plannedHashOf = plannedHashFinder(settings, kept);
  const olderHashes = new Set(kept.map(({ olderHash }) => olderHash));
  const keeping = new Set(kept.map(({ hash }) => hash));
  const equivalents = new Map<number, (PlannedRun & { order: string })[]>();
  for (const values of rows) {
    const hash = values[2];
    const plannedHash = plannedHashOf ? plannedHashOf(hash, values[20]) : hash;
    const identity = plannedHash === hash ? values : values.with(2, plannedHash as never);
    const index = matrix.find(identity as unknown as Identity);
    if (index < 0) continue;
    const run = plannedRun(index, values, hash !== plannedHash && olderHashes.has(hash));
    if (!plannedHashOf || !(keeping.has(plannedHash) || settings[matrix.position(index).setting].idle))
      yield run;
    // The setting's own hash comes first, then the others' in their order, so that the rows' order does not matter.
    else
      equivalents.set(index, [
        ...(equivalents.get(index) ?? []),
        { ...run, order: hash === plannedHash ? '' : hash },
      ]);
  }
  for (const records of equivalents.values())
    yield preferredRecord(records.sort((a, b) => (a.order < b.order ? -1 : 1))) as PlannedRun;
}

function plannedRun(index: number, values: RunRow, isKept: boolean): PlannedRun {
  return {
    index,
    row: values[6],
    machineId: values[7],
    status: values[8],
    objective: values[9],
    elapsedSeconds: values[10],
    evaluations: values[11],
    error: values[12],
    disturbance: values[13],
    bound: values[14],
    errorCode: values[15],
    finishedAt: values[16],
    metrics: parsed(values[17]),
    parts: parsed(values[18]),
    commandLine: parsed(values[19]),
    kept: isKept || undefined,
  };
}

function parsed<T>(json: string | null): T | undefined {
  return json === null ? undefined : JSON.parse(json);
}

/** In the order of the plan, so that no output depends on the order in which runs finished. */
export function orderedRuns(database: Database, matrix: Matrix): PlannedRun[] {
  return [...plannedRuns(database, matrix)].sort((a, b) => a.index - b.index);
}
