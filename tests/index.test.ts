import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as library from '../dist/src/index.js';
import { generateInstance } from '../src/formats/generation/generator.js';
import { workspace } from './support/cli.js';
import { docBlocks, docFiles } from './support/doc-example.js';

const space = workspace({
  'four.ttp': docBlocks('formats.md', 'ttp')[0],
});
mkdirSync(space.path('node_modules'));
symlinkSync(process.cwd(), space.path('node_modules', 'thieflab'), 'junction');

it('exports the promised names and no others', () => {
  expect(Object.keys(library).sort()).toEqual([
    'Distances',
    'evaluate',
    'loadInstance',
    'loadProblem',
    'readInstance',
    'readResults',
    'report',
    'runExperiment',
    'solve',
    'status',
    'tune',
  ]);
});

it.each(Object.entries(docFiles('library.md')))(
  "runs the docs' %s, which prints only what it says",
  (_, code) => {
    const args = ['--input-type=module', '--eval', code];
    const env = { ...process.env, FORCE_COLOR: '0' };
    expect(spawnSync(process.execPath, args, { cwd: space.dir, env, encoding: 'utf8' })).toMatchObject({
      status: 0,
      stdout: `${/\/\/ prints (.*)/.exec(code)?.[1]}\n`,
      stderr: '',
    });
  },
);

describe('solve', () => {
  const instance = generateInstance({
    cities: 200,
    itemsPerCity: 3,
    knapsack: 'uncorr',
    capacityCategory: 5,
  });

  it("leaves the caller's thread free, and gives its best solution when it is aborted", async () => {
    const controller = new AbortController();
    const heard: number[] = [];
    const onImproved = ({ objective }) => {
      heard.push(objective);
      controller.abort();
    };
    const result = await library.solve(instance, {
      timeLimitSeconds: 3600,
      signal: controller.signal,
      onImproved,
    });
    expect(result.interrupted).toBe(true);
    expect(library.evaluate(instance, result.solution).objective).toBe(result.objective);
    expect(heard.at(-1)).toBeCloseTo(result.objective, 4);
  });

  it('never returns a solution that is worse than the start, even from a plugin that does', async () => {
    const { solution, objective } = await library.solve(instance, { algorithm: 'dh' });
    const algorithm = {
      takesStart: true,
      solve: ({ start }) => ({ ...start, picked: start.picked.fill(0) }),
    };
    expect(await library.solve(instance, { algorithm, start: solution })).toMatchObject({
      objective,
      solution,
    });
  });

  it.each([
    [{ timeLimitSecs: 1 }, 'INVALID_OPTION', /^timeLimitSecs: unknown key.*Did you mean "timeLimitSeconds"/],
    [{ seed: 1.5 }, 'INVALID_OPTION', /^seed: must be a whole number/],
    [{ algorithm: 'rls', params: { patience: -1 } }, 'INVALID_OPTION', /^params: patience must be/],
    [{ algorithm: 'rls', tour: [0, 1] }, 'INVALID_OPTION', /^tour: the tour has 2 cities/],
    [{ algorithm: 'dh', start: {} }, 'INVALID_OPTION', /^start: dh takes no solution/],
    [
      { algorithm: { solve: () => ({ tour: [0] }) } },
      'RUN_FAILED',
      /invalid solution: the tour has 1 cities/,
    ],
  ])('refuses %j', async (options, code, message) => {
    await expect(library.solve(instance, options)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe('runExperiment', () => {
  const config = {
    instances: [space.path('four.ttp')],
    algorithms: ['dh', 'rls'],
    seeds: 3,
    maxEvaluations: 20,
  };

  it('is interrupted and resumed, and gives the counts that the commands print', async () => {
    const db = space.path('resumed.sqlite');
    const controller = new AbortController();
    const first = await library.runExperiment(config, {
      db,
      workers: 1,
      signal: controller.signal,
      onRun: () => controller.abort(),
    });
    expect(first).toMatchObject({ interrupted: true, planned: 6, done: 1, left: 5 });
    const heard: object[] = [];
    const second = await library.runExperiment(config, { db, workers: 1, onRun: (run) => heard.push(run) });
    expect(second).toMatchObject({ interrupted: false, due: 5, newRuns: 5, done: 6, left: 0 });

    const { runs } = await library.readResults(db);
    expect(runs.slice(1)).toMatchObject(heard);
    expect(runs).toEqual(await space.json('export', db, '--format', 'json'));
    expect(await space.json('status', db, '--json')).toEqual(await library.status(db));
    space.write('experiment.json', config);
    expect(await space.json('run', 'experiment.json', '--db', db, '--json')).toEqual({
      ...second,
      due: 0,
      newRuns: 0,
    });
  });

  it.each([
    [{ seeds: Number.NaN }, /^config: seeds: must be .*not NaN/],
    [{ algorithms: [{ solve() {} }] }, /^config: algorithms\[0\].solve: a config holds no functions/],
  ])('refuses %o', async (changes, message) => {
    await expect(library.runExperiment({ ...config, ...changes })).rejects.toMatchObject({
      code: 'INVALID_CONFIG',
      message: expect.stringMatching(message),
    });
  });
});

it('reads a list of files with map, which passes an index too', () => {
  const paths = [space.path('four.ttp'), space.path('four.ttp')];
  expect(paths.map(library.readInstance).map(({ capacity }) => capacity)).toEqual([9, 9]);
  expect(() => library.readInstance(space.path('none'))).toThrow(
    expect.objectContaining({ name: 'InputError' }),
  );
});

it.each([
  [[0, 1, 2, 3], [false, true, true], { valid: true, profit: 110 }],
  [[0, 1.5, 2, 3], [0, 0, 0], { valid: false, reason: expect.stringContaining('visits city 2.5') }],
  [[0, 1, 2, 3], [0, 0.5, 0], { valid: false, reason: expect.stringContaining('is 0.5, not 0 or 1') }],
  [[0, 1, 2, 3], [0, -1, 0], { valid: false, reason: expect.stringContaining('is -1, not 0 or 1') }],
])('checks the plain arrays %j and %j', (tour, picked, expected) => {
  const instance = library.readInstance(space.path('four.ttp'));
  expect(library.evaluate(instance, { tour, picked } as never)).toMatchObject(expected);
});
