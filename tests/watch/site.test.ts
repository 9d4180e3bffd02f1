import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { hostname } from 'node:os';
import { expect, it, onTestFinished, vi } from 'vitest';
import { analyse } from '../../dist/src/report/analysis/analysis.js';
import { reportBody } from '../../dist/src/report/page/page.js';
import { readSources } from '../../dist/src/sources/read-sources.js';
import { liveLimits } from '../../dist/src/watch/page/drawings.js';
import { serve } from '../../dist/src/watch/server.js';
import { locateWatched } from '../../dist/src/watch/state/locate.js';
import { workspace } from '../support/cli.js';
import { madeUpPlan, served, store, textOf } from './served.js';

const NO_REPORT = 'now&instances=none';

function activity(changes: object = {}) {
  const progress = { phase: 'solving', solvingSeconds: 2.5, evaluations: 1234, best: -77.5 };
  const worker = { instance: 'two', label: 'b', seed: 3, budget: { timeLimitSeconds: 10 }, progress };
  return {
    host: hostname(),
    pid: process.pid,
    nextAt: Date.now(),
    ended: 2,
    failed: 1,
    workers: [worker, null],
    ...changes,
  };
}

it('follows new and replaced runs, and draws what the report command would', async () => {
  const database = workspace().path('c.sqlite');
  const matrix = madeUpPlan();
  store(database, matrix, { 0: 10, 1: 'no memory <b>', 3: 20 });
  const { parts } = await served(database);
  const first = await parts();
  expect(textOf(first.progress)).toContain('Done 2 Failed 1 Left 9 Time left on 2 workers about 45 s');
  expect(first.failures).toContain('no memory &#60;b&#62;');
  expect(first.report).toContain('The report rests on 2 of 12 planned runs');

  store(database, matrix, { 4: 22, 6: 5, 9: 6 });
  expect(textOf((await parts(NO_REPORT)).progress)).toContain('Done 5 Failed 1 Left 6');
  store(database, matrix, { 1: 12 });
  const last = await parts('instances=one&algorithms=b&algorithms=a&baseline=a&time-limit=10');
  expect(textOf(last.progress)).toContain('Done 6 Failed 0 Left 6');
  const selection = { instances: ['one'], algorithms: ['b', 'a'], timeLimit: 10 };
  const results = readSources([{ kind: 'database', path: database }], {
    traces: true,
    selection,
  });
  expect(last.report).toBe(reportBody(analyse(results, { baseline: 'a' }), liveLimits(results.runs.length)));
  expect(last.command).toContain(
    `thieflab report ${database} --instances one --algorithms b --algorithms a --time-limit 10 --baseline a --out results/made-up.html`,
  );
});

it('sends nothing that a page has, says when the report lags, and changes no file', async () => {
  const space = workspace();
  const database = space.path('c.sqlite');
  const matrix = madeUpPlan();
  store(database, matrix, { 0: 1, 3: 2 });
  const bytes = readFileSync(database);
  const { get, parts } = await served(database);
  const tags = [...(await get()).matchAll(/id="(\w+)" data-tag="(\w+)"/g)].map(
    ([, id, tag]) => `have=${id}:${tag}`,
  );
  expect(await parts(tags.join('&'))).toEqual({});
  expect([readdirSync(space.dir), readFileSync(database)]).toEqual([['c.sqlite'], bytes]);

  space.write('c.sqlite-wal', '');
  await parts(NO_REPORT);
  store(database, matrix, { 1: 3 });
  space.write('c.sqlite-wal', '');
  await parts(NO_REPORT);
  expect((await parts('')).lag).toContain('lacks the latest 1 run');
  expect((await parts('now')).report).toContain('3 of 12 runs done');
});

