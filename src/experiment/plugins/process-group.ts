import { spawn, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { readSystemFile } from '../machine.js';

export const HAS_GROUPS: boolean = process.platform !== 'win32';

/** Signals a process that leads a group, and all that it has started. */
export function signalGroup(leader: number, signal: 'SIGTERM' | 'SIGKILL'): void {
  try {
    if (HAS_GROUPS) process.kill(-leader, signal);
    else spawnSync('taskkill', ['/pid', String(leader), '/t', '/f']);
  } catch {
    // The group has ended by itself.
  }
}

const GUARD = 'read -r group; read -r _; [ -z "$group" ] || kill -s KILL -- "-$group"; rm -rf -- "$0"';

/**
 * Ends a group and removes its scratch folder if we die first, even by SIGKILL: a shell waits on a pipe
 * from us, which the system then closes.
 */
export function startGuard(scratch: string): { watch(leader: number): void; dismiss(): void } {
  const shell = HAS_GROUPS
    ? spawn('/bin/sh', ['-c', GUARD, scratch], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] })
    : null;
  shell?.on('error', () => {}).stdin?.on('error', () => {});
  return { watch: (leader) => shell?.stdin?.write(`${leader}\n`), dismiss: () => shell?.kill('SIGKILL') };
}

/** How long a group has waited for a core while it could have run. Only Linux tells; elsewhere it is 0. */
export class GroupWait {
  /** That of the member that has waited longest. */
  seconds = 0;
  private members: string[];
  private samples = 0;

  constructor(private readonly leader: number) {
    this.members = [String(leader)];
  }

  sample(): void {
    // Finding the members means reading about every process, so it is done ever more rarely.
    this.samples++;
    if (process.platform === 'linux' && this.samples >= 8 && Number.isInteger(Math.log2(this.samples))) {
      this.members = readdirSync('/proc').filter(
        (name) => /^\d+$/.test(name) && groupOf(name) === this.leader,
      );
    }
    for (const member of this.members) {
      const nanoseconds = Number(readSystemFile(`/proc/${member}/schedstat`)?.split(' ')[1] ?? 0);
      this.seconds = Math.max(this.seconds, nanoseconds / 1e9);
    }
  }
}

function groupOf(pid: string): number {
  // "pid (name) state parent group …", where the name may hold anything.
  const stat = readSystemFile(`/proc/${pid}/stat`) ?? '';
  return Number(stat.slice(stat.lastIndexOf(')')).split(' ')[3]);
}
