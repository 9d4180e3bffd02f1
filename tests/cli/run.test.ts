import { existsSync, renameSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DB, experiment, generated, TRIANGLE, tourFile, withoutTimings } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

describe('run', () => {
  it('goes from a config to a table and a page, and a second call does no work', async () => {
    const instances = [{ path: 'triangle.ttp', tour: 'tours' }];
    const space = experiment(
      { instances, algorithms: ['sh', 'rls'], seeds: 2 },
      { 'tours/triangle.tour': tourFile(2, 3, 1) },
    );
    const first = await space.run('run', 'c.json');
    expect(first.code).toBe(0);
    expect(first.stdout).toMatch(/triangle +83/);
    expect(first.stdout + first.stderr).not.toContain('\x1b');
    const stored = space.query('SELECT * FROM runs');
    expect(stored).toHaveLength(4);

    const second = await space.run('run', 'c.json', '--report', 'page.html');
    expect(second.stderr).toContain('4 done, 0 failed, 0 to run');
    expect(space.query('SELECT * FROM runs')).toEqual(stored);
    expect(second.stdout.endsWith(`${space.path('page.html')}\n`)).toBe(true);
    expect(space.read('page.html')).toContain('<svg');
    const [row] = await space.json('export', 'c.json', '--format', 'json', '--solutions');
    expect(row).toMatchObject({
      instance: 'triangle',
      label: 'sh',
      seed: 1,
      timeLimitSeconds: null,
      maxEvaluations: 100,
      status: 'done',
      objective: 83,
      error: null,
      tour: [1, 2, 3],
      items: [2],
    });
  });

  it('gives the same results on one worker, on two and in shards', async () => {
    const space = experiment({
      instances: [generated(20), generated(30)],
      algorithms: ['rls', 'ea'],
      seeds: 3,
    });
    await runInProcess(space);
    await runInProcess(space, { workers: 2, db: space.path('two.db') });
    const rows = withoutTimings(space.rows());
    expect(rows).toHaveLength(12);
    expect(withoutTimings(space.rows('two.db'))).toEqual(rows);

    await space.run('run', 'c.json', '--shard', '2/2', '--db', 'shards.db');
    expect((await space.run('status', 'shards.db')).stdout).toContain('6 done, 0 failed, 6 left');
    expect((await space.run('run', 'c.json', '--shard', '1/2', '--db', 'shards.db')).stderr).toContain(
      '6 to run',
    );
    expect(withoutTimings(space.rows('shards.db'))).toEqual(rows);
  });

  it('takes every seed as it is, and builds one tour for each', async () => {
    const seeds = [0, 1, 2, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1];
    const space = experiment({
      instances: [generated(30)],
      algorithms: ['rls', 'sh'],
      seeds,
      maxEvaluations: 40,
    });
    await runInProcess(space);
    const rows = space.rows();
    expect(rows.map(({ seed }) => seed)).toEqual([...seeds, ...seeds]);
    expect(new Set(rows.slice(0, 6).map(({ items }) => items.join())).size).toBe(6);
    expect(rows.slice(6).map(({ tour }) => tour)).toEqual(rows.slice(0, 6).map(({ tour }) => tour));
    expect(space.query('SELECT id FROM tours')).toHaveLength(6);
  });

  it('repeats only what a change has touched', async () => {
    const sweep = { finalLoad: { from: 0.1, to: 0.3, step: 0.1 } };
    const instances = [{ path: 'a/triangle.ttp', tour: 'a/t.tour' }];
    const space = experiment(
      { instances, algorithms: ['exact', { algorithm: 'gdh', sweep }] },
      { 'a/triangle.ttp': TRIANGLE, 'a/t.tour': tourFile(1, 2, 3) },
    );
    await runInProcess(space);
    const rows = space.rows();
    expect(rows.map(({ label }) => label)).toEqual([
      'exact',
      ...[0.1, 0.2, 0.3].map((x) => `gdh finalLoad=${x}`),
    ]);
    const toRun = async () => (await runInProcess(space, { dryRun: true })).toRun;

    renameSync(space.path('a'), space.path('b'));
    const { exponent } = rows[1].params;
    const same = {
      instances: [{ tour: 'b/t.tour', path: 'b/triangle.ttp' }],
      algorithms: [
        { sweep: { finalLoad: [0.3, 0.2, 0.1] }, label: 'new', params: { exponent }, algorithm: 'gdh' },
        'exact',
      ],
    };
    space.configure(same);
    expect(await toRun()).toBe(0);
    space.configure({ ...same, seeds: 2 });
    expect(await toRun()).toBe(4);
    space.configure(same);
    space.write('b/t.tour', tourFile(1, 3, 2));
    expect(await toRun()).toBe(3);
    space.write('b/triangle.ttp', TRIANGLE.replace('2 100', '2 101'));
    await runInProcess(space);
    expect(space.rows().map(({ objective }) => objective)).toEqual([82, 82, 82, 84]);
    expect(space.stored()).toBe(8);
  });

  it.each([
    ['kp', 'greedy', { objective: 100, tour: [], items: [2] }],
    ['tsp', 'chained-lk', { objective: 12, items: [] }],
  ])('solves the %s of a .ttp file', async (problem, algorithm, row) => {
    const space = experiment({ problem, algorithms: [algorithm] });
    await runInProcess(space);
    expect(space.rows()).toMatchObject([row]);
  });

  it('counts a million runs and their time without writing anything, and warns of too many workers', async () => {
    const space = experiment({ seeds: 500_000, timeLimitSeconds: [1, 3] });
    const { stdout, stderr } = await space.run('run', 'c.json', '--dry-run', '--workers', '1000');
    expect(stdout).toMatch(/= 1,000,000 runs.*at most 33 min 20 s/s);
    expect(stderr).toMatch(/Warning: 1000 workers share/);
    expect(existsSync(space.path('results'))).toBe(false);
  });

  it.each([
    [['run', 'bad.json'], /bad\.json:2:3: sedes: unknown key "sedes"\. Did you mean "seeds"/],
    [['run', 'huge.json'], /over the limit/],
    [['run', 'c.json', '--workers', 'two'], /--workers must be a number/],
    [['run', 'c.json', '--workers', '1', '--workers', '2'], /given 2 times/],
    [['run', 'c.json', '--shard', '0/2'], /--shard must be k\/n/],
    [['run', 'c.json', '--worker', '2'], /Unknown argument/],
    [['status', 'c.json'], /no results yet/],
    [['stauts'], /Did you mean status/],
  ])('refuses %j without a stack', async (args, message) => {
    const sweep = { patience: { from: 1, to: 1e9, step: 1 } };
    const huge = {
      instances: ['triangle.ttp'],
      algorithms: [{ algorithm: 'rls', sweep }],
      maxEvaluations: 1,
    };
    const space = experiment({}, { 'bad.json': { sedes: 1 }, 'huge.json': huge });
    const { code, stdout, stderr } = await space.run(...args);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(existsSync(space.path(DB))).toBe(false);
  });
});

