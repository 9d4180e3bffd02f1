import { closeSync, existsSync, mkdirSync, openSync, realpathSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../problem/input-error.js';
import { guarded, isWritable } from './database.js';

/**
 * Makes this process the only writer of a database, and returns what releases it. The lock is the
 * system's, which SQLite takes on an empty file for us, so it ends with the process however that ends.
 */
export function lockDatabase(path: string): () => void {
  mkdirSync(dirname(path), { recursive: true });
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile())
    throw new InputError(`${path}: this is not a file. Name a database file.`);
  if (!isWritable(path)) throw new InputError(`${path}: the database or its folder is read-only.`);
  const lockPath = `${existing ? realpathSync(path) : path}-lock`;
  const inode = (): number | undefined => statSync(lockPath, { throwIfNoEntry: false })?.ino;

  for (;;) {
    if (!existsSync(lockPath)) closeSync(openSync(lockPath, 'a'));
    const opened = inode();
    const lock = guarded(path, () => new Sqlite(lockPath, { timeout: 200 }));
    guarded(path, () => hold(lock, path));
    // The last holder may have removed the file between our opening and our locking it.
    if (opened !== undefined && inode() === opened) {
      return () => {
        // Windows cannot remove an open file.
        if (process.platform !== 'win32') rmSync(lockPath, { force: true });
        lock.close();
      };
    }
    lock.close();
  }
}

function hold(lock: Sqlite.Database, path: string): void {
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (!(error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY')) throw error;
    throw new InputError(
      `${path}: another thieflab is already running on this database. Wait for it to end, or choose another file with --db.`,
    );
  }
}
