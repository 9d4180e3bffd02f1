import { cpSync, mkdirSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { workspace } from './cli.js';

/** An experiment as a user stored it in this format, with its config, its files and what it exported then. */
export function frozenExperiment(format: number) {
  const space = workspace();
  cpSync(`tests/store/format-${format}`, space.dir, { recursive: true });
  mkdirSync(space.path('results'));
  new Sqlite(space.path('results', 'stored.sqlite')).exec(space.read('stored.sql')).close();
  return space;
}
