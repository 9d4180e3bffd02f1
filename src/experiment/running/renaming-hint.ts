import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../problem/input-error.js';
import { readDatabase } from '../../store/database.js';
import type { Matrix } from '../../store/matrix.js';
import { plannedRuns } from '../../store/planned-runs.js';

/** Only so many of the newest databases are looked into, so that a full folder delays no start. */
const MOST_DATABASES = 20;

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
    // One with a log may be in use on another host, and must then not be opened.
    .filter((path) => !existsSync(`${path}-wal`))
    .sort((a, b) => changed(b) - changed(a))
    .slice(0, MOST_DATABASES)
    .map((path) => ({ path, done: runsDone(path, matrix) }))
    .sort((a, b) => b.done - a.done);
  if (!best?.done) return null;
  const share = best.done === matrix.size ? 'all' : `${best.done} of the ${matrix.size}`;
  return (
    `${best.path} already has ${share} runs of this experiment, but its name gives it a new database. ` +
    `To use them, run with --db ${best.path}, or first: thieflab merge ${best.path} --db ${database}`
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
    // A neighbour that is damaged, or another program's, is no concern of this experiment.
    if (error instanceof InputError) return 0;
    throw error;
  }
}
