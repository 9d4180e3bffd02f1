import { randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { DatabaseError } from '../problem/input-error.js';
import { connect, guarded, isLockError, NO_LOCKS, sqliteCode } from './sqlite.js';

const LOCK_TIMEOUT_MS = 200;

/**
 * Makes this process the only writer of a database, and returns what releases it. The lock is the system's,
 * which SQLite takes on the empty file `<database>-<name>` for us, so it ends with the process however that ends.
 */
export function lockDatabase(path: string, name: 'lock' | 'submit-lock' = 'lock'): () => void {
  mkdirSync(dirname(path), { recursive: true });
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile())
    throw new DatabaseError(`${path}: this is not a file. Name a database file.`);
  const realPath = realLocation(path);
  if (!existsSync(dirname(realPath)))
    throw new DatabaseError(
      `${path}: this is a link into ${dirname(realPath)}, and there is no such folder.`,
    );
  if (!isWritable(realPath)) throw new DatabaseError(`${path}: the database or its folder is read-only.`);
  const lockPath = `${realPath}-${name}`;

  for (;;) {
    if (!existsSync(lockPath)) closeSync(openSync(lockPath, 'a'));
    const opened = fileId(lockPath);
    const lock = guarded(path, () => tryLock(lockPath, LOCK_TIMEOUT_MS));
    if (!lock) {
      if (!guarded(path, () => hasLocks(dirname(realPath)))) throw new DatabaseError(`${path}: ${NO_LOCKS}.`);
      throw new DatabaseError(
        `${path}: another thieflab is already running on this database. Wait for it to end, or choose another database file.`,
      );
    }
    // The last holder may have removed the file between our opening and our locking it.
    if (opened !== undefined && fileId(lockPath) === opened) {
      return () => {
        // Windows cannot remove an open file. And if ours was removed, the one at its path is another writer's.
        if (process.platform !== 'win32' && fileId(lockPath) === opened) rmSync(lockPath, { force: true });
        lock.close();
      };
    }
    lock.close();
  }
}

/** Tells a file from any other that takes its path while it is open. Undefined where the path leads to none. */
export function fileId(path: string): string | undefined {
  try {
    return String(statSync(path, { bigint: true }).ino);
  } catch {
    return undefined;
  }
}

/** Where a file is, or will be, once symbolic links are followed. SQLite keeps its log beside that place. */
export function realLocation(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  const folder = existsSync(dirname(path)) ? realpathSync.native(dirname(path)) : resolve(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  // A circle of links never gets here: the caller's stat has refused it.
  return isLink ? realLocation(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

/** Whether SQLite may write the file and keep its log beside it. */
export function isWritable(realPath: string): boolean {
  try {
    accessSync(dirname(realPath), constants.W_OK);
    if (existsSync(realPath)) accessSync(realPath, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Takes the system's exclusive lock on an empty file, until the connection is closed. Null if it is busy. */
function tryLock(file: string, timeoutMs: number): Database | null {
  const lock = connect(file, { timeout: timeoutMs });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return lock;
  } catch (error) {
    lock.close();
    if (sqliteCode(error) === 'BUSY') return null;
    throw error;
  }
}

/** Whether locks work in a writable folder. Nobody holds a new file, so if that is busy too, they do not. */
export function hasLocks(folder: string): boolean {
  const file = join(folder, `.lock-test-${randomUUID()}`);
  try {
    return tryLock(file, 0)?.close() !== undefined;
  } catch (error) {
    if (isLockError(error)) return false;
    throw error;
  } finally {
    rmSync(file, { force: true });
  }
}
