import { expect, it } from 'vitest';
import { report } from '../../src/library/results.js';
import { workspace } from '../support/cli.js';
import { generated, TRIANGLE } from '../support/experiments.js';

const FIXED =
  'export default { name: "fixed", deterministic: true, evaluation: "a guess", solve: ({ instance }) => ({ tour: Int32Array.from({ length: instance.cities.count }, (_, k) => k), picked: new Uint8Array(instance.items.count) }) };';
const onSameCities = [3, 5].map((capacityCategory) => ({
  generate: { ...generated(12).generate, capacityCategory },
}));

it.each([
  {
    // The triangle bears a name of the suite, whose reference value it must not get.
    instances: [...onSameCities, { path: 'triangle.ttp', name: 'a280_n279_bounded-strongly-corr_01' }],
    algorithms: ['dh', 'rls', 'ea', { module: './fixed.mjs' }],
  },
  {
    problem: 'bttp',
    instances: [onSameCities[0], { ...onSameCities[1], nadirTime: 20_000 }],
    algorithms: ['nsga2', { algorithm: 'nsga2', label: 'small', params: { population: 4 } }],
  },
])(
  'a plain export gives the conclusions of its database, and joins it as the same runs (%#)',
  async (config) => {
    const space = workspace({
      'c.json': { ...config, seeds: 4, maxEvaluations: 20 },
      'fixed.mjs': FIXED,
      'triangle.ttp': TRIANGLE,
    });
    expect((await space.run('run', 'c.json', '--workers', '1')).code).toBe(0);
    await space.run('export', 'c.json', '--out', 'c.csv');
    const [database, file] = [space.path('results/c.sqlite'), space.path('c.csv')];
    const conclusions = async (...sources: string[]) => {
      const { verdicts, pairwise, wins, summaries } = JSON.parse(await report(sources, { format: 'json' }));
      const gaps = summaries.map(({ instance, n, gapPercent }: Record<string, unknown>) => [
        instance,
        n,
        gapPercent,
      ]);
      return { verdict: { ...verdicts[0], text: '' }, pairwise, wins, gaps };
    };
    const stored = await conclusions(database);
    expect(stored.pairwise.length).toBeGreaterThan(1);
    expect(await conclusions(file)).toEqual(stored);
    expect(await conclusions(database, file)).toEqual(stored);
  },
);