describe('export', () => {
  it('keeps labels as text and negative objectives as numbers, and never overwrites a database', async () => {
    const algorithms = [
      { algorithm: 'sh', label: '=1+1' },
      { algorithm: 'dh', label: 'a,"b"' },
    ];
    const space = experiment(
      { name: '../a/b', algorithms },
      { 'triangle.ttp': TRIANGLE.replace('RATIO: 1', 'RATIO: 100') },
    );
    await space.run('run', 'c.json');
    await space.run('export', 'c.json', '--solutions', '--out', 'out/runs.csv');
    const [header, first, second] = space.read('out/runs.csv').split('\n');
    expect(header).toMatch(/^instance,algorithm,label,params,seed,.*,tour,items(,|$)/);
    expect(first).toMatch(/^triangle,sh,'=1\+1,\{\},1,,100,done,-1200,.*,1 \d \d,(,|$)/);
    expect(second).toContain('"a,""b"""');
    expect((await space.run('export', 'c.json', '--out', 'results/.._a_b.sqlite')).stderr).toContain(
      'is a database',
    );
  });

  it('ends quietly when its reader leaves', async () => {
    const space = experiment(
      { instances: [{ path: 'triangle.ttp', tour: 't' }], seeds: 2000 },
      { t: tourFile(1, 2, 3) },
    );
    await space.run('run', 'c.json');
    const { child, finished } = space.start(['export', 'c.json', '--format', 'json']);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await finished).toMatchObject({ code: 0, stderr: '' });
  });
});
