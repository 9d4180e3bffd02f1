import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { readActivity } from '../../src/experiment/running/activity.js';
import { CLI } from '../support/cli.js';
import {
  DB,
  experiment,
  generated,
  isAlive,
  TRIANGLE,
  until,
  withoutTimings,
} from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

/** `sh` is done at once; `ea` uses its whole time limit. */
const endless = { algorithms: ['sh', 'ea'], maxEvaluations: undefined, timeLimitSeconds: 600 };

describe('while a run is going on', () => {
  it.each(['SIGINT', 'SIGTERM'] as const)('%s keeps what is finished and nothing else', async (signal) => {
    const space = experiment(endless);
    const { child, finished } = space.start(['run', 'c.json']);
    await until(() => space.stored() === 1);
    child.kill(signal);
    const { code, stderr } = await finished;
    expect(code).toBe(130);
    expect(stderr).toContain('To resume, run the same command again');
    expect(space.query('SELECT algorithm, status FROM runs')).toEqual([{ algorithm: 'sh', status: 'done' }]);
    expect(readdirSync(space.path('results'))).toEqual(['c.sqlite']);
  });

  it('readers work, and a second run is refused', async () => {
    const space = experiment(endless);
    const { child, finished } = space.start(['run', 'c.json']);
    try {
      await until(() => space.stored() === 1);
      const [status, report, second] = await Promise.all(
        ['status', 'report', 'run'].map((command) => space.run(command, 'c.json')),
      );
      expect(status.stdout).toMatch(/1 done, 0 failed, 1 left\nTime left on .*10 min/);
      expect(report).toMatchObject({ code: 0, stdout: expect.stringContaining('1 of 2') });
      expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining('already running') });
    } finally {
      child.kill('SIGKILL');
      await finished;
    }
  });

  it('a reader that holds a transaction open does not block it', async () => {
    const space = experiment();
    await runInProcess(space);
    const reader = new Sqlite(space.path(DB));
    reader.exec('BEGIN; SELECT * FROM runs');
    space.configure({ seeds: 3 });
    expect((await space.run('run', 'c.json')).code).toBe(0);
    reader.close();
    expect(space.stored()).toBe(3);
  });

  it.each(['SIGINT', 'SIGKILL'] as const)(
    "%s leaves nothing of a command's processes or files",
    async (signal) => {
      const space = experiment();
      const script = `sleep 600 & echo $$ $! $PWD > '${space.path('started')}'; wait`;
      space.configure({ ...endless, algorithms: [{ command: ['sh', '-c', script, '{solution}'] }] });
      const { child, finished } = space.start(['run', 'c.json']);
      await until(() => existsSync(space.path('started')) && space.read('started').endsWith('\n'));
      const [shell, sleeper, scratch] = space.read('started').trim().split(' ');
      expect(isAlive(Number(sleeper))).toBe(true);
      child.kill(signal);
      await finished;
      await until(() => !isAlive(Number(shell)) && !isAlive(Number(sleeper)) && !existsSync(scratch));
      expect(space.stored()).toBe(0);
    },
  );

  it('an instance that is edited is not solved under its old identity', async () => {
    const space = experiment({ instances: [generated(5), 'triangle.ttp'], timeLimitSeconds: 10 });
    const edit = `cp '${space.write('edited', TRIANGLE.replace('2 100', '2 101'))}' '${space.path('triangle.ttp')}'`;
    space.configure({ algorithms: [{ command: ['sh', '-c', edit, '{solution}'] }] });
    await runInProcess(space);
    expect(space.rows()[1].error).toMatch(/triangle\.ttp has changed since/);
  });
});

it('SIGKILL loses no finished run, and the same command ends with the undisturbed results', async () => {
  const space = experiment({
    instances: [generated(30)],
    algorithms: ['ea'],
    seeds: 40,
    maxEvaluations: 200_000,
  });
  let kept: unknown[] = [];
  for (let round = 0; round < 2; round++) {
    const { child, finished } = space.start(['run', 'c.json']);
    await until(() => space.stored() > kept.length || space.stored() === 40);
    kept = space.query('SELECT key, finished_at FROM runs');
    child.kill('SIGKILL');
    await finished;
    if (round === 0) expect(kept.length).toBeLessThan(40);
  }
  expect(await runInProcess(space)).toMatchObject({ done: 40 });
  expect(space.query('SELECT key, finished_at FROM runs')).toEqual(expect.arrayContaining(kept));
  expect(space.query('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  await runInProcess(space, { db: space.path('calm.db') });
  expect(withoutTimings(space.rows())).toEqual(withoutTimings(space.rows('calm.db')));
});

describe('a run that did not have its time', () => {
  it('is marked when it was stopped, is not taken for hung, and can be repeated', async () => {
    const space = experiment({ ...endless, timeLimitSeconds: 2 });
    const { child, finished } = space.start(['run', 'c.json', '--workers', '1']);
    await until(() => space.stored() === 1);
    await until(() => {
      const [worker] = readActivity(space.path(DB))?.workers ?? [];
      return worker?.label === 'ea' && worker.progress?.phase === 'solving';
    });
    child.kill('SIGSTOP');
    await setTimeout(4500);
    child.kill('SIGCONT');
    const { code, stdout } = await finished;
    expect(code).toBe(0);
    expect(stdout).toMatch(/suspended|sleep/);
    expect(space.rows()[1]).toMatchObject({ status: 'done', disturbance: 'suspended' });
    expect((await space.run('run', 'c.json', '--retry-disturbed', '--dry-run')).stdout).toContain('1 to run');
  });

  it.skipIf(process.platform !== 'linux')('is marked when it shared its core', async () => {
    const busy = {
      command: ['sh', '-c', 'printf "[1,2,3]\\n[]\\n" > "$0"; while :; do :; done', '{solution}'],
    };
    const space = experiment({ ...endless, algorithms: ['ea', busy], timeLimitSeconds: 1, seeds: 2 });
    const core = readFileSync('/proc/self/status', 'utf8').match(/Cpus_allowed_list:\s*(\d+)/)?.[1] ?? '0';
    const args = ['-c', core, process.execPath, CLI, 'run', 'c.json', '--workers', '4'];
    await new Promise((resolve) =>
      spawn('taskset', args, { cwd: space.dir, stdio: 'ignore' }).on('close', resolve),
    );
    expect(space.query('SELECT DISTINCT disturbance FROM runs')).toEqual([{ disturbance: 'starved' }]);
    expect((await space.run('status', 'c.json')).stdout).toContain('starved of CPU: 4 runs');
  });
});
