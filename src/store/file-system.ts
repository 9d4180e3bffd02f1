import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, lstatSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { isLockFault } from './faults.js';
import { connect, sqliteCode } from './sqlite.js';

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
export function tryLock(file: string, timeoutMs: number): Database | null {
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
    if (isLockFault(error)) return false;
    throw error;
  } finally {
    rmSync(file, { force: true });
  }
}
