import { InputError } from '../problem/input-error.js';
import { sqliteCode } from './sqlite.js';

export const DAMAGED = 'the database is damaged. Restore a copy, or try the ".recover" command of sqlite3';

export const NO_LOCKS =
  'this file system has no working file locks, which SQLite needs for writing. Put the database on another with --db, ' +
  'such as a local disk or your home folder, or ask for it to be mounted with locks ("flock" on Lustre, the lock service on NFS)';

/** By SQLite's primary result code. */
const CAUSES: Readonly<Record<string, string>> = {
  NOTADB: 'this is not a thieflab database',
  CORRUPT: DAMAGED,
  FULL: 'the disk is full. Stored runs are safe: make room, then repeat the command',
  IOERR:
    'the disk failed, or is full or over its quota. Stored runs are safe: see to it, then repeat the command',
  READONLY: 'the database or its folder is read-only',
  CANTOPEN: 'the database cannot be opened. Check the path and its permissions',
  BUSY: 'another program is holding the database for writing. Close it, then repeat the command',
};

/** Does work on the database at `path`, and turns SQLite's troubles with the file into a user's errors. */
export function guarded<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const cause = isLockFault(error) ? NO_LOCKS : CAUSES[sqliteCode(error)?.split('_')[0] ?? ''];
    throw cause ? new InputError(`${path}: ${cause}.`) : error;
  }
}

/** Whether the system refused to take a lock at all, as with ENOSYS. SQLite reports ENOLCK as BUSY instead. */
export function isLockFault(error: unknown): boolean {
  return /^IOERR_\w*LOCK$/.test(sqliteCode(error) ?? '');
}
