import { expect, it } from 'vitest';
import { report } from '../../dist/src/index.js';
import { tune } from '../../dist/src/library/tune.js';
import { DB, experiment } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

const entry = (label: string, more: object) => ({
  label,
  command: [
    'sh',
    '-c',
    `[ "$1" = true ] && item=2; printf "[1,2,3]\\n[$item]\\n" > "$0" # ${label}`,
    '{solution}',
    '{pack}',
    '{size}',
  ],
  params: { pack: true, size: 5 },
  ...more,
});
const study = (...algorithms: unknown[]) =>
  experiment({ algorithms, maxEvaluations: undefined, timeLimitSeconds: 20 });

it('switches each parameter in turn, and reports each variant against its own full algorithm', async () => {
  const space = study(
    'sh',
    entry('a', { ablation: { pack: false, size: 0 } }),
    entry('b', { ablation: ['pack'] }),
  );
  await runInProcess(space);
  expect(
    space
      .rows()
      .slice(1)
      .map(({ label, params }) => [label, params.pack, params.size]),
  ).toEqual([
    ['a', true, 5],
    ['a pack=false', false, 5],
    ['a size=0', true, 0],
    ['b', true, 5],
    ['b pack=false', false, 5],
  ]);
  const db = space.path(DB);
  const pairs = async (options = {}) => {
    const { baseline } = JSON.parse(await report(db, { format: 'json', ...options }));
    return baseline
      .filter(({ instance }) => instance)
      .map((row) => [row.label, row.baseline, Math.round(row.differencePercent)]);
  };
  // Without its item the thief makes -12 in place of 83.
  expect(await pairs({ rename: ['a=Ours'] })).toEqual([
    ['Ours pack=false', 'Ours', -114],
    ['Ours size=0', 'Ours', 0],
    ['b pack=false', 'b', -114],
  ]);
  expect(await pairs({ baseline: 'sh' })).toHaveLength(5);
  expect((await space.run('run', 'c.json')).stdout).toMatch(/Difference from a .*Difference from b /s);
});

it('gives the winner of a tuning as an entry with its own values', async () => {
  const space = study(entry('a', { params: { pack: false, size: 5 }, ablation: ['pack'] }));
  const [{ entry: winner }] = (
    await tune(space.path('c.json'), { db: space.path(DB), workers: 1, maxRuns: 4 })
  ).tunings;
  expect(winner).toEqual(entry('a', {}));
});

it.each([
  [{ ablation: ['size'] }, 'Give the one to switch to'],
  [{ ablation: ['pakc'] }, 'Did you mean "pack"'],
  [{ ablation: { size: 5 } }, 'has size=5 already'],
  [{ ablation: {} }, 'at least one'],
  [{ ablation: ['pack'], params: { pack: true }, sweep: { size: [1, 2] } }, 'can have no "sweep"'],
])('refuses %j', async (more, message) => {
  await expect(runInProcess(study(entry('a', more)))).rejects.toThrow(message);
});
