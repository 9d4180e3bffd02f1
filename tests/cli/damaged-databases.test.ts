import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { beforeAll, expect, it } from 'vitest';
import { status } from '../../src/index.js';
import { CLI } from '../support/cli.js';
import { DB, experiment, generated, tourFile } from '../support/experiments.js';

const config = { instances: [{ path: 'triangle.ttp', tour: 't' }], seeds: 200 };
const fresh = () => experiment(config, { t: tourFile(1, 2, 3) });
let healthy: Buffer;

beforeAll(async () => {
  const space = fresh();
  await space.run('run', 'c.json');
  healthy = readFileSync(space.path(DB));
});

function edited(start: Buffer | ':memory:', sql: string) {
  const path = start === ':memory:' ? start : fresh().write('edit.db', start);
  const database = new Sqlite(path).exec(sql);
  const image = database.serialize();
  database.close();
  return image;
}

it.each<[string, () => Buffer, RegExp]>([
  ['text', () => Buffer.from('my notes\n'.repeat(100)), /not a thieflab database/],
  ["another program's", () => edited(':memory:', 'CREATE TABLE runs (a)'), /another program/],
  ['newer', () => edited(healthy, 'PRAGMA user_version = 99'), /newer thieflab/],
  ['cut short', () => healthy.subarray(0, healthy.length / 2), /damaged/],
  ['overwritten in part', () => Buffer.from(healthy).fill(0xff, healthy.length - 20_000), /damaged/],
])('a file that is %s is refused and not harmed', async (_, make, message) => {
  const space = fresh();
  const bytes = make();
  space.write(DB, bytes);
  await expect(status(space.path(DB))).rejects.toMatchObject({ code: 'DATABASE_ERROR' });
  for (const command of ['run', 'status']) {
    const { code, stderr } = await space.run(command, 'c.json');
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
  }
  expect(readFileSync(space.path(DB)).equals(bytes)).toBe(true);
  expect(readdirSync(space.path('results'))).toEqual(['c.sqlite']);
});

it('a read-only database can be read, and is refused for writing', () => {
  const space = fresh();
  chmodSync(space.write(DB, healthy), 0o444);
  chmodSync(space.path('results'), 0o555);
  // Root may write anything, unless it gives that right up.
  const plainUser = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  const [program, ...args] = [...plainUser, process.execPath, CLI];
  const thieflab = (command: string) =>
    spawnSync(program, [...args, command, 'c.json'], { cwd: space.dir, encoding: 'utf8' });
  const [status, run] = [thieflab('status'), thieflab('run')];
  chmodSync(space.path('results'), 0o755);
  expect(status.stdout).toContain('200 done');
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
});

it('a disk that fills up ends the run with a clear error, and it resumes once there is room', async () => {
  const space = experiment(
    { instances: [{ ...generated(3), tour: 't' }], seeds: 3000 },
    { t: tourFile(1, 2, 3) },
  );
  const limited = (...args: string[]) =>
    spawnSync('sh', ['-c', 'ulimit -f 400; exec "$@"', 'sh', process.execPath, CLI, ...args], {
      cwd: space.dir,
      encoding: 'utf8',
    });
  const full = limited('run', 'c.json');
  expect(full).toMatchObject({ status: 2, stderr: expect.stringMatching(/disk .*full/) });
  const rescued = /saved in \S+\/(results\/\S+\.sqlite)/.exec(full.stderr)?.[1];
  const [{ key }] = space.query('SELECT key FROM runs', rescued);
  expect(space.query(`SELECT key FROM runs WHERE key = '${key}'`)).toEqual([]);
  expect(space.query('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  expect(space.stored()).toBeGreaterThan(0);
  expect((await space.run('run', 'c.json')).code).toBe(0);
  expect(space.stored()).toBe(3000);

  space.write('out/runs.json', 'the old export');
  expect(limited('export', 'c.json', '--out', 'out/runs.json').status).toBe(2);
  expect([space.read('out/runs.json'), readdirSync(space.path('out'))]).toEqual([
    'the old export',
    ['runs.json'],
  ]);
});
