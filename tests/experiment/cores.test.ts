import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { chooseWorkers, linuxCores } from '../../src/experiment/machine.js';

/** The files of a Linux machine. Each of `cores` is the list of its hyperthreads. */
function machine(cores: string[], allowed: string, more: Record<string, string> = {}) {
  const files: Record<string, string> = {
    '/proc/self/status': `Name:\tnode\nCpus_allowed:\tff\nCpus_allowed_list:\t${allowed}\nMems_allowed_list:\t0\n`,
    '/sys/devices/system/cpu/online': `${cores.join(',')}\n`,
    ...more,
  };
  for (const siblings of cores) {
    for (const cpu of siblings.split(/[,-]/))
      files[`/sys/devices/system/cpu/cpu${cpu}/topology/thread_siblings_list`] = `${siblings}\n`;
  }
  return (path: string) => files[path] ?? null;
}

const FOUR_CORES = ['0,4', '1,5', '2,6', '3,7'];

it.each([
  ['four cores of two threads', FOUR_CORES, '0-7', 4],
  ['no hyperthreads', ['0', '1', '2'], '0-2', 3],
  ['two cores with hyperthreads and three without', ['0-1', '2-3', '4', '5', '6'], '0-6', 5],
  ['a mask of both threads of one core', FOUR_CORES, '1,5', 1],
  ['a mask of one thread of each of three cores', FOUR_CORES, '0-1,6', 3],
  ['a mask that names CPUs which are not plugged in', FOUR_CORES, '0-127', 4],
])('%s', (_, cores, allowed, expected) => {
  expect(linuxCores(machine(cores, allowed))).toBe(expected);
});

it('counts each allowed CPU where the topology is hidden', () => {
  expect(linuxCores((path) => (path === '/proc/self/status' ? 'Cpus_allowed_list:\t2-4\n' : null))).toBe(3);
});

const version2 = (group: string, limits: Record<string, string>) => ({
  '/proc/self/cgroup': `0::${group}\n`,
  '/proc/self/mountinfo': '35 24 0:30 / /sys/fs/cgroup rw,nosuid shared:9 - cgroup2 cgroup2 rw\n',
  ...Object.fromEntries(
    Object.entries(limits).map(([folder, limit]) => [`/sys/fs/cgroup${folder}/cpu.max`, `${limit} 100000\n`]),
  ),
});

const version1 = (mountedGroup: string, folder: string, quota: number) => ({
  '/proc/self/cgroup': '5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n0::/\n',
  '/proc/self/mountinfo': `40 33 0:35 ${mountedGroup} /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n`,
  [`/sys/fs/cgroup/cpu,cpuacct${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`/sys/fs/cgroup/cpu,cpuacct${folder}/cpu.cfs_period_us`]: '50000\n',
});

it.each([
  ['of a container, rounded down', version2('/', { '': '250000' }), 2],
  ['of half a CPU', version2('/', { '': '50000' }), 1],
  ['above the cores', version2('/', { '': '800000' }), 4],
  ['of an ancestor', version2('/user/job', { '/user': '300000', '/user/job': 'max' }), 3],
  ['of another group', version2('/user/job', { '/system': '100000' }), 4],
  ['in version 1, on the host', version1('/', '/docker/abc', 100_000), 2],
  ['in version 1, in a container', version1('/docker/abc', '', 150_000), 3],
  ['in version 1, without a limit', version1('/', '/docker/abc', -1), 4],
])('a quota %s', (_, files, expected) => {
  expect(linuxCores(machine(FOUR_CORES, '0-7', files))).toBe(expected);
});

it('takes a worker for each core, and warns only past them', () => {
  const warnings: string[] = [];
  const chosen = [undefined, 4, 5].map((asked) => chooseWorkers(asked, (text) => warnings.push(text), 4));
  expect(chosen).toEqual([4, 4, 5]);
  expect(warnings).toEqual([expect.stringContaining('5 workers share 4 cores')]);
});

it.skipIf(spawnSync('taskset', ['--version']).error)("records the cores of this machine's real mask", () => {
  const [, cpu] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8')) ?? [];
  const module = new URL('../../dist/src/experiment/machine.js', import.meta.url);
  const program = `import(process.argv[1]).then((m) => console.log(JSON.stringify(m.thisMachine(3))))`;
  const { stdout } = spawnSync('taskset', ['-c', cpu, process.execPath, '-e', program, module.href]);
  expect(JSON.parse(String(stdout))).toMatchObject({ workers: 3, cores: 1 });
});
