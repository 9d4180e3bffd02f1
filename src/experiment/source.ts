import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { isFile } from '../formats/text/file-bytes.js';
import { InputError } from '../problem/input-error.js';
import { ConfigDocument } from './config/document.js';

const SQLITE_MAGIC = 'SQLite format 3\0';

/** Under the working directory. Any name is allowed, so what a file name cannot hold is replaced. */
export function resultsPath(name: string, ending: 'sqlite' | 'html'): string {
  return join('results', `${name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_').slice(0, 120)}.${ending}`);
}

export function defaultDatabase(experimentName: string): string {
  return resultsPath(experimentName, 'sqlite');
}

/** The database that a `<source>` stands for: the file itself, or the default one of a config. */
export function databaseOf(source: string): string {
  // By its ending too, so that a damaged one is refused as a database and not as a config.
  if (isSqliteFile(source) || /\.(sqlite3?|db)$/i.test(source)) return source;
  const path = defaultDatabase(new ConfigDocument(source).name);
  if (existsSync(path)) return path;
  throw new InputError(
    `${source} has no results yet: there is no ${path}. Start it with "thieflab run", or, if you ran it with --db, name that database.`,
  );
}

export function isSqliteFile(path: string): boolean {
  if (!isFile(path)) return false;
  const start = Buffer.alloc(SQLITE_MAGIC.length);
  const file = openSync(path, 'r');
  readSync(file, start);
  closeSync(file);
  return start.toString('latin1') === SQLITE_MAGIC;
}
