import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readClusterState } from '../../../src/experiment/cluster/shard-folder.js';
import { type SubmitRequest, submitExperiment } from '../../../src/experiment/cluster/submit-experiment.js';
import { dataPath, hasData } from '../../support/data.js';
import { experiment } from '../../support/experiments.js';

afterEach(() => vi.unstubAllEnvs());

/**
 * An experiment beside stand-ins for Slurm's programs, for what a one-host Slurm cannot show. sbatch sends its
 * jobs to the cluster "far", and squeue prints the file `queue` only when it is asked about that cluster.
 */
function farCluster(changes: object = {}) {
  const space = experiment({ seeds: 3, ...changes }, { queue: '', calls: '' });
  const programs = {
    sbatch: 'echo "$*" >> calls; echo "Welcome to node 9"; echo "4$(grep -c . calls);far"',
    squeue: 'case "$*" in *--clusters=far*) echo "CLUSTER: far"; cat queue;; esac',
  };
  for (const [name, body] of Object.entries(programs))
    chmodSync(space.write(`bin/${name}`, `#!/bin/sh\ncd "${space.dir}"\n${body}\n`), 0o755);
  vi.stubEnv('PATH', `${space.path('bin')}:${process.env.PATH}`);
  const database = space.path('c.sqlite');
  const request = { config: space.path('c.json'), db: database, thieflab: ['thieflab'] };
  const submit = (flags: Partial<SubmitRequest> = {}) =>
    submitExperiment({ ...request, ...flags }, { warn() {}, onFetch() {} });
  return { ...space, database, submit };
}

it("asks for the time of a command's grace, for that command's runs alone", async () => {
  const minutes = async (graceSeconds: number) => {
    const algorithms = ['rls', { command: ['sh', '{solution}'], graceSeconds }];
    const space = farCluster({ algorithms, timeLimitSeconds: 60 });
    await space.submit({ shards: 1 });
    const [, hours, rest] = /--time=(\d+):(\d+)/.exec(readFileSync(space.path('calls'), 'utf8')) ?? [];
    return 60 * Number(hours) + Number(rest);
  };
  // Three of the six runs may each take ten minutes more.
  const added = (await minutes(601)) - (await minutes(1));
  expect(added).toBeGreaterThanOrEqual(30);
  expect(added).toBeLessThan(60);
});

it('keeps the merge and the guard on the cluster that took the array', async () => {
  const space = farCluster();
  await space.submit({ sbatch: ['--clusters=near,far', '--dependency=afterok:7'] });
  const [array, merge] = space.read('calls').split('\n');
  expect(array).toContain(' --clusters=near,far --dependency=afterok:7 ');
  expect(merge).toMatch(/--time=\S+ --dependency=afterok:7,afterany:41 --clusters=far /);
  space.write('queue', '41 PENDING 1\n');
  await expect(space.submit()).rejects.toThrow('"scancel --clusters=far 41 42"');
});

it('lets one of two simultaneous submissions through', async () => {
  const space = farCluster();
  space.write('queue', '41 PENDING 1\n');
  const outcomes = await Promise.allSettled([space.submit(), space.submit()]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(space.read('calls').trim().split('\n')).toHaveLength(2);
});

it('offers only the databases that no job is using', async () => {
  const space = farCluster();
  await space.submit();
  const shard = (task: number) => space.path(`c.shards/${task}.sqlite`);
  space.write('queue', '41 RUNNING 2\n41 PENDING 3\n42 PENDING N/A\n99 RUNNING 1\n');
  expect(await readClusterState(space.database)).toEqual({
    readable: [space.database, shard(1)],
    tasks: new Map([
      [2, 'RUNNING'],
      [3, 'PENDING'],
    ]),
    merge: 'waiting',
  });
  space.write('c.shards/2.sqlite', 'Opening this would be an error.');
  expect((await space.submit({ dryRun: true })).work?.array.indices).toHaveLength(3);

  space.write('queue', '42 RUNNING N/A\n');
  expect(await readClusterState(space.database)).toMatchObject({ readable: [], merge: 'running' });
  await expect(space.submit({ dryRun: true })).rejects.toThrow('is being merged');

  vi.stubEnv('PATH', '/nonexistent');
  space.write('c.shards/2.sqlite-lock', '');
  expect(await readClusterState(space.database)).toMatchObject({
    readable: [space.database, shard(1), shard(3)],
    tasks: new Map([[2, 'UNKNOWN']]),
  });
});

describe('an option of --sbatch', () => {
  const arrayOptions = async (flags: Partial<SubmitRequest>) =>
    (await farCluster().submit({ ...flags, workers: 2, dryRun: true })).work?.scripts.array.options ?? [];

  it.each([
    ['--time=5', /^--time/, ['--time=5']],
    ['--tim=5', /^--tim/, ['--tim=5']],
    ['--time-min=5', /^--time/, ['--time=1:00:00', '--time-min=5']],
    ['--cpus-per-task=8', /^--cpus/, ['--cpus-per-task=8']],
    ['--array=%2', /^--array/, ['--array=1-3%2']],
    ['--hint=multithread', /^--(hint|threads)/, ['--hint=multithread']],
  ])('%s takes effect', async (option, kind, expected) => {
    expect((await arrayOptions({ sbatch: [option] })).filter((each) => kind.test(each))).toEqual(expected);
  });

  it.each([
    ['--array=1-9%2', {}, 'the throttle'],
    ['--nodes=2', {}, 'one process on one node'],
    ['--ntasks=4', {}, 'one process on one node'],
    ['--cpus-per-task=1', {}, '2 workers need'],
    ['--time=5', { time: '9' }, 'the time is already given as 9'],
    ['--acc=b', { account: 'a' }, 'the account is already given as a'],
  ])('%s is refused beside %j', async (option, flags, message) => {
    await expect(arrayOptions({ ...flags, sbatch: [option] })).rejects.toThrow(message);
  });
});

it.skipIf(!hasData)(
  'fetches on the login host, but not in a dry run, and points the tasks there',
  async () => {
    const space = farCluster({ instances: [{ path: 'suite:eil51_n50_uncorr_01', tour: 'suite:' }] });
    vi.stubEnv('THIEFLAB_MIRROR', dataPath('suite'));
    vi.stubEnv('THIEFLAB_CACHE', space.path('my cache'));
    await space.submit({ dryRun: true });
    expect(existsSync(space.path('my cache'))).toBe(false);
    await space.submit();
    expect(readdirSync(space.path('my cache'))).toEqual(['eil51.linkern.tour', 'eil51.tsp']);
    expect(space.read('c.shards/run.sh')).toContain(`\nexport THIEFLAB_CACHE='${space.path('my cache')}'\n`);
  },
);
