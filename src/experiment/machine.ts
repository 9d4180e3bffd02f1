import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, hostname, release, totalmem, type } from 'node:os';
import { posix } from 'node:path';
import type { Machine } from '../store/results.js';
import { VERSION } from '../version.js';

let cores: number | undefined;

/** The physical cores that this process may use. */
function availableCores(): number {
  cores ??= countCores(readSystemFile);
  return cores;
}

export function thisMachine(workers: number): Machine {
  const cpu = cpus()[0]?.model.trim() ?? 'unknown';
  return {
    version: VERSION,
    node: process.version,
    cpu,
    host: hostname(),
    workers,
    cores: availableCores(),
    os: `${type()} ${release()} ${arch()}`,
    memoryBytes: totalmem(),
  };
}

/** One worker for each physical core, unless the user asks for a number. More than that gets a warning. */
export function chooseWorkers(
  asked: number | undefined,
  warn: (message: string) => void,
  cores: number = availableCores(),
): number {
  if (asked !== undefined && asked > cores) {
    warn(
      `${asked} workers share ${cores} ${cores === 1 ? 'core' : 'cores'}, so a time limit buys less than it does with a core for each. Hyperthreads do not count as cores.`,
    );
  }
  return asked ?? cores;
}

/** Reads a file under /proc or /sys. Null where the system has no such file, or no longer has. */
export function readSystemFile(path: string): string | null {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return null;
  }
}

/** Gives the text of a file under /proc or /sys, or null if there is none. */
type ReadFile = (path: string) => string | null;

/** Outside Linux, a program of the system prints the number of physical cores. */
const COUNTING_COMMANDS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ['/usr/sbin/sysctl', '-n', 'hw.physicalcpu'],
  win32: [
    'powershell',
    '-NoProfile',
    '-Command',
    '(Get-CimInstance Win32_Processor | Measure-Object NumberOfCores -Sum).Sum',
  ],
};

/** The physical cores that this process may use. The hyperthreads of one core count once. */
function countCores(read: ReadFile): number {
  return process.platform === 'linux' ? linuxCores(read) : otherSystemCores();
}

/** The cores that have a CPU in the affinity mask, but no more than the cgroup's quota pays for in full. */
export function linuxCores(read: ReadFile): number {
  const mask = /^Cpus_allowed_list:(.*)$/m.exec(read('/proc/self/status') ?? '')?.[1];
  const online = new Set(cpuList(read('/sys/devices/system/cpu/online') ?? mask ?? ''));
  const allowed = mask === undefined ? [...online] : cpuList(mask).filter((cpu) => online.has(cpu));
  // A core is known by its list of siblings, since core ids repeat from one socket to the next.
  const cores = new Set(
    allowed.map((cpu) => read(`/sys/devices/system/cpu/cpu${cpu}/topology/thread_siblings_list`) ?? cpu),
  );
  return Math.max(1, Math.min(cores.size || availableParallelism(), Math.floor(cpuQuota(read))));
}

/** "0-2,8" as 0, 1, 2, 8. */
function cpuList(text: string): number[] {
  return [...text.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, offset) => Number(first) + offset),
  );
}

/** In CPUs: the least quota of this process's cgroup and its ancestors, under cgroup version 1 or 2. */
function cpuQuota(read: ReadFile): number {
  const quotas = cpuCgroupFolders(read).map((folder) => {
    const version1 = (): string =>
      `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
    const [quota, period] = (read(`${folder}/cpu.max`) ?? version1()).split(/\s+/).map(Number);
    return quota / period;
  });
  // No limit is written as "max" or as -1.
  return Math.min(...quotas.filter((quota) => quota > 0));
}

function cpuCgroupFolders(read: ReadFile): string[] {
  const groups = read('/proc/self/cgroup') ?? '';
  const groupOf: Record<string, string | undefined> = {
    cgroup: /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)$/m.exec(groups)?.[1],
    cgroup2: /^0::(.*)$/m.exec(groups)?.[1],
  };
  const mounts = (read('/proc/self/mountinfo') ?? '').matchAll(/^(?:\S+ ){3}(\S+) (\S+) .*- (cgroup2?) /gm);
  return [...mounts].flatMap(([, mountedGroup, mountPoint, type]) => {
    const group = groupOf[type];
    if (group === undefined) return [];
    // A container often has only its own part of the hierarchy mounted.
    const steps = posix.relative(mountedGroup, group).split('/');
    if (steps[0] === '..') return [mountPoint];
    return [mountPoint, ...steps.map((_, depth) => posix.join(mountPoint, ...steps.slice(0, depth + 1)))];
  });
}

function otherSystemCores(): number {
  const [program, ...args] = COUNTING_COMMANDS[process.platform] ?? [];
  const output = program && spawnSync(program, args, { encoding: 'utf8', timeout: 10_000 }).stdout;
  return Math.min(Number(output) || Infinity, availableParallelism());
}
