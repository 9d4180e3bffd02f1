import { expect, test } from 'vitest';
import { workspace } from '../../support/cli.js';
import { docBlocks, docCommands } from '../../support/doc-example.js';

const example = JSON.parse(docBlocks('tuning.md', 'json')[0]);

test("the docs' example picks guided ants, resumes, and shares its runs with run", async () => {
  const lab = workspace({ 'ants.json': example });
  const [short] = await lab.json('tune', 'ants.json', '--max-runs', '24', '--json');
  expect(short).toMatchObject({ runs: 24, newRuns: 24, gridRuns: 480, ending: 'out-of-runs' });

  const { code, stdout } = await lab.run(...docCommands('tuning.md')[0]);
  expect(code).toBe(0);
  const [runs, fresh] = (/(\d+) of the grid's 480 runs, (\d+) of them new/.exec(stdout) ?? [])
    .slice(1)
    .map(Number);
  expect(runs).toBeLessThanOrEqual(160);
  expect(fresh).toBe(runs - 24);
  const entry = JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
  expect(entry).toMatchObject({ algorithm: 'aco', params: { localSearch: 'none', alpha: 1 } });
  expect(entry.params.beta).toBeGreaterThan(0);

  lab.write('pasted.json', { ...example, name: 'ants', algorithms: [entry], seeds: 1 });
  expect((await lab.run('run', 'pasted.json', '--dry-run')).stdout).toContain('2 done, 0 failed, 0 to run');
});

test('a maximised problem is raced the right way round, and a failure ranks last', async () => {
  const solver = 'case $1 in none) echo "[] []";; one) echo "[] [1]";; *) exit 1;; esac > "$2"';
  const command = ['sh', '-c', solver, 'sh', '{pick}', '{solution}'];
  const lab = workspace({
    'kp.json': {
      problem: 'kp',
      instances: example.instances,
      algorithms: [{ label: 'mine', command, sweep: { pick: ['crash', 'none', 'one'] } }],
      seeds: 5,
      timeLimitSeconds: 20,
    },
  });
  const { code, stdout, stderr } = await lab.run('tune', 'kp.json', '--json');
  expect(JSON.parse(stdout)).toMatchObject([
    { ending: 'one-left', failedRuns: 5, entry: { label: 'mine', command, params: { pick: 'one' } } },
  ]);
  expect(stderr).toContain('5 runs failed');
  expect(code).toBe(1);
});

test('one setting is no race', async () => {
  const lab = workspace({ 'one.json': { ...example, algorithms: ['aco'] } });
  expect(await lab.run('tune', 'one.json')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('nothing to race'),
  });
});
