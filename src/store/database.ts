import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { DatabaseError } from '../problem/input-error.js';
import { hasLocks, isWritable, realLocation } from './lock.js';
import { APPLICATION_ID, MIGRATIONS, migrate, schemaVersion } from './schema.js';
import { connect, DAMAGED, guarded, isLockError, sqliteCode } from './sqlite.js';

const BUSY_TIMEOUT_MS = 30_000;

/** Opens, checks and migrates a database, or creates it. Take `lockDatabase` first. */
export function openForWriting(path: string): Database {
  return guarded(path, () =>
    prepared(connect(realLocation(path), { timeout: BUSY_TIMEOUT_MS }), (database) => {
      checkOurs(database, path);
      if (database.pragma('quick_check(1)', { simple: true }) !== 'ok')
        throw new DatabaseError(`${path}: ${DAMAGED}.`);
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
    throw new DatabaseError(`${path}: ${file ? 'this is not a file' : 'there is no such file'}.`);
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
      if (isBusy || isLockError(error) || /^(CANTOPEN|READONLY)/.test(code)) return null;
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
    throw new DatabaseError(`${path}: this is a SQLite file of another program, not a thieflab database.`);
  }
  if (version > MIGRATIONS.length) {
    throw new DatabaseError(
      `${path}: a newer thieflab wrote this database (format ${version}; this one reads up to ${MIGRATIONS.length}). Update thieflab.`,
    );
  }
}

/** A larger database is copied to a temporary file. SQLite cannot hold one of 2 GiB in memory at all. */
const MAX_BYTES_IN_MEMORY = 2 ** 28;
/** The endings of the files that together hold a database's content. */
const ENDINGS = ['', '-wal', '-journal'];
const ATTEMPTS = 3;

/** A writable copy, made from the files themselves, of a database that SQLite cannot open where it is. */
function copyOfFiles(realPath: string): Database {
  const stamps = (): string[] =>
    ENDINGS.map((ending) => statSync(realPath + ending, { throwIfNoEntry: false })).map((file) =>
      file ? `${file.size} ${file.mtimeMs}` : '',
    );
  // No lock keeps a writer out, so a copy counts only if the files stayed as they were.
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = stamps();
    const endings = ENDINGS.filter((_, index) => before[index]);
    const copy =
      endings.length === 1 && statSync(realPath).size <= MAX_BYTES_IN_MEMORY
        ? inMemory(readFileSync(realPath))
        : inTemporaryFile(realPath, (file) => {
            for (const ending of endings) {
              copyFileSync(realPath + ending, file + ending, constants.COPYFILE_FICLONE);
              chmodSync(file + ending, 0o600);
            }
          });
    if (stamps().join() === before.join()) return copy;
    copy.close();
  }
  throw new DatabaseError(
    `${realPath}: it keeps changing while it is read. Repeat the command when its run has ended.`,
  );
}

/** A writable copy of one consistent state of an open database. */
function copyOfConnection(database: Database): Database {
  const pragma = (name: string): number => database.pragma(name, { simple: true }) as number;
  if (pragma('page_count') * pragma('page_size') <= MAX_BYTES_IN_MEMORY)
    return inMemory(database.serialize());
  return inTemporaryFile(database.name, (file) => database.prepare('VACUUM INTO ?').run(file));
}

function inMemory(image: Buffer): Database {
  // Bytes 18 and 19 of the header ask for WAL, which a database in memory cannot have.
  if (image.length > 20) image.fill(1, 18, 20);
  return connect(image.length > 0 ? image : ':memory:');
}

/** The file is removed as soon as it is open, so that none is left however the process ends. */
function inTemporaryFile(original: string, write: (file: string) => void): Database {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'thieflab-copy-'));
    const file = join(folder, 'copy.sqlite');
    write(file);
    const copy = connect(file);
    copy.pragma('synchronous = OFF');
    // Leaving WAL mode folds the log into the file, and from then on SQLite needs no file beside it.
    copy.pragma('journal_mode = MEMORY');
    return copy;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const lacksRoom =
      !folder || ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code ?? '') || sqliteCode(error) === 'FULL';
    if (!lacksRoom) throw error;
    throw new DatabaseError(
      `${original}: it has to be read from a temporary copy, and ${tmpdir()} cannot take one (${code}). Set TMPDIR to a folder with room.`,
    );
  } finally {
    if (folder) removeFolder(folder);
  }
}

function removeFolder(folder: string): void {
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  // Windows cannot remove an open file.
  if (process.platform === 'win32') process.once('exit', remove);
  else remove();
}
