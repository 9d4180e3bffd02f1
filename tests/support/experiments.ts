import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { jsonLines } from '../../src/cli/printing/export-text.js';
import { exportTable } from '../../src/library/export.js';
import { workspace } from './cli.js';

/** Three cities on a 3-4-5 triangle. The tour 1, 2, 3 takes 12 with no items, and 17 with item 2, which pays 100. */
export const TRIANGLE = `PROBLEM NAME: triangle
DIMENSION: 3
NUMBER OF ITEMS: 2
CAPACITY OF KNAPSACK: 10
MIN SPEED: 0.5
MAX SPEED: 1
RENTING RATIO: 1
EDGE_WEIGHT_TYPE: CEIL_2D
NODE_COORD_SECTION (INDEX, X, Y):
1 0 0
2 3 0
3 3 4
ITEMS SECTION (INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER):
1 20 10 2
2 100 10 3
`;

export const tourFile = (...cities: number[]) =>
  `TYPE: TOUR\nDIMENSION: ${cities.length}\nTOUR_SECTION\n${cities.join('\n')}\n-1\n`;

export const generated = (cities: number, seed = 1) => ({
  generate: { cities, itemsPerCity: 3, knapsack: 'uncorr', capacityCategory: 5, seed },
});

export const DB = 'results/c.sqlite';

/** A workspace with `triangle.ttp` and `c.json`, a small config into which `changes` are merged. */
export function experiment(changes: object = {}, files: Parameters<typeof workspace>[0] = {}) {
  const base = { instances: ['triangle.ttp'], algorithms: ['rls'], seeds: 1, maxEvaluations: 100 };
  const space = workspace({ 'triangle.ttp': TRIANGLE, 'c.json': { ...base, ...changes }, ...files });

  /** Asks SQLite itself, as a user's script would. */
  function query(sql: string, path = DB): Record<string, unknown>[] {
    const database = new Sqlite(space.path(path), { fileMustExist: true });
    try {
      return database.prepare(sql).all() as Record<string, unknown>[];
    } finally {
      database.close();
    }
  }

  /** 0 until the database has its tables. */
  function stored(): number {
    try {
      return existsSync(space.path(`${DB}-wal`)) || query('PRAGMA user_version')[0].user_version
        ? (query('SELECT count(*) AS n FROM runs')[0].n as number)
        : 0;
    } catch {
      return 0;
    }
  }

  /** What `export --format json --solutions` prints, without the cost of a process. */
  function rows(path = DB) {
    let text = '';
    exportTable([{ kind: 'database', path: space.path(path) }], { solutions: true }, ({ rows: all }) => {
      text = [...jsonLines(all)].join('');
    });
    return JSON.parse(text);
  }

  return {
    ...space,
    query,
    stored,
    configure: (more: object) => space.write('c.json', { ...base, ...changes, ...more }),
    rows,
  };
}

export const withoutTimings = (rows: object[]) => rows.map((row) => ({ ...row, elapsedSeconds: 0 }));

export async function until(condition: () => boolean) {
  for (const deadline = Date.now() + 30_000; !condition(); await setTimeout(20)) {
    if (Date.now() > deadline) throw new Error(`Still not true: ${condition}`);
  }
}

/** A process that has ended, but that no parent has reaped yet, is not alive. */
export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    return !(existsSync('/proc') && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')));
  } catch {
    return false;
  }
}
