import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '../problem/input-error.js';
import { DAMAGED, guarded, isLockFault } from './faults.js';
import { hasLocks, isWritable, realLocation } from './file-system.js';
import { copyOfConnection, copyOfFiles } from './private-copy.js';
import { APPLICATION_ID, MIGRATIONS, migrate, schemaVersion } from './schema.js';
import { connect, sqliteCode } from './sqlite.js';

export { guarded };

const BUSY_TIMEOUT_MS = 30_000;

/** Opens, checks and migrates a database, or creates it. Take `lockDatabase` first. */
export function openForWriting(path: string): Database {
  return guarded(path, () =>
    prepared(connect(realLocation(path), { timeout: BUSY_TIMEOUT_MS }), (database) => {
      checkOurs(database, path);
      if (database.pragma('quick_check(1)', { simple: true }) !== 'ok')
        throw new InputError(`${path}: ${DAMAGED}.`);
      migrate(database);
      database.pragma('journal_mode = WAL');
      // Under WAL, only FULL keeps a committed run through a power cut.
      database.pragma('synchronous = FULL');
      // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this.
      database.pragma('fullfsync = ON');
    }),
  );
}

/** Reads one consistent state of a database, while a run may be writing it. The file is left as it is. */
export function readDatabase<T>(path: string, read: (database: Database) => T): T {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile())
    throw new InputError(`${path}: ${file ? 'this is not a file' : 'there is no such file'}.`);
  return guarded(path, () => {
    const database = openForReading(path);
    try {
      database.pragma('query_only = ON');
      return database.transaction(read)(database);
    } finally {
      database.close();
    }
  });
}

/** The database itself where that is possible and its format is current, and otherwise an upgraded copy. */
function openForReading(path: string): Database {
  const realPath = realLocation(path);
  const inPlace = openInPlace(realPath);
  const database = prepared(inPlace ?? copyOfFiles(realPath), (opened) => checkOurs(opened, path));
  if (!inPlace) return prepared(database, migrate);
  if (schemaVersion(database) === MIGRATIONS.length) return database;
  try {
    return prepared(copyOfConnection(database), migrate);
  } finally {
    database.close();
  }
}

/** Null where SQLite cannot make the files that it needs beside the database, or cannot lock them. */
function openInPlace(realPath: string): Database | null {
  // Only a connection that may write removes the -wal and -shm files that it has made. But it would
  // also fold a log that it finds into the file.
  const hasLog = existsSync(`${realPath}-wal`);
  const writable = isWritable(realPath);
  if (!hasLog && !writable) return null;
  const database = connect(realPath, { readonly: hasLog, timeout: 0 });
  try {
    schemaVersion(database);
  } catch (error) {
    const code = sqliteCode(error) ?? '';
    // A file system without locks looks busy for ever, so that is ruled out before any waiting.
    const isBusy = code.startsWith('BUSY');
    if (!(isBusy && writable && hasLocks(dirname(realPath)))) {
      database.close();
      if (isBusy || isLockFault(error) || /^(CANTOPEN|READONLY)/.test(code)) return null;
      throw error;
    }
  }
  database.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
  return database;
}

/** Returns the connection once `prepare` has succeeded, and closes it otherwise. */
function prepared(database: Database, prepare: (database: Database) => void): Database {
  try {
    prepare(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** A blank file passes: it is new, or its first run was killed before it stored anything. */
function checkOurs(database: Database, path: string): void {
  const version = schemaVersion(database);
  if (version === 0 && database.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0) return;
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new InputError(`${path}: this is a SQLite file of another program, not a thieflab database.`);
  }
  if (version > MIGRATIONS.length) {
    throw new InputError(
      `${path}: a newer thieflab wrote this database (format ${version}; this one reads up to ${MIGRATIONS.length}). Update thieflab.`,
    );
  }
}
