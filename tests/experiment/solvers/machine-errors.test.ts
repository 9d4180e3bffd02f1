import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { failureFrom } from '../../../src/experiment/attempts/record.js';
import { throughInterpreter } from '../../../src/experiment/solvers/supervise.js';
import { CLI } from '../../support/cli.js';
import { experiment } from '../../support/experiments.js';

const timed = { maxEvaluations: undefined, timeLimitSeconds: 20 };
const shell = (script: string) => ({
  ...timed,
  algorithms: [{ command: ['sh', '-c', script, '{solution}'] }],
});
const WRITE = 'printf "[1,2,3]\\n[2]\\n" > "$0"';
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;

it('a scratch folder that cannot be written stops the experiment, and its runs stay due', async () => {
  const space = experiment(shell(WRITE));
  const { code, stderr } = await space.start(['run', 'c.json'], { TMPDIR: space.path('gone') }).finished;
  expect([code, space.stored()]).toEqual([2, 0]);
  expect(stderr).toContain(`the scratch folder ${space.path('gone')} cannot be written`);
});

it.skipIf(!canMount)("a scratch folder that fills up during a run is not the solver's failure", () => {
  const space = experiment(shell(`cat /dev/zero > filler; ${WRITE}`));
  mkdirSync(space.path('small'));
  const script = 'mount -t tmpfs -o size=64k none small && TMPDIR="$PWD/small" exec "$@"';
  const args = ['-rm', 'sh', '-c', script, 'sh', process.execPath, CLI, 'run', 'c.json'];
  const { status, stderr } = spawnSync('unshare', args, { cwd: space.dir, encoding: 'utf8' });
  expect([status, space.stored()]).toEqual([2, 0]);
  expect(stderr).toContain('small is full');
});

it("a process that cannot start for want of memory is the machine's error, and a missing program the solver's", () => {
  const error = (code: string) => Object.assign(new Error('could not start'), { code });
  expect(() => failureFrom(error('ENOMEM'))).toThrow(expect.objectContaining({ code: 'MACHINE_ERROR' }));
  expect(failureFrom(error('ENOENT')).status).toBe('failed');
});

it('status tells errors apart, also where a long stack follows them', async () => {
  const script = 'echo "KeyError: $1"; yes "    at somewhere.deep" | head -n 500; exit 1';
  const command = ['sh', '-c', script, '{solution}', '{key}'];
  const space = experiment({
    ...timed,
    algorithms: [{ command, sweep: { key: ['red', 'blue'] } }],
    seeds: 2,
  });
  const { stderr } = await space.run('run', 'c.json');
  for (const key of ['red', 'blue'])
    expect(stderr).toContain(`2 × failed: the command exited with code 1: KeyError: ${key}`);
});

it('a batch file goes through cmd.exe on Windows, with its arguments as text', () => {
  expect(throughInterpreter(['s.cmd', 'a&b'], 'win32').slice(1)).toEqual([
    '/d',
    '/s',
    '/c',
    '"s.cmd ^^^"a^^^&b^^^""',
  ]);
  expect(throughInterpreter(['s.cmd', 'a&b'], 'linux')).toEqual(['s.cmd', 'a&b']);
});
