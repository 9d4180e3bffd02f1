import type { Database, Statement } from 'better-sqlite3';
import { type RunState, supersedes } from './run-state.js';

/** The statement by which both a run and a merge add a row to a table. It takes every column, in order. */
export function inserter(database: Database, table: string): Statement {
  const columns = database.prepare('SELECT name FROM pragma_table_info(?)').pluck().all(table);
  const insert = `INSERT INTO ${table} VALUES (${columns.map(() => '?').join(', ')}) ON CONFLICT`;
  if (table !== 'runs') return database.prepare(`${insert} DO NOTHING`);
  const update = columns.map((column) => `${column} = excluded.${column}`).join(', ');
  const stateIn = (row: string): string =>
    `json_object('status', ${row}.status, 'disturbance', ${row}.disturbance, 'finishedAt', ${row}.finished_at, 'machineId', ${row}.machine_id)`;
  const parsed = (json: string): RunState => JSON.parse(json);
  database.function('supersedes', (run: string, rival: string) =>
    Number(supersedes(parsed(run), parsed(rival))),
  );
  return database.prepare(
    `${insert} (key) DO UPDATE SET ${update} WHERE supersedes(${stateIn('excluded')}, ${stateIn('runs')})`,
  );
}
