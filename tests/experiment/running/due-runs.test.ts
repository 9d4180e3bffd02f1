import { copyFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { beforeAll, expect, it } from 'vitest';
import { submitExperiment } from '../../../src/experiment/cluster/submit-experiment.js';
import { type RunState, supersedes } from '../../../src/store/run-state.js';
import { MIGRATIONS, migrate } from '../../../src/store/schema.js';
import { DB, experiment, TRIANGLE } from '../../support/experiments.js';
import { frozenExperiment } from '../../support/frozen.js';
import { runInProcess } from '../../support/in-process.js';

const CHANGED = 'x.ttp has changed since the experiment was started.';
const space = experiment({ algorithms: [{ algorithm: 'rls', sweep: { patience: [1, 2] } }], seeds: 3 });
const tune = (...flags: string[]) =>
  space.run('tune', 'c.json', '--max-runs', '20', '--workers', '1', ...flags);

async function dueOnCluster(config: string, db: string, retryFailed = false) {
  const request = { config, db, thieflab: [], retryFailed, dryRun: true };
  return (await submitExperiment(request, { warn() {}, onFetch() {} })).work?.array.indices.length ?? 0;
}

beforeAll(async () => {
  expect((await tune()).code).toBe(0);
  await runInProcess(space);
});

it.each([
  ['a disturbed result', "disturbance = 'starved'", true, false],
  ['a timeout, to be retried', "status = 'timeout', objective = NULL, error = 'hung'", true, true],
  [
    'a failure that only reads like a changed input',
    `status = 'failed', objective = NULL, error = '${CHANGED}'`,
    false,
    false,
  ],
  [
    'a changed input',
    "status = 'failed', objective = NULL, error = 'x', error_code = 'INPUT_CHANGED'",
    false,
    true,
  ],
])('run, submit and tune agree about %s', async (_, change, retryFailed, isDue) => {
  const db = space.path('copy.sqlite');
  copyFileSync(space.path(DB), db);
  new Sqlite(db).exec(`UPDATE runs SET ${change}, finished_at = '2000'`).close();
  const untouched = () =>
    space.query("SELECT key FROM runs WHERE finished_at = '2000'", 'copy.sqlite').length;
  const before = untouched();
  const run = (await runInProcess(space, { db, retryFailed, dryRun: true })).due;
  const submit = await dueOnCluster(space.path('c.json'), db, retryFailed);
  await tune('--db', db, ...(retryFailed ? ['--retry-failed'] : []));
  expect({ run, submit, tune: untouched() < before }).toEqual({
    run: isDue ? 6 : 0,
    submit: isDue ? 6 : 0,
    tune: isDue,
  });
});

it('a run whose instance was edited under it is due once the old instance is back', async () => {
  const edited = experiment({
    seeds: 1,
    instances: [
      { generate: { cities: 5, itemsPerCity: 1, knapsack: 'uncorr', capacityCategory: 5 } },
      'triangle.ttp',
    ],
  });
  const onRun = () => edited.write('triangle.ttp', TRIANGLE.replace('2 100', '2 101'));
  expect(await runInProcess(edited, { onRun })).toMatchObject({ done: 1, failed: 1 });
  edited.write('triangle.ttp', TRIANGLE);
  expect(await dueOnCluster(edited.path('c.json'), edited.path(DB))).toBe(1);
  expect(await runInProcess(edited)).toMatchObject({ due: 1, done: 2 });
});

it('the upgrade to format 3 marks the changed inputs of earlier formats', () => {
  const database = new Sqlite(frozenExperiment(1).path('results', 'stored.sqlite'));
  const fail = database.prepare(
    "UPDATE runs SET status = 'failed', objective = NULL, error = ? WHERE rowid = ?",
  );
  for (const [k, error] of [CHANGED, `${CHANGED}\nAdvice.`, `It crashed\n${CHANGED}`].entries())
    fail.run(error, k + 1);
  migrate(database, MIGRATIONS);
  const codes = database.prepare('SELECT error_code FROM runs WHERE rowid <= 3 ORDER BY rowid').pluck().all();
  expect(codes).toEqual(['INPUT_CHANGED', 'INPUT_CHANGED', null]);
  database.close();
});

it('of any two records of a run, the same one is kept whichever comes first', () => {
  const bestFirst: RunState[] = [
    { status: 'done', disturbance: null, finishedAt: '3' },
    { status: 'done', disturbance: null, finishedAt: '4' },
    { status: 'done', disturbance: 'starved', finishedAt: '1' },
    { status: 'timeout', disturbance: null, finishedAt: '5' },
    { status: 'failed', disturbance: null, finishedAt: '2' },
  ];
  for (const [i, a] of bestFirst.entries())
    for (const [j, b] of bestFirst.entries()) expect(supersedes(a, b)).toBe(i < j);
});
