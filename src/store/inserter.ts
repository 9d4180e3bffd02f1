import type { Database, Statement } from 'better-sqlite3';
import type { FinishedRun } from './results.js';

/**
 * Of two records of one run, a finished one beats a failure, and a fair one a disturbed one. Between
 * equals the first result stands, and the last failure. Never the better objective, which would bias
 * a study, and never the order in which databases are merged.
 */
const IS_PREFERRED = `CASE
  WHEN (excluded.status = 'done') != (runs.status = 'done') THEN excluded.status = 'done'
  WHEN runs.status != 'done' THEN excluded.finished_at > runs.finished_at
  ELSE (excluded.disturbance IS NOT NULL, excluded.finished_at, excluded.machine_id)
     < (runs.disturbance IS NOT NULL, runs.finished_at, runs.machine_id) END`;

/** The first sentence of that rule as a number: a record never gives way to one that stands lower. */
export function standingOf({ status, disturbance }: Pick<FinishedRun, 'status' | 'disturbance'>): number {
  if (status !== 'done') return 0;
  return disturbance ? 1 : 2;
}

/** The statement by which both a run and a merge add a row to a table. It takes every column, in order. */
export function inserter(database: Database, table: string): Statement {
  const columns = database.prepare('SELECT name FROM pragma_table_info(?)').pluck().all(table);
  const update = columns.map((column) => `${column} = excluded.${column}`).join(', ');
  const conflict = table === 'runs' ? `(key) DO UPDATE SET ${update} WHERE ${IS_PREFERRED}` : 'DO NOTHING';
  return database.prepare(
    `INSERT INTO ${table} VALUES (${columns.map(() => '?').join(', ')}) ON CONFLICT ${conflict}`,
  );
}
