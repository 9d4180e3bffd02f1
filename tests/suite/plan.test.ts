import { readdirSync, readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { generatedWarnings, openInstance, openTour } from '../../src/experiment/instances/open.js';
import { loadPlannedInstance, loadTour, provideInstances } from '../../src/experiment/instances/planned.js';
import { makePlan } from '../../src/experiment/plan/plan.js';
import { generateInstance } from '../../src/formats/generation/generator.js';
import { contentHash } from '../../src/store/content-hash.js';
import { workspace } from '../support/cli.js';
import { dataPath, hasData } from '../support/data.js';
import { experiment, TRIANGLE } from '../support/experiments.js';

const NAME = 'a280_n279_uncorr_04';
const quiet = () => {};
const plan = (instances: unknown[], files = {}) => makePlan(experiment({ instances }, files).path('c.json'));

afterEach(() => void vi.unstubAllEnvs());

it('plans the whole suite with its tours, and fetches nothing', async () => {
  const cache = workspace();
  vi.stubEnv('THIEFLAB_CACHE', cache.dir);
  const { instances, warnings } = await plan([{ path: 'suite:*', tour: 'suite:' }]);
  expect([instances.length, warnings, readdirSync(cache.dir)]).toEqual([9720, [], []]);
  expect(instances.find(({ name }) => name === 'kroA100_n495_uncorr_03')).toMatchObject({
    cities: 100,
    tours: 'given',
    features: { itemsPerCity: 5, knapsack: 'uncorr', capacityCategory: 3 },
  });
});

it.each([
  ['suite:a280_n279_uncor_04', /instances\[0\]: .*Did you mean "suite:a280_n279_uncorr_04"/],
  [{ path: 'suite:sixty', name: 'x' }, /instances\[0\]\.name: .*60 instances match/],
  [{ path: 'triangle.ttp', tour: 'suite:' }, /instances\[0\]\.tour: the suite has no tour for triangle/],
  [{ path: `suite:${NAME}`, tour: 'suite:eil51' }, /"suite:eil51" is no tour of a280/],
])('refuses %j with its place', async (entry, message) => {
  await expect(plan([entry])).rejects.toThrow(message);
});

it('warns of a file or an entry under a false name, and keeps the real one apart', async () => {
  const files = { [`old/${NAME}.ttp`]: TRIANGLE };
  const { instances, warnings } = await plan(['old/*.ttp', `suite:${NAME}`], files);
  expect(instances.map(({ name }) => name)).toEqual([`old/${NAME}`, NAME]);
  expect(warnings).toEqual([
    expect.stringMatching(/instances\[0\]: .*is not that instance.*use suite:a280_n279/),
  ]);
  expect((await plan([{ path: 'triangle.ttp', name: NAME }])).warnings).toHaveLength(1);
  expect((await plan([{ path: `old/${NAME}.ttp`, name: 'mine' }], files)).warnings).toEqual([]);
  expect((await openInstance(workspace(files).path('old', `${NAME}.ttp`), quiet)).warnings).toHaveLength(1);
});

it('warns of cities that are all at distance 0', async () => {
  const files = { 'point.ttp': TRIANGLE.replace('2 3 0', '2 0 0').replace('3 3 4', '3 0 0') };
  const expected = [expect.stringContaining('at distance 0')];
  expect((await plan(['point.ttp', 'point.ttp'], files)).warnings).toEqual(expected);
  expect((await openInstance(workspace(files).path('point.ttp'), quiet)).warnings).toEqual(expected);
});

describe.skipIf(!hasData)('with the public data', () => {
  const file = dataPath('a280', `${NAME}.ttp`);
  const identity = async (path: string, tour?: string) => {
    const [{ name, hash, tourHash, features, cities, items }] = (await plan([{ path, tour }])).instances;
    return { name, hash, tourHash, features, cities, items };
  };

  it('a name and its file have one identity, with a built tour and with the shipped one', async () => {
    expect(await identity(`suite:${NAME}`)).toEqual(await identity(file));
    const shipped = await identity(file, dataPath('tours'));
    expect(await identity(`suite:${NAME}`, 'suite:')).toEqual(shipped);
    expect(await identity(`suite:${NAME}`, dataPath('tours'))).toEqual(shipped);
    expect(await identity(file, 'suite:')).toEqual(shipped);
  });

  it('what is provided loads with no mirror', async () => {
    const [planned] = (await plan([{ path: 'suite:eil51_n50_uncorr_01', tour: 'suite:' }])).instances;
    await provideInstances([planned], quiet);
    vi.stubEnv('THIEFLAB_MIRROR', workspace().dir);
    expect(contentHash(loadTour(planned.tourPath ?? '', loadPlannedInstance(planned)))).toBe(
      planned.tourHash,
    );
  });

  it("the suite's tour goes by the cities, whatever the file is called", async () => {
    const renamed = workspace().write('eil51.tsp', readFileSync(dataPath('suite', 'a280.tsp')));
    const { instance } = await openInstance(renamed, quiet);
    expect(await openTour('suite:', instance, quiet)).toHaveLength(280);
  });

  it('a recipe with an estimated ratio is warned of, and one with the true ratio is not', async () => {
    const recipe = {
      tsplib: dataPath('suite', 'a280.tsp'),
      itemsPerCity: 10,
      knapsack: 'uncorr',
      capacityCategory: 10,
    } as const;
    const real = { ...recipe, rentingRatio: 208.53 };
    expect((await plan([{ generate: recipe }])).warnings).toEqual([expect.stringContaining('208.53')]);
    expect((await plan([{ generate: real }])).warnings).toEqual([]);
    expect(generatedWarnings(generateInstance(recipe), undefined)).toHaveLength(1);
    expect(generatedWarnings(generateInstance(real), 'out/a280_n2790_uncorr_10.ttp')).toEqual([]);
    expect(generatedWarnings(generateInstance(real), `${NAME}.ttp`)).toHaveLength(1);
  });
});
