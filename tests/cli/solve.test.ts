import { describe, expect, it } from 'vitest';
import { solve } from '../../dist/src/index.js';
import { algorithms } from '../../src/algorithms/registry.js';
import { makePlan } from '../../src/experiment/plan/plan.js';
import { generateWithFile } from '../../src/formats/generation/generator.js';
import { experiment, tourFile } from '../support/experiments.js';

const TSP =
  'TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\nEOF\n';
const space = experiment({}, { down: tourFile(1, 3, 2), 'three.tsp': TSP });

describe('solve', () => {
  it('packs a given tour, prints the bound and writes the solution', async () => {
    const { stdout } = await space.run(
      'solve',
      'triangle.ttp',
      '--algorithm',
      'price-packing',
      '--tour',
      'down',
      '--out',
      'a.sol',
    );
    expect(stdout).toMatch(/objective +81\nbound +81 on this tour \(gap 0/);
    expect(space.read('a.sol')).toBe('[1,3,2]\n[2]\n');
  });

  it.each([
    ['.', 'it is a folder'],
    ['down/deep/a.sol', 'a part of its path is a file'],
    ['triangle.ttp', 'is an input'],
  ])('refuses --out %s before it spends its time', async (out, cause) => {
    expect(await space.run('solve', 'triangle.ttp', '--time-limit', '3600', '--out', out)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  it('gives what the same run of an experiment gives', async () => {
    const text = generateWithFile({
      cities: 30,
      itemsPerCity: 3,
      knapsack: 'uncorr',
      capacityCategory: 5,
    }).text;
    const both = experiment(
      { instances: ['g.ttp'], algorithms: [{ algorithm: 'rls', params: { patience: 9 } }], seeds: [5] },
      { 'g.ttp': text },
    );
    await both.run('run', 'c.json');
    const [{ instance, algorithm, seed, objective, evaluations, tour, items }] = both.rows();
    const flags = ['--algorithm', 'rls', '--seed', '5', '--max-evaluations', '100', '--json'];
    expect(await both.json('solve', '--param', 'patience=9', 'g.ttp', ...flags)).toEqual({
      ...{ instance, algorithm, seed, objective, evaluations, tour, items },
      elapsedSeconds: expect.any(Number),
    });
  });

  it.each([
    ['three.tsp', {}, 'chained-lk', 12],
    ['triangle.ttp', { problem: 'kp' }, 'rls-ea', 100],
    ['triangle.ttp', { algorithm: 'greedy' }, 'greedy', 100],
  ] as const)('chooses by the problem: %s %j', async (file, flags, name, objective) => {
    expect(await solve(space.path(file), { maxEvaluations: 200, ...flags })).toMatchObject({
      algorithm: name,
      objective,
    });
  });

  it.each([
    ['--algorithm rsl', /--algorithm: .*Did you mean/],
    ['--algorithm rls --param patience=many', /--param: patience must be a whole number/],
    ['--algorithm rls --param patience', /must be name=value/],
    ['--algorithm rls --param patience=1 --param patience=2', /given twice/],
    ['--algorithm exact --tour down', /--tour: it is for packing algorithms/],
  ])('refuses %s', async (flags, message) => {
    expect(await space.run('solve', 'triangle.ttp', ...flags.split(' '))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it('runs a module, and judges its solution as an experiment does', async () => {
    space.write(
      'mine.mjs',
      'export default { solve: ({ params }) => ({ tour: [0, 1, 2], picked: [params.both, 1] }) };',
    );
    const flags = ['solve', 'triangle.ttp', '--algorithm', './mine.mjs', '--param'];
    expect(await space.json(...flags, 'both=0', '--json')).toMatchObject({
      algorithm: 'mine',
      objective: 83,
    });
    expect(await space.run(...flags, 'both=1')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('over the capacity'),
    });
  });
});

it('generate does not overwrite the file of its cities', async () => {
  const recipe = '--items-per-city 1 --knapsack uncorr --capacity-category 5'.split(' ');
  expect((await space.run('generate', '--tsplib', 'three.tsp', ...recipe, '--out', 'three.tsp')).code).toBe(
    2,
  );
  expect(space.read('three.tsp')).toBe(TSP);
});

it('algorithms lists them all, and describes one', async () => {
  const { stdout } = await space.run('algorithms');
  for (const { name } of algorithms) expect(stdout).toContain(`\n  ${name} `);
  expect((await space.run('algorithms', 'rls')).stdout).toMatch(
    /rls \(kp\).*rls \(ttp\).*patience.*Default/s,
  );
});

it('init writes a config that runs, and overwrites nothing', async () => {
  expect((await space.run('init')).code).toBe(0);
  const starter = JSON.parse(space.read('experiment.json'));
  space.write('experiment.json', { ...starter, seeds: 1, timeLimitSeconds: 0.01 });
  expect((await space.run('run', 'experiment.json')).code).toBe(0);
  expect(await space.run('init')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('exists already'),
  });
});

it('the quick start asks for under 30 s of solving', async () => {
  const { instances, settings, budgets, seeds } = await makePlan('configs/quickstart.json');
  const seconds = budgets.reduce((sum, budget) => sum + (budget.timeLimitSeconds ?? Infinity), 0);
  expect(instances.length * settings.length * seeds.length * seconds).toBeLessThan(30);
});
