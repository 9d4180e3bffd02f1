import { expect, it } from 'vitest';
import { frozenExperiment, releasedColumns } from '../support/frozen.js';

it('a database of format 1 gives back every run, solution and plot', async () => {
  const space = frozenExperiment(1);
  const released = space.read('exported.csv');
  expect(releasedColumns((await space.run('export', 'stored.json', '--solutions')).stdout, released)).toBe(
    released,
  );
  const { summaries } = await space.json('report', 'stored.json', '--format', 'json', '--figures', 'figures');
  // Item 2 pays 70, and is carried over 4 + 3 at speed 0.6 after 4 + 3 at full speed, at a rent of 1.25.
  expect(summaries[1]).toMatchObject({
    n: 2,
    mean: expect.closeTo(70 - 1.25 * (7 + 7 / 0.6), 9),
    reference: 100,
  });
  expect(space.read('figures/convergence-four.svg')).toContain('one-item item=1');
  // This makes the generated instance again, and compares its hash with the stored one.
  expect((await space.run('view', 'stored.json', '--instance', 'rand6s1_n5_uncorr_09')).code).toBe(0);
});

it('its runs keep their identity, so that only a new seed is run', async () => {
  const space = frozenExperiment(1);
  // Built-in algorithms and built tours are left out, since their revisions may rise.
  const { instances, algorithms, seeds, ...budget } = JSON.parse(space.read('stored.json'));
  space.write('stored.json', {
    instances: [instances[0]],
    algorithms: [algorithms[1]],
    seeds: [...seeds, 1],
    ...budget,
  });
  expect((await space.run('run', 'stored.json')).stderr).toContain('2 done, 2 failed, 2 to run');
});
