import { onTestFinished } from 'vitest';
import { serve } from '../../dist/src/watch/server.js';
import { infoOf } from '../../src/problem/problem.js';
import { ttp } from '../../src/problem/ttp.js';
import { Matrix } from '../../src/store/matrix.js';
import { Store } from '../../src/store/store.js';

const MACHINE = { version: '0', node: 'v0', cpu: 'none', host: 'none', workers: 2 };

/** Serves a database on a free port until the test ends. The page's script needs the built code. */
export async function served(database: string) {
  const { url, finish } = await serve({ source: database, database }, 0);
  onTestFinished(() => void finish());
  const get = async (path = '') => (await fetch(url + path)).text();
  /** The markup of each part of the page. */
  async function parts(query = 'now'): Promise<Record<string, string>> {
    const entries = Object.entries<{ html: string }>(JSON.parse(await get(`update?${query}`)).parts);
    return Object.fromEntries(entries.map(([id, { html }]) => [id, html]));
  }
  return { url, get, parts };
}

export const textOf = (html: string) =>
  html
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

export function madeUpPlan(labels = ['a', 'b'], changes: object = {}) {
  const traits = { params: {}, swept: [], needsTour: false, deterministic: false, stopsEarly: false };
  const sizes = { cities: 3, items: 2, bestKnown: null, tours: 'built', tourPath: null, tourHash: '' };
  return new Matrix({
    name: 'made-up',
    problem: infoOf(ttp),
    instances: ['one', 'two'].map((name) => ({
      name,
      hash: name,
      source: { path: 'suite:eil51_n50_uncorr_01' },
      ...sizes,
    })),
    settings: labels.map((label) => ({ label, algorithm: label, entry: label, hash: label, ...traits })),
    budgets: [{ timeLimitSeconds: 10, maxEvaluations: null }],
    seeds: [1, 2, 3],
    ...changes,
  });
}

/** A number is the objective of a run that is done, and a text the error of one that failed. */
export function recordOf(ending: number | string, disturbance: 'starved' | null = null) {
  const common = { elapsedSeconds: 10, evaluations: 5, disturbance, lostSeconds: 0, solution: null };
  return typeof ending === 'number'
    ? { ...common, status: 'done', objective: ending, error: null, trace: Float64Array.of(10, 5, ending) }
    : { ...common, status: 'failed', objective: null, error: ending, trace: new Float64Array(0) };
}

/** Stores a plan and runs of it, by their indices. */
export function store(path: string, matrix: Matrix, endings: Record<number, number | string>) {
  const opened = new Store(path, MACHINE);
  opened.savePlan(matrix.plan);
  opened.saveRuns(
    Object.entries(endings).map(([index, ending]) => [matrix.run(Number(index)), recordOf(ending)]),
  );
  opened.close();
}
