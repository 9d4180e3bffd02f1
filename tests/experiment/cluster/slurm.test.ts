import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { workspace } from '../../support/cli.js';
import { docBlocks, docCommands } from '../../support/doc-example.js';

const SCRIPT = fileURLToPath(new URL('../../../dist/scripts/private-slurm.js', import.meta.url));
const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
const hasSlurm = ['sbatch', 'slurmctld', 'slurmd', 'munged'].every((program) =>
  folders.some((folder) => existsSync(join(folder, program))),
);
const example = JSON.parse(docBlocks('cluster.md', 'json')[0]);

describe.skipIf(!hasSlurm)('on a private Slurm', { timeout: 120_000 }, () => {
  let cluster: ChildProcess;
  const env = { SLURM_CONF: '' };
  const slurm = (program: string, ...args: string[]) =>
    execFileSync(program, args, { env: { ...process.env, ...env }, encoding: 'utf8' }).trim();
  const patiently = (check: () => unknown) => vi.waitFor(check, { timeout: 90_000, interval: 300 });
  const drained = () => patiently(() => expect(slurm('squeue', '--noheader')).toBe(''));
  const untimed = (rows: object[]) => rows.map((row) => ({ ...row, elapsedSeconds: 0 }));

  beforeAll(async () => {
    const child = spawn(process.execPath, [SCRIPT], { stdio: ['ignore', 'pipe', 'inherit'] });
    cluster = child;
    const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    expect(String(line)).toMatch(/^export SLURM_CONF=/);
    env.SLURM_CONF = String(line).trim().replace('export SLURM_CONF=', '');
  });

  afterAll(async () => {
    if (cluster.kill()) await once(cluster, 'exit');
  });

  test("the docs' example equals a local run, in a folder with an awkward name", async () => {
    const lab = workspace({ 'packing.json': example });
    const db = `it's "50%a" #$(x)/all.sqlite`;
    const submit = () => lab.start([...docCommands('cluster.md')[0], '--db', db], env).finished;
    expect(await submit()).toMatchObject({ code: 0, stdout: expect.stringContaining('Submitted') });
    await lab.run('run', 'packing.json', '--workers', '1');
    await drained();

    const exported = async (source: string) =>
      untimed(await lab.json('export', source, '--format', 'json', '--solutions'));
    const merged = await exported(db);
    expect(merged).toHaveLength(8);
    expect(merged).toEqual(await exported('packing.json'));
    expect((await submit()).stdout).toContain('Nothing to submit');
  });

  test('after a cancellation, submitting again does just what is missing', async () => {
    // Seed 3 waits while the file "hold" exists, so the task is cancelled with two runs done.
    const lab = workspace({ hold: '' });
    const solver =
      'echo "$1" >> "$3/starts"; while [ "$1" = 3 ] && [ -e "$3/hold" ]; do sleep 0.2; done; echo "[1,2] []" > "$2"';
    lab.write('held.json', {
      instances: [{ generate: { cities: 2, itemsPerCity: 1, knapsack: 'uncorr', capacityCategory: 5 } }],
      algorithms: [
        {
          label: 'held',
          command: ['sh', '-c', solver, 'sh', '{seed}', '{solution}', lab.dir],
          unwatched: ['.'],
        },
      ],
      seeds: 4,
      timeLimitSeconds: 100,
    });
    // Each of these variables alone would hide the job from squeue.
    const filters = { SQUEUE_STATES: 'FAILED', SQUEUE_NAMES: 'other', SQUEUE_PARTITION: 'other' };
    const submit = (shards: string, ...flags: string[]) =>
      lab.start(['submit', 'held.json', '--shards', shards, ...flags], { ...env, ...filters }).finished;
    expect((await submit('1')).code).toBe(0);
    await patiently(() => expect(lab.read('starts')).toBe('1\n2\n3\n'));
    expect(await submit('1')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('still in the queue'),
    });
    // The two runs that the task has stored are not seen, since its database is not opened.
    expect((await submit('1', '--dry-run')).stderr).toMatch(
      /1 of its tasks were not opened.*4 of 4 runs to do/s,
    );

    slurm('scancel', ...lab.read('results/held.shards/jobs').trim().split('\n').reverse());
    await drained();
    execFileSync('rm', [lab.path('hold')]);
    expect((await submit('2')).stderr).toContain('2 of 4 runs to do');
    await drained();
    expect(lab.read('starts').trim().split('\n').sort()).toEqual(['1', '2', '3', '3', '4']);
    const rows = await lab.json('export', 'held.json', '--format', 'json');
    expect(rows.map((row) => row.status)).toEqual(Array(4).fill('done'));
  });

  test('flags beat variables, and the array is throttled and gets whole cores', async () => {
    const lab = workspace({ 'packing.json': example });
    const variables = {
      SBATCH_ACCOUNT: 'wrong',
      SBATCH_PARTITION: 'wrong',
      SBATCH_TIMELIMIT: '99',
      SBATCH_ARRAY_INX: '7-9',
      SBATCH_THREADS_PER_CORE: '2',
    };
    const flags =
      '--shards 3 --throttle 1 --workers 2 --account right --partition main --sbatch=--time=7 --sbatch=--hold';
    const { code } = await lab.start(['submit', 'packing.json', ...flags.split(' ')], {
      ...env,
      ...variables,
    }).finished;
    expect(code).toBe(0);
    const [array, merge] = lab.read('results/packing.shards/jobs').trim().split('\n');
    const shown = (job: string) => slurm('scontrol', '--details', 'show', 'job', job);
    for (const field of ['Account=right', 'Partition=main', 'TimeLimit=00:07:00'])
      for (const job of [array, merge]) expect(shown(job)).toContain(field);
    expect(shown(array)).toContain('ArrayTaskId=1-3%1');
    expect(shown(merge)).not.toContain('ArrayTaskId');

    slurm('scontrol', 'release', `${array}_1`);
    // Two workers get both cores, which are four of Slurm's CPUs.
    await patiently(() => expect(shown(`${array}_1`)).toContain('NumCPUs=4 '));
    slurm('scancel', merge, array);
    await drained();
  });

  test("Slurm's refusal is passed on", async () => {
    const lab = workspace({ 'packing.json': example });
    const { code, stderr } = await lab.start(['submit', 'packing.json', '--partition', 'none'], env).finished;
    expect(code).toBe(2);
    expect(stderr).toMatch(/invalid partition/i);
  });
});

