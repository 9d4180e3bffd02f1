import type { Database } from 'better-sqlite3';

/** "TTPL": marks a SQLite file as ours. */
export const APPLICATION_ID = 0x5454504c;

/**
 * Step k takes a database from version k to k + 1. To change the schema, add a step; never edit one.
 * Every id is a hash of content, so databases are joined by copying rows. docs/database.md has the details.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE plan (
     id INTEGER PRIMARY KEY CHECK (id = 1),
     stored_at TEXT NOT NULL,
     content TEXT NOT NULL
   ) STRICT;
   CREATE TABLE machines (
     id TEXT PRIMARY KEY,
     version TEXT NOT NULL,
     node TEXT NOT NULL,
     cpu TEXT NOT NULL,
     host TEXT NOT NULL,
     workers INTEGER NOT NULL
   ) STRICT;
   CREATE TABLE tours (
     id TEXT PRIMARY KEY,
     cities BLOB NOT NULL
   ) STRICT;
   CREATE TABLE runs (
     key TEXT PRIMARY KEY,
     instance_hash TEXT NOT NULL,
     tour_id TEXT,
     setting_hash TEXT NOT NULL,
     time_limit_seconds REAL,
     max_evaluations INTEGER,
     seed INTEGER NOT NULL,
     status TEXT NOT NULL CHECK (status IN ('done', 'failed', 'timeout')),
     objective REAL CHECK ((objective IS NOT NULL) = (status = 'done')),
     elapsed_seconds REAL NOT NULL,
     evaluations INTEGER NOT NULL,
     disturbance TEXT,
     lost_seconds REAL NOT NULL,
     machine_id TEXT NOT NULL,
     finished_at TEXT NOT NULL,
     instance TEXT NOT NULL,
     algorithm TEXT NOT NULL,
     params TEXT NOT NULL,
     error TEXT,
     trace BLOB,
     picked BLOB,
     tour BLOB
   ) STRICT;`,
  `ALTER TABLE machines ADD COLUMN cores INTEGER;
   ALTER TABLE runs ADD COLUMN bound REAL;
   ALTER TABLE runs ADD COLUMN front_points BLOB;
   ALTER TABLE runs ADD COLUMN front_solutions BLOB;`,
  // Earlier formats have only the error's text to tell that an input changed during a run.
  `ALTER TABLE machines ADD COLUMN os TEXT;
   ALTER TABLE machines ADD COLUMN memory_bytes INTEGER;
   ALTER TABLE runs ADD COLUMN error_code TEXT;
   ALTER TABLE runs ADD COLUMN metrics TEXT;
   ALTER TABLE runs ADD COLUMN parts TEXT;
   ALTER TABLE runs ADD COLUMN command_line TEXT;
   ALTER TABLE runs ADD COLUMN refused TEXT;
   CREATE TABLE kept (
     hash TEXT NOT NULL,
     older_hash TEXT NOT NULL,
     PRIMARY KEY (hash, older_hash)
   ) STRICT;
   UPDATE runs SET error_code = 'INPUT_CHANGED'
   WHERE substr(error, 1, instr(error || char(10), char(10)) - 1) GLOB '*has changed since the experiment was started.';`,
];

export function schemaVersion(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** Takes every missing step in one transaction, so that a database is never between two versions. */
export function migrate(database: Database, steps: readonly string[] = MIGRATIONS): void {
  if (schemaVersion(database) >= steps.length) return;
  database
    .transaction(() => {
      for (const step of steps.slice(schemaVersion(database))) database.exec(step);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${steps.length}`);
    })
    .immediate();
}
