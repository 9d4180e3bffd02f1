import {
  closeSync,
  existsSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  rmSync,
  truncateSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import type { Database, Statement } from 'better-sqlite3';
import { DatabaseError } from '../problem/input-error.js';
import { thieflabCommand } from '../problem/shell-command.js';
import { openForWriting } from './database.js';
import { fileId, lockDatabase, realLocation } from './lock.js';
import { type RunState, supersedes } from './run-state.js';
import { schemaVersion } from './schema.js';
import { guarded } from './sqlite.js';

/** The first pages hold the schema and the root of every table, so no two databases have the same. */
const HEAD_BYTES = 65_536;
const CHECKPOINT_MS = 800;

/**
 * The one connection that writes a database, which holds its lock until it is closed. The system lets a file be removed
 * or replaced while it is open, and whatever is written after that would vanish with the process. So the writer
 * remembers which files it opened, and saves their content elsewhere if they are gone.
 */
export class Writer {
  readonly database: Database;
  private readonly unlock: () => void;
  private readonly realPath: string;
  /** The database, its log and the log's index, with what `fileId` gave for them at the start. */
  private readonly files: ReadonlyMap<string, string | undefined>;
  /** It stays open, since closing any descriptor of a file drops SQLite's locks on it. */
  private readonly descriptor: number;
  private lastSeen: FileContent;
  private isOverwritten = false;
  private hasMoved = false;

  constructor(readonly path: string) {
    this.unlock = lockDatabase(path);
    try {
      this.realPath = realLocation(path);
      this.database = openForWriting(path);
      this.descriptor = openSync(this.realPath, 'r');
      // The first read in WAL mode makes the log.
      guarded(path, () => schemaVersion(this.database));
      this.lastSeen = guarded(path, () => this.content());
    } catch (error) {
      this.unlock();
      throw error;
    }
    const files = [resolve(path), `${this.realPath}-wal`, `${this.realPath}-shm`];
    this.files = new Map(files.map((file) => [file, fileId(file)]));
  }

  /** Does work in one transaction. */
  write<T>(work: () => T): T {
    return guarded(this.path, () => {
      this.checkContent();
      const result = this.database.transaction(work).immediate();
      this.lastSeen = this.content();
      return result;
    });
  }

  /** Whether the path no longer leads to what is being written. Then stop, and call `close`. */
  isLost(): boolean {
    this.checkContent();
    this.hasMoved ||= [...this.files].some(([file, id]) => fileId(file) !== id);
    return this.isOverwritten || this.hasMoved;
  }

  /** If the database is lost, this saves a copy and throws an error that says where. */
  close(): void {
    const event = `${this.path} was removed or replaced while runs were being stored in it.`;
    const loss = this.isLost() ? rescue(this.path, event, (copy) => copyInto(this.database, copy)) : null;
    try {
      // An overwritten file is another database now, into which SQLite must not fold our log.
      if (this.isOverwritten) truncateSync(`${this.realPath}-wal`);
      else {
        // Closing folds the log into the file only if no reader is left, and a copy of the file alone should be whole.
        this.database.pragma('busy_timeout = 300');
        this.database.pragma('wal_checkpoint(TRUNCATE)');
      }
    } catch {
      // On a full disk the runs stay in the log, where they are as safe.
    }
    const [[main, mainId], ...logs] = this.files;
    const isReplaced = this.isOverwritten || fileId(main) !== mainId;
    this.database.close();
    closeSync(this.descriptor);
    // SQLite would take our log for that of whatever database is at the path now.
    for (const [file, id] of logs) if (isReplaced && fileId(file) === id) rmSync(file, { force: true });
    this.unlock();
    if (loss) throw loss;
  }

  /** Only a checkpoint changes the file's content. If that has changed without one, another file was copied over it. */
  private checkContent(): void {
    if (this.isOverwritten || fstatSync(this.descriptor).mtimeMs === this.lastSeen.modified) return;
    const before = this.lastSeen;
    let now = this.content();
    const isUnexplained = (): boolean =>
      now.checkpoints === before.checkpoints && !now.head.equals(before.head);
    // Another program's checkpoint is counted only once it has written and synced the file.
    for (let waited = 0; isUnexplained() && waited < CHECKPOINT_MS; waited += 20) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      now = this.content();
    }
    this.isOverwritten = isUnexplained();
    if (this.isOverwritten) this.database.pragma('wal_autocheckpoint = 0');
    this.lastSeen = now;
  }

  private content(): FileContent {
    const modified = fstatSync(this.descriptor).mtimeMs;
    const head = Buffer.alloc(HEAD_BYTES);
    readSync(this.descriptor, head, 0, HEAD_BYTES, 0);
    return { modified, head, checkpoints: JSON.stringify(this.database.pragma('wal_checkpoint(NOOP)')) };
  }
}

/**
 * Lets `save` write a new database in the first folder that can take one, when that at `path` cannot keep its runs.
 * Returns the error that tells the user of the event, and where the runs are.
 */
export function rescue(path: string, event: string, save: (copy: string) => void): DatabaseError {
  const name = `${basename(path).replace(/\.\w+$/, '')}.rescued-${Date.now()}.sqlite`;
  let cause = '';
  for (const folder of [dirname(path), '.', tmpdir()]) {
    const copy = resolve(folder, name);
    try {
      mkdirSync(dirname(copy), { recursive: true });
      save(copy);
      const command = thieflabCommand('merge', copy, '--db', path);
      return new DatabaseError(
        `${event}\nThey are saved in ${copy}. Before you start again, put them back:\n  ${command}`,
      );
    } catch (error) {
      cause ||= (error as Error).message;
      for (const file of ['', '-wal', '-shm', '-journal'].map((ending) => copy + ending).filter(existsSync))
        rmSync(file);
    }
  }
  return new DatabaseError(`${event}\nThey could not be saved anywhere else: ${cause}`);
}

interface FileContent {
  readonly modified: number;
  readonly head: Buffer;
  /** How long the log is, and how much of it has been folded into the file. */
  readonly checkpoints: string;
}

function copyInto(database: Database, path: string): void {
  const file = openSync(path, 'wx');
  try {
    database.prepare('VACUUM INTO ?').run(path);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** The statement by which both a run and a merge add a row to a table. It takes every column, in order. */
export function inserter(database: Database, table: string): Statement {
  const columns = database.prepare('SELECT name FROM pragma_table_info(?)').pluck().all(table);
  const insert = `INSERT INTO ${table} VALUES (${columns.map(() => '?').join(', ')}) ON CONFLICT`;
  if (table !== 'runs') return database.prepare(`${insert} DO NOTHING`);
  const update = columns.map((column) => `${column} = excluded.${column}`).join(', ');
  const stateIn = (row: string): string =>
    `json_object('status', ${row}.status, 'disturbance', ${row}.disturbance, 'finishedAt', ${row}.finished_at, 'machineId', ${row}.machine_id)`;
  const parsed = (json: string): RunState => JSON.parse(json);
  database.function('supersedes', (run: string, rival: string) =>
    Number(supersedes(parsed(run), parsed(rival))),
  );
  return database.prepare(
    `${insert} (key) DO UPDATE SET ${update} WHERE supersedes(${stateIn('excluded')}, ${stateIn('runs')})`,
  );
}
