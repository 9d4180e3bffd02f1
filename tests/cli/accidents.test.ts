import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { runExperiment } from '../../dist/src/index.js';
import { thieflabCommand } from '../../src/problem/shell-command.js';
import { Store } from '../../src/store/store.js';
import { CLI } from '../support/cli.js';
import { DB, experiment, isAlive, until } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

type Space = ReturnType<typeof experiment>;

/** Its first two runs end at once, and the third waits for the file `go`. */
function waiting() {
  const space = experiment();
  const script = `[ $1 -lt 3 ] || until [ -e '${space.path('go')}' ]; do sleep 0.05; done; printf "[1,2,3]\\n[2]\\n" > "$0"`;
  const algorithms = [{ command: ['sh', '-c', script, '{solution}', '{seed}'] }];
  space.configure({ algorithms, seeds: 3, maxEvaluations: undefined, timeLimitSeconds: 600 });
  return space;
}

/** Starts `waiting()`, and returns once two runs are stored. */
async function started(space: Space) {
  const { finished } = space.start(['run', 'c.json', '--workers', '1']);
  await until(() => space.stored() === 2);
  return { finished };
}

it.each<[string, (space: Space) => void, number | null]>([
  ['its folder is removed', (space) => rmSync(space.path('results'), { recursive: true }), null],
  ['its log is removed', (space) => rmSync(space.path(`${DB}-wal`)), 2],
  ['another is moved onto it', (space) => renameSync(space.path('other.sqlite'), space.path(DB)), 5],
  ['another is copied over it', (space) => copyFileSync(space.path('other.sqlite'), space.path(DB)), 5],
])('saves the runs of a database when %s', async (_, accident, runsAtPath) => {
  const space = waiting();
  const other = { instances: [space.path('triangle.ttp')], algorithms: ['rls'], seeds: 5, maxEvaluations: 9 };
  if (runsAtPath === 5) await runExperiment(other, { db: space.path('other.sqlite'), workers: 1 });
  const { finished } = await started(space);
  accident(space);
  const { code, stdout, stderr } = await finished;
  expect([code, stdout]).toEqual([2, expect.not.stringContaining('83')]);
  const rescued = /saved in \S+\/(results\/\S+\.sqlite)/.exec(stderr)?.[1];
  expect(space.rows(rescued)).toMatchObject([{ objective: 83 }, { objective: 83 }]);
  expect(readdirSync(space.path('results')).filter((name) => !name.endsWith('.sqlite'))).toEqual([]);
  if (runsAtPath === null) return;
  expect(space.query('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  expect(space.stored()).toBe(runsAtPath);
});

it("goes on after a touch, another program's checkpoint, and a hangup under nohup", async () => {
  const space = waiting();
  const child = spawn('nohup', [process.execPath, CLI, 'run', 'c.json', '--workers', '1'], {
    cwd: space.dir,
    stdio: 'ignore',
  });
  const exit = once(child, 'exit');
  await until(() => space.stored() === 2);
  child.kill('SIGHUP');
  utimesSync(space.path(DB), 1e9, 1e9);
  await setTimeout(350);
  space.query('PRAGMA wal_checkpoint');
  await setTimeout(350);
  space.write('go', '');
  expect([await exit, space.stored()]).toEqual([[0, null], 3]);
});

it.skipIf(spawnSync('script', ['-V']).status !== 0)('ends in order when its terminal closes', async () => {
  const space = waiting();
  const command = `echo $$ > pid; exec '${process.execPath}' '${CLI}' run c.json --workers 1`;
  const terminal = spawn('script', ['-qc', command, '/dev/null'], { cwd: space.dir });
  await until(() => space.stored() === 2);
  terminal.kill('SIGKILL');
  await until(() => !isAlive(Number(space.read('pid'))));
  expect(readdirSync(space.path('results'))).toEqual(['c.sqlite']);
  expect(space.stored()).toBe(2);
});

it('reports output that was cut short', () => {
  const args = ['-c', 'ulimit -f 1; exec "$@" > list', 'sh', process.execPath, CLI, 'algorithms'];
  const { status, stderr } = spawnSync('sh', args, { cwd: experiment().dir, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringContaining('standard output')]);
});

it('merge names a source that holds no experiment', async () => {
  const space = experiment();
  new Store(space.path('bare.sqlite'), { version: '', node: '', cpu: '', host: '', workers: 1 }).close();
  const { code, stderr } = await space.run('merge', 'bare.sqlite', '--db', 'all.sqlite');
  expect([code, stderr]).toEqual([2, expect.stringContaining('bare.sqlite holds no experiment')]);
});

it('prints commands that a shell reads back word for word', async () => {
  const words = ['my runs.sqlite', "it's $HOME `x` *", ''];
  const script = `thieflab() { printf '%s\\n' "$@"; }; ${thieflabCommand(...words)}`;
  expect(spawnSync('sh', ['-c', script], { encoding: 'utf8' }).stdout).toBe(`${words.join('\n')}\n`);

  const space = experiment(
    { algorithms: [{ module: 'm.mjs' }] },
    { 'm.mjs': 'export const solve = () => 1;' },
  );
  await runInProcess(space, { db: space.path('my runs.sqlite') });
  expect((await space.run('view', 'my runs.sqlite')).stderr).toContain(
    "has failed. For the causes: thieflab status 'my runs.sqlite'",
  );
});