it('lists the runs of a cell under the chosen budget, and fetches no instance to show one', async () => {
  const space = workspace();
  const budgets = [1, 10].map((timeLimitSeconds) => ({ timeLimitSeconds, maxEvaluations: null }));
  store(space.path('c.sqlite'), madeUpPlan(["it's <a>", 'b'], { budgets }), { 0: 111, 3: 333, 4: 'bad <i>' });
  vi.stubEnv('THIEFLAB_CACHE', space.path('cache'));
  vi.stubEnv('THIEFLAB_MIRROR', space.path('mirror'));
  onTestFinished(() => void vi.unstubAllEnvs());
  const { get, parts } = await served(space.path('c.sqlite'));
  const label = encodeURIComponent("it's <a>");
  const list = await get(`runs?instance=one&label=${label}&budget=0&time-limit=10`);
  expect(textOf(list)).toContain('2 runs have ended, and 1 not yet');
  expect(textOf(list)).toMatch(
    /Seed 1 333 10.000 5 done .*Seed 2 – 10.000 5 failed: bad <i>.*--seed 2 --time-limit 10 $/,
  );
  const page = await get(textOf(/href="([^"]*)"/.exec(list)?.[1] ?? ''));
  expect(page).toMatch(/eil51.tsp is missing from the cache.*This page fetches nothing/s);

  const { command, report } = await parts(`algorithms=${label}&instances=-x`);
  const [, line] = textOf(command).split('thieflab report');
  const words = spawnSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' }).stdout.split('\n');
  expect(words.slice(1, 4)).toEqual(['--instances=-x', '--algorithms', "it's <a>"]);
  expect(textOf(report)).toContain('no instance matches "-x"');
});

it('offers as a baseline only the chosen algorithms that have results, and survives another', async () => {
  const database = workspace().path('c.sqlite');
  store(database, madeUpPlan(['a', 'b', 'c', 'd']), { 0: 1, 3: 2, 6: 3, 9: 'crashed' });
  const { parts } = await served(database);
  const offered = async (query: string) => {
    const [, menu] = (await parts(query)).controls.split('choose-baseline');
    return [...menu.matchAll(/value="(\w+)"( selected)?>/g)].map(([, label]) => label);
  };
  expect(await offered('')).toEqual(['a', 'b', 'c']);
  expect(await offered('algorithms=c&algorithms=d')).toEqual([]);
  const query = 'algorithms=a&algorithms=b&baseline=c';
  expect(await offered(query)).toEqual(['a', 'b']);
  const { report, command } = await parts(query);
  expect(report).toMatch(/c cannot be the baseline.*id="table-summary"/s);
  expect(command).not.toContain('--baseline');
});

it('keeps only so many streams open, and ends each with the last update', async () => {
  const database = workspace().path('c.sqlite');
  store(database, madeUpPlan(), { 0: 1 });
  const { url, finish } = await serve({ source: database, database }, 0);
  const streams = [];
  for (let page = 0; page < 5; page++) streams.push(await fetch(`${url}last?algorithms=${'ab'[page % 2]}`));
  expect(streams.map(({ status }) => status)).toEqual([200, 200, 200, 200, 204]);
  store(database, madeUpPlan(), { 1: 2 });
  await finish();
  expect(await streams[0].text()).toContain('2 of 6 runs done');
  expect(await streams[1].text()).toContain('0 of 6 runs done');
});

it('shows what the workers are doing, unless their session is dead or silent', async () => {
  const space = workspace();
  store(space.path('c.sqlite'), madeUpPlan(), {});
  const { parts } = await served(space.path('c.sqlite'));
  const workers = async (content: object | string) => {
    space.write('c.sqlite-activity', content);
    return textOf((await parts(NO_REPORT)).workers);
  };
  expect(await workers(activity({ pid: spawnSync('true').pid }))).toBe('');
  expect(await workers(activity({ nextAt: Date.now() - 60_000 }))).toBe('');
  expect(await workers('{"host":')).toBe('');
  expect(await workers(activity())).toContain('1 b −77.50 solving, 2.5 of 10 s two 3 1,234 2 – – idle');
});