describe('without Slurm', () => {
  const withoutPrograms = { PATH: '/nonexistent' };

  test('a dry run prints the scripts with the options and the time, and writes nothing', async () => {
    const config = { ...example, name: 'a\n#SBATCH $(b)', maxEvaluations: undefined, timeLimitSeconds: 600 };
    const lab = workspace({ 'packing.json': config });
    const flags = [
      '--shards',
      '2',
      '--account',
      'my lab',
      '--sbatch=--mem=2G',
      '--sbatch=--exclusive',
      '--dry-run',
    ];
    const { stdout } = await lab.start(['submit', 'packing.json', ...flags], withoutPrograms).finished;
    // Four runs of ten minutes and their allowances, a fifth more, and two minutes to start.
    const options = [
      '--job-name=a_SBATCH_b_',
      '--array=1-2',
      '--account="my lab"',
      '--mem=2G',
      '--exclusive',
      '--time=0:51:00',
    ];
    for (const option of options) expect(stdout).toContain(`#SBATCH ${option}\n`);
    expect(existsSync(lab.path('results'))).toBe(false);
  });

  test('only shards with missing runs get a task', async () => {
    const lab = workspace({ 'packing.json': example });
    await lab.run('run', 'packing.json', '--shard', '2/4', '--workers', '1');
    const { stdout } = await lab.start(
      ['submit', 'packing.json', '--shards', '4', '--dry-run'],
      withoutPrograms,
    ).finished;
    expect(stdout).toContain('#SBATCH --array=1,3-4\n');
  });

  test('a missing sbatch is named', async () => {
    const lab = workspace({ 'packing.json': example });
    const { code, stderr } = await lab.start(['submit', 'packing.json'], withoutPrograms).finished;
    expect(code).toBe(2);
    expect(stderr).toContain('sbatch was not found');
  });
});
