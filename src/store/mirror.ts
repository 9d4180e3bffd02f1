import { statSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { readDatabase } from './database.js';
import { decodeDoubles, decodePoints } from './encoding.js';
import { readKept } from './kept-settings.js';
import { realLocation } from './lock.js';
import type { StoredPlan } from './plan.js';
import { parsePlan } from './plan.js';
import { type RunRow, runRows } from './planned-runs.js';
import { type Curves, readMachines } from './read-results.js';
import type { Machine } from './results.js';

/** A commit reaches the log before a reader can see it, so a file that changed this recently is read again. */
const SETTLING_MS = 3000;

/** A copy in memory of a database's plan and runs, without their solutions, that catches up by reading only what is new. */
export class Mirror {
  /** Null until the database has one. */
  plan: (StoredPlan & { readonly workers: number }) | null = null;
  rows: RunRow[] = [];
  /** By `rowid`. */
  readonly curves: Map<number, Curves> = new Map();
  machines: ReadonlyMap<string, Machine> = new Map();
  private planText?: string;
  private lastRow = 0;
  private checksum = '';
  private stamp: string | null = null;

  constructor(readonly path: string) {}

  /** Found out without opening the database. */
  mayBeBehind(): boolean {
    return this.stamp === null || this.stamp !== stampOf(this.path);
  }

  /** Returns whether anything was new. */
  catchUp(): boolean {
    const stamp = stampOf(this.path);
    const changes = readDatabase(this.path, (database) => [this.readRuns(database), this.readPlan(database)]);
    this.stamp = stamp;
    return changes.includes(true);
  }

  private readPlan(database: Database): boolean {
    const text = database.prepare<[], string>('SELECT content FROM plan').pluck().get();
    const kept = readKept(database);
    if (text === this.planText && kept.length === (this.plan?.kept?.length ?? 0)) return false;
    this.plan = text === undefined ? null : { ...parsePlan(text, this.path), kept };
    this.planText = text;
    return true;
  }

  /** A retry or a merge replaces a row where it stands. Then the sums over the known rows differ, and all are read again. */
  private readRuns(database: Database): boolean {
    const sums = (filter: string): string =>
      `json_array(${['count(*)', 'total(objective)', 'total(elapsed_seconds)', 'max(finished_at)'].map((sum) => sum + filter)})`;
    const [ofKnown, ofAll, lastRow] = database
      .prepare(`SELECT ${sums(' FILTER (WHERE rowid <= @known)')}, ${sums('')}, max(rowid) FROM runs`)
      .raw()
      .get({ known: this.lastRow }) as [string, string, number | null];
    if (ofAll === this.checksum) return false;
    const after = ofKnown === this.checksum ? this.lastRow : 0;
    // Should the reading fail halfway, the next one starts afresh.
    this.checksum = '';
    if (after === 0) {
      this.rows = [];
      this.curves.clear();
    }
    for (const row of runRows(database, true, after)) this.rows.push(row);
    const blobs = database.prepare<[number], [number, Buffer, Buffer | null]>(
      'SELECT rowid, trace, front_points FROM runs WHERE rowid > ? AND trace IS NOT NULL',
    );
    for (const [row, trace, points] of blobs.raw().iterate(after))
      this.curves.set(row, { trace: decodeDoubles(trace), front: points ? decodePoints(points) : undefined });
    this.machines = readMachines(database);
    this.lastRow = lastRow ?? 0;
    this.checksum = ofAll;
    return true;
  }
}

/** Changes whenever the database does. Null where it has only just changed. */
function stampOf(path: string): string | null {
  const realPath = realLocation(path);
  const files = [realPath, `${realPath}-wal`].map((name) => statSync(name, { throwIfNoEntry: false }));
  if (files.some((file) => file && Math.abs(Date.now() - file.mtimeMs) < SETTLING_MS)) return null;
  return files.map((file) => file && `${file.ino} ${file.size} ${file.mtimeMs}`).join();
}