it('opens no database that another host is writing', async () => {
  const space = workspace({
    'other.sqlite': 'unreadable',
    'other.sqlite-activity': activity({ host: 'node7' }),
  });
  await locateWatched(space.path('other.sqlite'));
  const other = await (await served(space.path('other.sqlite'))).parts();
  expect(textOf(other.progress).trim()).toMatch(/^The database is being written on node7/);

  const matrix = madeUpPlan();
  mkdirSync(space.path('c.shards'));
  store(space.path('c.sqlite'), matrix, { 0: 1, 1: 'failed at first' });
  store(space.path('c.shards/1.sqlite'), matrix, { 0: 1, 1: 2, 2: 3 });
  space.write('c.shards/2.sqlite', 'unreadable');
  space.write('c.shards/2.sqlite-lock', '');
  space.write('c.shards/2.sqlite-activity', activity({ host: 'node7' }));
  const { progress, workers, report } = await (await served(space.path('c.sqlite'))).parts();
  expect(textOf(progress)).toContain('Done 3 Failed 0 Left 9 Time left on 2 workers about 35 s');
  expect(textOf(progress)).toMatch(
    /1 apparently running.*2 runs that ended there \(1 failed\).*Not merged yet: 2 runs/,
  );
  expect(progress).not.toContain('2.sqlite');
  expect(workers).toContain('1 of task 2');
  expect(report).toContain('3 of 12 runs done');
});

it("shows a tuning's best so far and the settings still in the race", async () => {
  const database = workspace().path('c.sqlite');
  const race = {
    timeLimitSeconds: 10,
    maxEvaluations: null,
    stage: 'race',
    runs: 6,
    maxRuns: 10,
    separated: false,
  };
  const tuning = {
    ...race,
    survivors: ['b', 'a'],
    dropped: ['c'],
    progress: [],
    testSeeds: [],
    testInstances: [],
    test: null,
  };
  const plan = (changes: object) => madeUpPlan(['a', 'b', 'c'], { tunings: [{ ...tuning, ...changes }] });
  store(database, plan({}), { 0: 1 });
  const { parts } = await served(database);
  expect((await parts(NO_REPORT)).tunings).toContain('No settings have been compared yet');
  store(database, plan({ progress: [{ runs: 3, best: 'b' }] }), {});
  const { tunings, progress } = await parts(NO_REPORT);
  expect(textOf(tunings)).toMatch(
    /Best so far: b .*2 settings still in the race, the best first; 1 dropped b a/,
  );
  expect(textOf(progress)).toContain('at most 9 Time left on 2 workers at most 45 s');
});

it('waits for a config that has not started, and refuses what is no experiment', async () => {
  const space = workspace({ 'not-started.json': { algorithms: [] }, 'bad.sqlite': 'text', 'r.csv': 'a,b' });
  expect((await locateWatched(space.path('not-started.json'))).warnings[0]).toContain(
    'The page waits for it',
  );
  await expect(locateWatched(space.path('bad.sqlite'))).rejects.toThrow('not a thieflab database');
  await expect(locateWatched(space.path('none.sqlite'))).rejects.toThrow('there is no such file');
  await expect(locateWatched(space.path('r.csv'))).rejects.toThrow('not a config or a database');
  const { parts } = await served(space.path('c.sqlite'));
  expect((await parts()).progress).toContain('Waiting for an experiment');
  store(space.path('c.sqlite'), madeUpPlan(), {});
  expect(textOf((await parts('')).progress)).toContain('Done 0 Failed 0 Left 12');
});

it('refuses other hosts, other sites, other methods, files and a port in use', async () => {
  const database = workspace().path('c.sqlite');
  const { url } = await served(database);
  const { hostname: host, port } = new URL(url);
  expect(host).toBe('127.0.0.1');
  const status = (options: object) =>
    new Promise((resolve) =>
      request({ host, port, ...options }, (answer) => resolve(answer.resume().statusCode)).end(),
    );
  for (const name of ['localhost:9000', '127.0.0.1', '[::1]:1'])
    expect(await status({ headers: { host: name } })).toBe(200);
  for (const name of ['example.test', 'localhost.example.test', `127.0.0.1:${port}@example.test`])
    expect(await status({ headers: { host: name } })).toBe(403);
  expect(await status({ headers: { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' } })).toBe(403);
  for (const method of ['POST', 'PUT', 'DELETE']) expect(await status({ method })).toBe(405);
  for (const path of [
    '/c.sqlite',
    database,
    '/../package.json',
    '/%2e%2e/package.json',
    '//',
    '/%',
    '/run?seed=1',
  ])
    expect(await status({ path }), path).toBe(404);
  await expect(serve({ source: database, database }, Number(port))).rejects.toThrow(
    `port: ${port} is already in use`,
  );
});
