import { cpSync, mkdirSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { workspace } from './cli.js';

/** An experiment as a user stored it in this format, with its config, its files and what it exported then. */
export function frozenExperiment(format: number) {
  const space = workspace();
  cpSync(`tests/store/format-${format}`, space.dir, { recursive: true });
  mkdirSync(space.path('results'));
  new Sqlite(space.path('results', 'stored.sqlite')).exec(space.read('stored.sql')).close();
  return space;
}

/** An export without the columns that have been added after those of a release's export. */
export function releasedColumns(exported: string, released: string): string {
  const width = released.slice(0, released.indexOf('\n')).split(',').length;
  return stringify(parse(exported).map((row: string[]) => row.slice(0, width)));
}
