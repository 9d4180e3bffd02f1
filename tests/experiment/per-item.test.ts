import { expect, it } from 'vitest';
import { assignShards } from '../../src/experiment/plan/shards.js';
import { isLate } from '../../src/report/analysis/fairness.js';
import { Matrix } from '../../src/store/matrix.js';
import { budgetOn } from '../../src/store/results.js';
import { read, readFiles } from '../sources/reading.js';
import { workspace } from '../support/cli.js';
import { dataRows, hasData } from '../support/data.js';
import { DB, experiment, generated } from '../support/experiments.js';

const budget = { timeLimitSeconds: { perItem: 0.1 }, maxEvaluations: null };

it('a limit per item is rounded up to whole seconds, without an error of rounding', () => {
  const seconds = [0, 30, 31, 49, 9980].map((items) => budgetOn(budget, { items }).timeLimitSeconds);
  expect(seconds).toEqual([1, 3, 4, 5, 998]);
});

it('gives each run its own seconds, and stays one budget when resumed, reported and exported', async () => {
  const instances = [generated(11), generated(31)];
  const space = experiment({ instances, algorithms: ['dh'], ...budget, maxEvaluations: undefined });
  expect(await space.run('run', 'c.json')).toMatchObject({ code: 0 });
  expect(space.rows().map((row) => row.timeLimitSeconds)).toEqual([3, 9]);
  expect((await space.run('run', 'c.json')).stderr).toContain('2 done, 0 failed, 0 to run');

  const results = read([space.path(DB)]);
  expect(results.budgets).toEqual([budget]);
  expect(results.runs.map((run) => isLate({ ...run, elapsedSeconds: 8.9 }, results))).toEqual([true, false]);
  const { stdout } = await space.run('export', 'c.json');
  expect(readFiles({ 'runs.csv': stdout }).budgets).toEqual([budget]);
});

it('shards are balanced by the seconds of their runs', () => {
  const instances = [10, 10, 10, 30].map((items, k) => ({ hash: `${k}`, cities: 100 - items, items }));
  const plan = { instances, settings: [{ hash: 'a' }], budgets: [budget], seeds: [1] };
  expect([...assignShards(new Matrix(plan as never), 2)]).toEqual([2, 2, 2, 1]);
});

it.skipIf(!hasData)("published:thop has each of ACO++'s runs", () => {
  const { instances, runs, budgets } = read(['published:thop']);
  expect(budgets).toEqual([budget]);
  expect(runs.map((run) => `${instances[run.instance].name} run${run.seed} ${run.objective}`).join()).toBe(
    dataRows('thop', 'acopp-runs.csv')
      .flatMap(({ instance, ...cells }) =>
        Object.entries(cells).map((cell) => `${instance} ${cell.join(' ')}`),
      )
      .join(),
  );
});

it.each([
  [5, 31, 0],
  [1, 1, 1],
])(
  'beside a run of %d s, published:thop has runs only if that is their limit too',
  (seconds, runs, reported) => {
    const csv = `instance,label,seed,timeLimitSeconds,objective\neil51_01_bsc_01_01,X,1,${seconds},5000`;
    const results = read([workspace({ 'a.csv': csv }).path('a.csv'), 'published:thop']);
    expect([results.budgets.length, results.runs.length, results.reported?.length ?? 0]).toEqual([
      1,
      runs,
      reported,
    ]);
  },
);
