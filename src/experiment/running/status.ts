import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../problem/input-error.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { readDatabase } from '../../store/database.js';
import { type FailureCause, failureCauses } from '../../store/failure-causes.js';
import { Matrix } from '../../store/matrix.js';
import { readPlan, type StoredPlan } from '../../store/plan.js';
import { type PlannedRun, plannedRuns } from '../../store/planned-runs.js';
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

/** Only so many of the newest databases are looked into, so that a full folder delays no start. */
const MAX_DATABASES = 20;

/**
 * An experiment's name chooses its database, so a renamed config starts from nothing. Where a database
 * beside the new one has runs of this plan, says how to use them. Null otherwise.
 */
export function renamingHint(matrix: Matrix, database: string): string | null {
  const folder = dirname(database);
  if (existsSync(database) || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return null;
  const changed = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const [best] = readdirSync(folder)
    .filter((name) => name.endsWith('.sqlite'))
    .map((name) => join(folder, name))
    // A database with a write-ahead log may be in use on another host, and must then not be opened.
    .filter((path) => !existsSync(`${path}-wal`))
    .sort((a, b) => changed(b) - changed(a))
    .slice(0, MAX_DATABASES)
    .map((path) => ({ path, done: runsDone(path, matrix) }))
    .sort((a, b) => b.done - a.done);
  if (!best?.done) return null;
  const share = best.done === matrix.size ? 'all' : `${best.done} of the ${matrix.size}`;
  return (
    `${best.path} already has ${share} runs of this experiment, but its name gives it a new database. ` +
    `To use them, name that database, or first: ${thieflabCommand('merge', best.path, '--db', database)}`
  );
}

function runsDone(path: string, matrix: Matrix): number {
  try {
    return readDatabase(path, (database) => {
      let done = 0;
      for (const { status } of plannedRuns(database, matrix)) if (status === 'done') done++;
      return done;
    });
  } catch (error) {
    // A database in the same folder that is damaged, or another program's, is no concern of this experiment.
    if (error instanceof InputError) return 0;
    throw error;
  }
}
