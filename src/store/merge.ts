import { existsSync, realpathSync } from 'node:fs';
import type { Database, Statement } from 'better-sqlite3';
import { readDatabase } from './database.js';
import { guarded } from './sqlite.js';
import { inserter, Writer } from './writer.js';

export interface Merged {
  readonly added: number;
  readonly replaced: number;
  readonly total: number;
  /** The names of the experiments whose plans were met, the one that is kept first. */
  readonly experiments: readonly string[];
  /** The inputs that hold neither a plan nor a run. */
  readonly empty: readonly string[];
}

interface PlanRow {
  readonly stored_at: string;
  readonly content: string;
}

/** Copies every run of the inputs into the target, with the newest plan, all or nothing. Inputs are only read. */
export function mergeDatabases(inputs: readonly string[], targetPath: string): Merged {
  const others = inputs.filter((input) => !isSameFile(input, targetPath));
  // Every input is opened once before the target is made, so that a wrong name leaves nothing behind.
  const contents = others.map((input) =>
    readDatabase(input, (source) => ({ plans: plansOf(source), isEmpty: isEmpty(source) })),
  );
  const plans = contents.flatMap((content) => content.plans);
  const empty = others.filter((_, index) => contents[index].isEmpty);
  return writing(targetPath, (target) => {
    const count = (): number => target.prepare('SELECT count(*) FROM runs').pluck().get() as number;
    const before = count();
    let written = 0;
    for (const input of others) {
      readDatabase(input, (source) => {
        for (const table of ['machines', 'tours', 'kept'])
          copyRows(source, inserter(target, table), table, targetPath);
        written += copyRows(source, inserter(target, 'runs'), 'runs', targetPath);
      });
    }
    const newestFirst = [...plansOf(target), ...plans].sort(
      (a, b) => Date.parse(b.stored_at) - Date.parse(a.stored_at),
    );
    if (newestFirst.length > 0)
      target.prepare('INSERT OR REPLACE INTO plan VALUES (1, @stored_at, @content)').run(newestFirst[0]);
    const total = count();
    const experiments = [...new Set(newestFirst.map(({ content }): string => JSON.parse(content).name))];
    return { added: total - before, replaced: written - (total - before), total, experiments, empty };
  });
}

/** Copies the runs with these row ids into another database, with all that they need but a plan. */
export function copyRuns(source: Database, rows: readonly number[], targetPath: string): void {
  writing(targetPath, (target) => {
    const chosen = 'FROM runs WHERE rowid IN (SELECT value FROM json_each(?))';
    const selections = {
      machines: `machines WHERE id IN (SELECT machine_id ${chosen})`,
      tours: `tours WHERE id IN (SELECT tour_id ${chosen})`,
      runs: 'runs WHERE rowid IN (SELECT value FROM json_each(?))',
    };
    for (const [table, selection] of Object.entries(selections))
      copyRows(source, inserter(target, table), selection, targetPath, JSON.stringify(rows));
    copyRows(source, inserter(target, 'kept'), 'kept', targetPath);
  });
}

/** Does work in one transaction, as the database's only writer. */
function writing<T>(path: string, work: (database: Database) => T): T {
  const writer = new Writer(path);
  try {
    return writer.write(() => work(writer.database));
  } finally {
    writer.close();
  }
}

/**
 * Both sides are at the newest schema, so a row of one fits the other column by column.
 * Returns how many rows were written. An error in writing names the target, though it comes while reading.
 */
function copyRows(
  source: Database,
  insert: Statement,
  selection: string,
  targetPath: string,
  ...values: string[]
): number {
  let written = 0;
  for (const row of source
    .prepare(`SELECT * FROM ${selection}`)
    .raw()
    .iterate(...values))
    written += guarded(targetPath, () => insert.run(row).changes);
  return written;
}

function plansOf(database: Database): PlanRow[] {
  return database.prepare<[], PlanRow>('SELECT stored_at, content FROM plan').all();
}

function isEmpty(database: Database): boolean {
  return database.prepare('SELECT 1 FROM plan UNION ALL SELECT 1 FROM runs').get() === undefined;
}

function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync(a) === realpathSync(b);
}
