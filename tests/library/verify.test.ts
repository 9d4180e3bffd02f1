import { renameSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { verify } from '../../dist/src/library/artefacts/verify.js';
import { DB, experiment, generated, TRIANGLE, tourFile } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

const PROBLEM = `export default { name: 'few', better: 'lower',
  score: ({ solution }) => ({ objective: 10 - solution.picked[1], parts: { second: solution.picked[1] } }) };`;

async function finished(changes: object = {}, files = {}) {
  const space = experiment({ seeds: 2, maxEvaluations: 20, ...changes }, files);
  await runInProcess(space);
  const edit = (sql: string) => new Sqlite(space.path(DB)).exec(sql).close();
  const check = (options = {}) => verify(space.path(DB), { mayRun: () => true, ...options });
  return { ...space, edit, check };
}

describe('verify', () => {
  it.each([
    ['ttp', ['rls', 's5']],
    ['tsp', ['chained-lk']],
    ['kp', ['rls-ea']],
    ['bttp', ['nsga2']],
    ['./few.mjs', ['rls', 's5']],
  ])('scores and repeats runs of %s, and finds a changed objective', async (problem, algorithms) => {
    const space = await finished({ problem, algorithms, instances: [generated(8)] }, { 'few.mjs': PROBLEM });
    const runs = 2 * algorithms.length;
    expect(await space.check({ repeat: 2 })).toMatchObject({
      passed: true,
      checked: runs,
      repeated: 2,
      unchecked: [],
    });
    space.edit('UPDATE runs SET objective = objective * (1 + 1e-8) WHERE seed = 2');
    const { passed, wrong } = await space.check();
    expect([passed, wrong.map((each) => 'seed' in each && each.seed)]).toEqual([
      false,
      algorithms.map(() => 2),
    ]);
  });

  it.each([
    ["picked = x'03'", 'invalid'],
    ["tour = x'09'", 'damaged'],
    ['seed = 7', 'not the one that it was stored with'],
    ['evaluations = 3', 'repeated, it gives'],
  ])('finds a record with %s', async (change, reason) => {
    const space = await finished();
    space.edit(`UPDATE runs SET ${change} WHERE seed = 2`);
    const { wrong } = await space.check({ repeat: change.startsWith('eval') ? 2 : undefined });
    expect(wrong).toMatchObject([
      { reason: expect.stringMatching(change.startsWith('tour') ? /damaged|invalid/ : reason) },
    ]);
  });

  it('finds changed points of a front', async () => {
    const space = await finished({ problem: 'bttp', algorithms: ['nsga2'], seeds: 1 });
    space.edit('UPDATE runs SET front_points = zeroblob(length(front_points))');
    expect((await space.check()).wrong).toMatchObject([{ reason: expect.stringContaining('points') }]);
  });

  it('never counts what it cannot score as checked', async () => {
    const space = await finished({ instances: ['triangle.ttp', generated(6)] });
    space.write('triangle.ttp', TRIANGLE.replace('100 10', '101 10'));
    expect(await space.check()).toMatchObject({
      passed: false,
      checked: 2,
      wrong: [],
      unchecked: [{ matters: true, runs: [{ instance: 'triangle' }, { instance: 'triangle' }] }],
    });
  });

  it('scores the runs of earlier plans, but not by the rules of another problem', async () => {
    const space = await finished({ problem: 'tsp', algorithms: ['chained-lk'] });
    for (const algorithms of [['s5'], ['rls']]) {
      space.configure({ problem: 'ttp', algorithms });
      await runInProcess(space);
    }
    const { unchecked, ...rest } = await space.check();
    expect(rest).toMatchObject({ passed: true, checked: 4 });
    expect(unchecked.map(({ matters, runs }) => [matters, runs.length])).toEqual([[false, 2]]);
  });

  it('runs a problem module only if allowed, and only the one that scored the runs', async () => {
    const space = await finished({ problem: './few.mjs' }, { 'few.mjs': PROBLEM });
    expect(await space.check({ mayRun: () => false })).toMatchObject({ passed: false, checked: 0 });
    space.edit(`UPDATE runs SET parts = '{"second":5}'`);
    expect((await space.check()).wrong).toHaveLength(2);
    space.write('few.mjs', `${PROBLEM}\n// edited`);
    const mayRun = () => expect.unreachable();
    expect(await space.check({ mayRun })).toMatchObject({ passed: false, checked: 0 });
  });

  it('finds the files of a folder that has moved, and repeats a run on a given tour', async () => {
    const files = { 'few.mjs': PROBLEM, 't.tour': tourFile(1, 3, 2) };
    const space = await finished(
      { problem: './few.mjs', instances: [{ path: 'triangle.ttp', tour: 't.tour' }] },
      files,
    );
    const moved = `${space.dir}-moved`;
    renameSync(space.dir, moved);
    const result = await verify(`${moved}/${DB}`, { mayRun: () => true, repeat: 1 });
    rmSync(moved, { recursive: true });
    expect(result).toMatchObject({ passed: true, checked: 2, repeated: 1 });
  });

  it('exits with 1 and names the run', async () => {
    const space = await finished();
    expect(await space.json('verify', 'c.json', '--json')).toMatchObject({ checked: 2, wrong: [] });
    space.edit('UPDATE runs SET objective = 1000 WHERE seed = 1');
    const { code, stdout } = await space.run('verify', DB);
    expect(code).toBe(1);
    expect(stdout).toContain(
      'Wrong: rls on triangle, seed 1 (20 evaluations): its objective is stored as 1000',
    );
  });
});
