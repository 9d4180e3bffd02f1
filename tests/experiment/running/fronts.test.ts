import { describe, expect, it } from 'vitest';
import { hypervolume } from '../../../src/problem/bttp/hypervolume.js';
import { mergeDatabases } from '../../../src/store/merge.js';
import { readStoredResults } from '../../../src/store/read-results.js';
import { competitionTerms } from '../../../src/suite/competition.js';
import { referenceHypervolumes } from '../../../src/suite/reference-values.js';
import { dataRows, hasData } from '../../support/data.js';
import { DB, experiment } from '../../support/experiments.js';
import { runInProcess } from '../../support/in-process.js';

const terms = { path: 'triangle.ttp', ideal: { time: 12, profit: 100 }, nadirTime: 22 };
/** With nothing, the tour takes 12. With item 2, which pays 100, it takes 17: halfway to the nadir. */
const X_FILE = '1 2 3\n0 0\n\n0 1 2\n0 1\n';
const FRONT = [
  { time: 12, profit: 0, tour: [1, 2, 3], items: [] },
  { time: 17, profit: 100, tour: [1, 2, 3], items: [2] },
];

it('a module and a command return fronts, which are scored, stored, sharded and merged', async () => {
  const module = `export default { solve: ({ instance }) => ({ front: [[0, 0], [0, instance.frontTerms.nadirTime > 17]]
    .map((picked) => ({ tour: [0, 1, 2], picked })) }) };`;
  const command = ['sh', '-c', '[ "$2" -le 100 ] && cp "$0" "$1"', 'front.x', '{solution}', '{maxSolutions}'];
  const space = experiment(
    {
      problem: 'bttp',
      instances: [terms],
      algorithms: [{ module: 'm.mjs' }, { command }],
      timeLimitSeconds: 20,
    },
    { 'm.mjs': module, 'front.x': X_FILE },
  );
  const shards = [1, 2].map((index) => space.path(`${index}.sqlite`));
  for (const [k, db] of shards.entries())
    await runInProcess(space, { db, shard: { index: k + 1, count: 2 } });
  mergeDatabases(shards, space.path(DB));
  const done = { objective: 0.5, front: FRONT };
  expect(space.rows()).toMatchObject([done, done]);
  expect(readStoredResults(space.path(DB), { traces: true }).runs[0].front).toEqual(
    FRONT.map(({ time, profit }) => ({ time, profit })),
  );

  await space.run('view', 'c.json', '--save-solution', 'best.x');
  expect([space.read('best.x'), space.read('best.f')]).toEqual([
    '1 2 3\n0 0\n\n1 2 3\n0 1\n\n',
    '12 0\n17 100\n',
  ]);

  // Other terms make other runs.
  space.configure({
    instances: [
      { ...terms, nadirTime: 32 },
      { ...terms, name: 'one', maxSolutions: 1 },
    ],
  });
  expect((await runInProcess(space)).toRun).toBe(4);
  const over = 'invalid solution: the front has 2 solutions, over the limit of 1';
  expect(space.rows().map(({ objective, error }) => objective ?? error)).toEqual([0.75, 0.75, over, over]);
});

it('evaluate scores a front from its solutions, whatever the file beside it claims', async () => {
  const space = experiment({}, { 'a.x': X_FILE, 'a.f': '12 0\n14.5 100\n' });
  const flags = ['--problem', 'bttp', '--ideal', '12,100', '--nadir-time', '22', '--json'];
  const [solutions, claims] = await Promise.all(
    ['a.x', 'a.f'].map((file) => space.run('evaluate', 'triangle.ttp', file, ...flags)),
  );
  expect(JSON.parse(solutions.stdout)).toMatchObject({
    valid: true,
    objective: 0.5,
    verified: true,
    front: [{ time: 12 }, { time: 17 }],
  });
  expect(solutions.stderr).toContain('a.f claims time 14.5');
  expect(JSON.parse(claims.stdout)).toMatchObject({ objective: 0.75, verified: false });
});

it('the terms of a front are refused for another problem', async () => {
  await expect(runInProcess(experiment({ maxSolutions: 5 }))).rejects.toThrow(/c\.json.*belong to fronts/);
});

describe.skipIf(!hasData)('the published fronts', () => {
  it('have their published hypervolumes under our terms, and the best of them are our references', () => {
    const points = dataRows('bi-objective/fronts.csv');
    const best = new Map<string, number>();
    const rows = dataRows('bi-objective/hypervolumes.csv');
    expect(rows.length).toBeGreaterThan(100);
    for (const { instance, team, hypervolume: published } of rows) {
      const front = points
        .filter((point) => point.instance === instance && point.team === team)
        .map(({ time, profit }) => ({ time: Number(time), profit: Number(profit) }));
      const scale = competitionTerms({ name: instance }) ?? expect.unreachable();
      expect(Math.abs(hypervolume(front, scale) - Number(published)), `${team} on ${instance}`).toBeLessThan(
        5.01e-7,
      );
      best.set(instance, Math.max(best.get(instance) ?? 0, Number(published)));
    }
    for (const [name, value] of best) {
      expect(referenceHypervolumes({ name }).bestPublished?.value).toBe(value);
      expect(referenceHypervolumes({ name, frontTerms: { maxSolutions: 7 } }).bestKnown).toBeNull();
    }
  });
});
