import { closeSync, existsSync, mkdirSync, openSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../problem/input-error.js';
import { guarded, NO_LOCKS } from './faults.js';
import { hasLocks, isWritable, realLocation, tryLock } from './file-system.js';

const PATIENCE_MS = 200;

/**
 * Makes this process the only writer of a database, and returns what releases it. The lock is the system's,
 * which SQLite takes on the empty file `<database>-<name>` for us, so it ends with the process however that ends.
 */
export function lockDatabase(path: string, name: 'lock' | 'submit-lock' = 'lock'): () => void {
  mkdirSync(dirname(path), { recursive: true });
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile())
    throw new InputError(`${path}: this is not a file. Name a database file.`);
  const realPath = realLocation(path);
  if (!existsSync(dirname(realPath)))
    throw new InputError(`${path}: this is a link into ${dirname(realPath)}, and there is no such folder.`);
  if (!isWritable(realPath)) throw new InputError(`${path}: the database or its folder is read-only.`);
  const lockPath = `${realPath}-${name}`;
  const inode = (): number | undefined => statSync(lockPath, { throwIfNoEntry: false })?.ino;

  for (;;) {
    if (!existsSync(lockPath)) closeSync(openSync(lockPath, 'a'));
    const opened = inode();
    const lock = guarded(path, () => tryLock(lockPath, PATIENCE_MS));
    if (!lock) {
      if (!guarded(path, () => hasLocks(dirname(realPath)))) throw new InputError(`${path}: ${NO_LOCKS}.`);
      throw new InputError(
        `${path}: another thieflab is already running on this database. Wait for it to end, or choose another file with --db.`,
      );
    }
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
