import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isSqliteFile } from '../../formats/text/file-bytes.js';
import { readOpening } from '../../formats/text/text-file.js';
import { InputError } from '../../problem/input-error.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { ConfigDocument } from '../config/document.js';
import { staleConfigWarnings } from './stale-config.js';

/** Under the working directory. Any name is allowed, so what a file name cannot hold is replaced. */
export function resultsPath(name: string, ending: 'sqlite' | 'html'): string {
  return join('results', `${name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_').slice(0, 120)}.${ending}`);
}

export function defaultDatabase(experimentName: string): string {
  return resultsPath(experimentName, 'sqlite');
}

/** What a `<source>` of the command line stands for. */
export interface LocatedSource {
  readonly kind: 'database' | 'csv';
  readonly path: string;
  /** That the config given is not the one whose plan its database holds. */
  readonly warnings: readonly string[];
}

/** What a source is, found without opening it as a database. */
export function kindOfSource(source: string): LocatedSource['kind'] | 'config' {
  if (source.startsWith('published:')) return 'csv';
  // The ending counts too, so that a damaged database is refused as a database and not as a config.
  if (isSqliteFile(source) || /\.(sqlite3?|db)$/i.test(source)) return 'database';
  return isTable(source) ? 'csv' : 'config';
}

/** A database or a CSV file stands for itself, and a config for its default database. */
export function locateSource(source: string): LocatedSource {
  const kind = kindOfSource(source);
  if (kind !== 'config') return { kind, path: source, warnings: [] };
  const config = new ConfigDocument(source);
  const path = defaultDatabase(config.name);
  if (existsSync(path)) return { kind: 'database', path, warnings: staleConfigWarnings(config, path) };
  throw new InputError(
    `${source} has no results yet: there is no ${path}. If its runs are in another database, name that one. To start it: ${thieflabCommand('run', source)}`,
  );
}

/** As `locateSource`, but it refuses a CSV file. */
export function locateDatabase(source: string): LocatedSource {
  const located = locateSource(source);
  if (located.kind === 'database') return located;
  throw new InputError(
    `${source} is not a config or a database. Only "thieflab report" and "thieflab export" read tables.`,
  );
}

/** By its ending, or else by starting with neither the brace nor a comment of a config. */
function isTable(path: string): boolean {
  if (/\.(csv|tsv|tab|xlsx?|ods)(\.gz)?$/i.test(path)) return true;
  return !/\.json[c5]?$/i.test(path) && /^\s*[^\s{/]/.test(readOpening(path));
}
