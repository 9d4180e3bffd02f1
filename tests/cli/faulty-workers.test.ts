import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { CLI } from '../support/cli.js';
import { experiment, tourFile } from '../support/experiments.js';

/** Loaded into every thread. It makes the built-in `rls` go wrong, in the way that `patience` selects. */
const SABOTAGE = `
import { findAlgorithm } from '${new URL('../algorithms/registry.js', pathToFileURL(CLI))}';
const rls = findAlgorithm('rls', 'ttp');
const solve = rls.solve;
const faults = [
  () => { throw new Error('out of ideas'); },
  () => process.exit(7),
  () => { for (;;); },
  ({ budget }) => { for (const all = []; budget.spend(); ) all.push(new Array(1e4).fill(0.5)); },
  ({ instance, tour }) => { instance.items.profit.fill(1e6); instance.cities.x.fill(0); tour.reverse(); return { tour: Int32Array.of(0, 1, 2), picked: Uint8Array.of(0, 1) }; },
];
rls.solve = (run) => (faults[run.params.patience - 1] ?? solve)(run);
`;

it('a worker thread that throws, exits, hangs, fills its heap or spoils its inputs costs at most its own run', async () => {
  const space = experiment(
    {
      instances: [{ path: 'triangle.ttp', tour: 't' }],
      algorithms: [{ algorithm: 'rls', sweep: { patience: [1, 2, 3, 4, 5] } }, 'dh'],
      maxEvaluations: 1e9,
    },
    { t: tourFile(1, 2, 3), 'sabotage.mjs': SABOTAGE },
  );
  const env = {
    NODE_OPTIONS: `--import ${pathToFileURL(space.path('sabotage.mjs'))}`,
    THIEFLAB_HEAP_MB: '64',
    THIEFLAB_STALL_SECONDS: '2',
  };
  const { code, stderr } = await space.start(['run', 'c.json', '--workers', '1'], env).finished;
  expect(code).toBe(1);
  expect(stderr).toContain('1 × failed: out of ideas');
  expect(space.rows()).toMatchObject([
    { status: 'failed', error: 'out of ideas' },
    { status: 'failed', error: expect.stringMatching(/exited with code:? 7/) },
    { status: 'timeout', error: 'hung: no evaluation for 2 s' },
    { status: 'failed', error: expect.stringMatching(/^ran out of memory/) },
    { status: 'done', objective: 83 },
    { status: 'done', objective: 83, tour: [1, 2, 3] },
  ]);
});
