import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import Sqlite, { type Database, type Options } from 'better-sqlite3';
import { DatabaseError } from '../problem/input-error.js';

let isLoaded = false;

/** Opens a connection. The first one loads SQLite's binary, or says how to get one that fits this Node. */
export function connect(file: string | Buffer, options?: Options): Database {
  if (!isLoaded) loadBinary();
  return new Sqlite(file, options);
}

/** SQLite's extended result code, such as "IOERR_LOCK". Undefined for an error that is not SQLite's. */
export function sqliteCode(error: unknown): string | undefined {
  return error instanceof Sqlite.SqliteError ? error.code.replace('SQLITE_', '') : undefined;
}

/**
 * Whether a major version of better-sqlite3 would kill this Node, which leaves no error to catch. Version 13
 * needs Node-API 10. Version 12 aborts in a statement's destructor from Node 24.19 on (nodejs/node#65446).
 */
export function crashesOn(major: number, { node, napi }: { node: string; napi?: string }): boolean {
  const [nodeMajor, nodeMinor] = node.split('.').map(Number);
  return major >= 13 ? Number(napi) < 10 : nodeMajor > 24 || (nodeMajor === 24 && nodeMinor >= 19);
}

function loadBinary(): void {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('better-sqlite3/package.json');
  const major = Number.parseInt(require(manifest).version, 10);
  const refuse = (cause: string): never => {
    throw new DatabaseError(`${cause}\n${remedy(major, dirname(manifest))}`);
  };
  if (crashesOn(major, process.versions)) {
    refuse(
      `it was installed for another version of Node: better-sqlite3 ${major} crashes ${process.version}.`,
    );
  }
  try {
    new Sqlite(':memory:').close();
  } catch (error) {
    const { message } = error as Error;
    refuse(
      message.includes('NODE_MODULE_VERSION')
        ? `it was installed for another version of Node than ${process.version}.`
        : `the binary of better-sqlite3 ${major} cannot be loaded: ${message.split('\n')[0].replace(' Tried:', '')}`,
    );
  }
  isLoaded = true;
}

function remedy(installedMajor: number, folder: string): string {
  const root = new URL('../../../', import.meta.url);
  const project = folder
    .split(/[\\/]node_modules[\\/]/)
    .slice(0, -1)
    .join('/node_modules/');
  if (existsSync(new URL('scripts/setup.mjs', root))) {
    return `To fix it, run "npm run setup" or "npm start" in ${project}.`;
  }
  const fitting = crashesOn(13, process.versions) ? 12 : 13;
  return installedMajor === fitting
    ? `To compile it for this machine, run "npm run build-release" in ${folder}. That needs Python 3, make and a C++ compiler.`
    : `To fix it, run "npm install better-sqlite3@${fitting}" in ${project}, or install thieflab afresh.`;
}

export const DAMAGED = 'the database is damaged. Restore a copy, or try the ".recover" command of sqlite3';

export const NO_LOCKS =
  'this file system has no working file locks, which SQLite needs for writing. Put the database on another, ' +
  'such as a local disk or your home folder, or ask for it to be mounted with locks ("flock" on Lustre, the lock service on NFS)';

/** By SQLite's primary result code. */
const CAUSES: Readonly<Record<string, string>> = {
  NOTADB: 'this is not a thieflab database',
  CORRUPT: DAMAGED,
  FULL: 'the disk is full. Stored runs are safe: make room, then repeat the command',
  IOERR:
    'the disk failed, or is full or over its quota. Stored runs are safe: fix that, then repeat the command',
  READONLY: 'the database or its folder is read-only',
  CANTOPEN: 'the database cannot be opened. Check the path and its permissions',
  BUSY: 'another program is holding the database for writing. Close it, then repeat the command',
};

/** Does work on the database at `path`, and turns SQLite's errors about the file into a user's errors. */
export function guarded<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const cause = isLockError(error) ? NO_LOCKS : CAUSES[sqliteCode(error)?.split('_')[0] ?? ''];
    throw cause ? new DatabaseError(`${path}: ${cause}.`) : error;
  }
}

/** Whether the system refused to take a lock at all, as with ENOSYS. SQLite reports ENOLCK as BUSY instead. */
export function isLockError(error: unknown): boolean {
  return /^IOERR_\w*LOCK$/.test(sqliteCode(error) ?? '');
}
