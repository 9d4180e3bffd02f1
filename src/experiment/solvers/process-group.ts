import type { ChildProcess } from 'node:child_process';
import { spawn, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { readSystemFile } from '../machine.js';

export const HAS_GROUPS: boolean = process.platform !== 'win32';
/** A solver may have dozens of threads, and reading about them should not itself take its core. */
const SAMPLES_PER_READING = 4;

/**
 * Signals a process that leads a group, and all that it has started. Windows has no groups, and asks a program to end
 * only without `/f`. It may also give the id of a process that has exited to another, so that id is left alone.
 */
export function signalGroup(leader: ChildProcess, signal: 'SIGTERM' | 'SIGKILL'): void {
  const { pid, exitCode, signalCode } = leader;
  if (pid === undefined) return;
  try {
    if (HAS_GROUPS) process.kill(-pid, signal);
    else if (exitCode === null && signalCode === null)
      spawnSync('taskkill', ['/pid', String(pid), '/t', ...(signal === 'SIGKILL' ? ['/f'] : [])]);
  } catch {
    // The group has ended by itself.
  }
}

const GUARD =
  'read -r group; read -r _; [ -z "$group" ] || kill -s KILL -- "-$group"; [ -z "$0" ] || rm -rf -- "$0"';

/**
 * Ends a group and removes its scratch folder if we die first, even by SIGKILL: a shell waits on a pipe
 * from us, which the system then closes.
 */
export function startGuard(scratch: string = ''): { watch(leader: number): void; dismiss(): void } {
  const shell = HAS_GROUPS
    ? spawn('/bin/sh', ['-c', GUARD, scratch], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] })
    : null;
  shell?.on('error', () => {}).stdin?.on('error', () => {});
  return { watch: (leader) => shell?.stdin?.write(`${leader}\n`), dismiss: () => shell?.kill('SIGKILL') };
}

/**
 * How long a group has waited for a core while it could have run. Only Linux tells; elsewhere it is 0. It tells it for
 * each thread, and a solver may compute on any: a JVM never does on its first.
 */
export class GroupWait {
  /** That of the thread that has waited longest. */
  seconds = 0;
  private members: string[];
  private samples = 0;

  constructor(private readonly leader: number) {
    this.members = [String(leader)];
  }

  sample(): void {
    if (process.platform !== 'linux') return;
    // Finding the members means reading the state of every process, so the pauses between looks grow.
    this.samples++;
    if (this.samples >= 8 && Number.isInteger(Math.log2(this.samples)))
      this.members = idsIn('/proc').filter((pid) => groupOf(pid) === this.leader);
    if (this.samples % SAMPLES_PER_READING !== 0) return;
    for (const pid of this.members) {
      for (const thread of idsIn(`/proc/${pid}/task`)) {
        const nanoseconds = readSystemFile(`/proc/${pid}/task/${thread}/schedstat`)?.split(' ')[1];
        this.seconds = Math.max(this.seconds, Number(nanoseconds ?? 0) / 1e9);
      }
    }
  }
}

/** None for a process that has ended. */
function idsIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /^\d+$/.test(name));
  } catch {
    return [];
  }
}

function groupOf(pid: string): number {
  // "pid (name) state parent group …", where the name may hold anything.
  const stat = readSystemFile(`/proc/${pid}/stat`) ?? '';
  return Number(stat.slice(stat.lastIndexOf(')')).split(' ')[3]);
}
