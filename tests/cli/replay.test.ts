import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { replay } from '../../dist/src/library/replay.js';
import { tune } from '../../dist/src/library/tune.js';
import { workspace } from '../support/cli.js';
import { DB, experiment, generated, until } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

it('repeats a stored run exactly, also of a setting that a tuning made, and stores nothing', async () => {
  const space = experiment({
    instances: [generated(20), generated(30)],
    algorithms: [{ algorithm: 'gdh', sweep: { finalLoad: { from: 0.1, to: 1 } } }],
    seeds: 2,
  });
  const [config, db] = [space.path('c.json'), space.path(DB)];
  await tune(config, { db, maxRuns: 40, workers: 1 });
  const rows = space.rows();
  const { instance, label, seed, objective, tour } = rows.at(-1);
  const messages: string[] = [];
  const { result } = await replay(config, {
    db,
    instance,
    algorithm: label,
    seed,
    onMessage: (text) => messages.push(text),
  });
  expect(result.objective).toBe(objective);
  expect(Array.from(result.solution.tour, (city) => city + 1)).toEqual(tour);
  expect(messages).toContain(`The stored run has the objective ${objective}.`);
  expect(space.rows()).toEqual(rows);
  await expect(replay(config, { db, algorithm: label, seed })).rejects.toThrow(/^instance: .*choose one of/);
  await expect(replay(config, { db, instance, algorithm: 'gdh', seed })).rejects.toThrow(
    /^algorithm: .*choose one of "gdh /,
  );
  await expect(replay(db, {})).rejects.toThrow('is not a config');
});

it("keeps a failed command's line and refused solution, and shows them in a replay", async () => {
  const script = 'echo "seed $1"; printf "[1,2,2]\\n[]\\n" > "$0"';
  const space = experiment({
    algorithms: [{ label: 'bad', command: ['sh', '-c', script, '{solution}', '{seed}'] }],
    maxEvaluations: undefined,
    timeLimitSeconds: [5, 6],
  });
  await runInProcess(space);
  expect(space.rows()[0]).toMatchObject({
    commandLine: ['sh', '-c', script, expect.stringContaining('solution.txt'), '1'],
    refused: '[1,2,2]\n[]\n',
  });
  const { code, stdout, stderr } = await space.run(
    'replay',
    'c.json',
    '--time-limit',
    '6',
    '--keep',
    'my files',
  );
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toContain('The stored run failed: the command left an invalid solution');
  expect(stderr.match(/^seed 1$/gm)).toHaveLength(1);
  expect(space.read('my files/solution.txt')).toBe('[1,2,2]\n[]\n');
  expect(existsSync(space.path('my files/instance/triangle.ttp'))).toBe(true);
  // The line that is shown can be pasted.
  expect(
    execFileSync('sh', ['-c', stderr.match(/^\$ (sh .*)$/m)?.[1] ?? 'false'], { encoding: 'utf8' }),
  ).toBe('seed 1\n');
  await expect(replay(space.path('c.json'), { keep: space.path('my files') })).rejects.toThrow(
    'an empty folder',
  );
  await expect(replay(space.path('c.json'), {})).rejects.toThrow(/^timeLimit: .*5 and 6/);
});

it('lets a module wait for a debugger, and a command run long past its limit', async () => {
  const space = experiment(
    {
      algorithms: [
        { module: 'm.mjs' },
        { label: 'slow', command: ['sh', '-c', 'sleep 2.5; printf "[1,2,3]\\n[2]\\n" > "$0"', '{solution}'] },
      ],
      maxEvaluations: undefined,
      timeLimitSeconds: 0.05,
    },
    { 'm.mjs': 'export default { solve() {} };' },
  );
  const debug = (label: string) =>
    space.start(['replay', 'c.json', '--algorithm', label, '--debug', '--port', '0', '--json']);
  const [module, command] = [debug('m'), debug('slow')];
  await until(() => module.output.stderr.includes('Debugger listening on ws://127.0.0.1:'));
  expect(JSON.parse((await command.finished).stdout)).toMatchObject({ objective: 83 });
  module.child.kill('SIGINT');
  expect((await module.finished).code).toBe(130);
  expect(existsSync(space.path('results'))).toBe(false);
});

it('init --solver writes a solver that runs, and overwrites nothing', async () => {
  const space = workspace();
  await space.run('init', '--solver');
  const config = JSON.parse(space.read('experiment.json'));
  space.write('experiment.json', { ...config, timeLimitSeconds: undefined, maxEvaluations: 20_000 });
  const flags = ['--instance', '*100*', '--algorithm', 'solver', '--seed', '1', '--json', '--keep', 'kept'];
  const { objective, metrics } = await space.json('replay', 'experiment.json', ...flags);
  expect(objective).toBeGreaterThan(0);
  expect(metrics.restarts).toBeGreaterThan(0);
  expect(readdirSync(space.path('kept'))).toEqual(['instance.ttp', 'solution.txt']);
  expect(await space.run('init', '--solver')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('solver.ts exists'),
  });
});
