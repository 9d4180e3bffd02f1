import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../problem/input-error.js';
import { APPLICATION_ID, MIGRATIONS, migrate, schemaVersion } from './schema.js';

const BUSY_TIMEOUT_MS = 30_000;

const DAMAGED = 'the database is damaged. Restore a copy, or try the ".recover" command of sqlite3';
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
    const cause = error instanceof Sqlite.SqliteError && CAUSES[error.code.split('_')[1]];
    throw cause ? new InputError(`${path}: ${cause}.`) : error;
  }
}

/** Opens, checks and migrates a database, or creates it. Take `lockDatabase` first. */
export function openForWriting(path: string): Database {
  return prepared(
    path,
    () => new Sqlite(path, { timeout: BUSY_TIMEOUT_MS }),
    (database) => {
      if (!isBlank(database)) checkOurs(database, path);
      if (database.pragma('quick_check(1)', { simple: true }) !== 'ok')
        throw new InputError(`${path}: ${DAMAGED}.`);
      migrate(database);
      database.pragma('journal_mode = WAL');
      // Under WAL, only FULL keeps a committed run through a power cut.
      database.pragma('synchronous = FULL');
    },
  );
}

/** Reads one consistent state of a database, while a run may be writing it. The file is left as it is. */
export function readDatabase<T>(path: string, read: (database: Database) => T): T {
  const database = openForReading(path);
  try {
    return guarded(path, () => database.transaction(read)(database));
  } finally {
    database.close();
  }
}

function openForReading(path: string): Database {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile())
    throw new InputError(`${path}: ${file ? 'this is not a file' : 'there is no such file'}.`);
  // Only a connection that may write removes the -wal and -shm files that it has made. But it would
  // also fold a log that it finds into the file, and where nothing may be made it cannot open at all.
  const hasLog = existsSync(`${path}-wal`);
  const open = (): Database =>
    hasLog || isWritable(path)
      ? new Sqlite(path, { readonly: hasLog, timeout: BUSY_TIMEOUT_MS })
      : inMemory(readFileSync(path));
  const database = prepared(path, open, (opened) => {
    opened.pragma('query_only = ON');
    if (!isBlank(opened)) checkOurs(opened, path);
  });
  if (schemaVersion(database) === MIGRATIONS.length) return database;
  const upgraded = inMemory(database.serialize());
  database.close();
  migrate(upgraded);
  return upgraded;
}

function inMemory(image: Buffer): Database {
  // Bytes 18 and 19 of the header ask for WAL, which a database in memory cannot have.
  if (image.length > 20) image.fill(1, 18, 20);
  return new Sqlite(image.length > 0 ? image : ':memory:');
}

function prepared(path: string, open: () => Database, prepare: (database: Database) => void): Database {
  const database = guarded(path, open);
  try {
    guarded(path, () => prepare(database));
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Whether SQLite may write the file and keep its log beside it. */
export function isWritable(path: string): boolean {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (existsSync(path)) accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A new file, or one whose first run was killed before it stored anything. */
function isBlank(database: Database): boolean {
  return (
    database.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0 &&
    schemaVersion(database) === 0
  );
}

function checkOurs(database: Database, path: string): void {
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new InputError(`${path}: this is a SQLite file of another program, not a thieflab database.`);
  }
  const version = schemaVersion(database);
  if (version > MIGRATIONS.length) {
    throw new InputError(
      `${path}: a newer thieflab wrote this database (format ${version}; this one reads up to ${MIGRATIONS.length}). Update thieflab.`,
    );
  }
}
