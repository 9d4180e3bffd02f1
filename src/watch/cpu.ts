import { existsSync, readdirSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';

/**
 * The shares of one core that go to reading databases and to drawing reports, unless a reader asks for more. After
 * work of a given cost, the next waits for that cost divided by its share.
 */
export const READING_SHARE = 0.003;
export const DRAWING_SHARE = 0.004;

const THREADS = '/proc/self/task';

/** Does work, and tells the CPU time that it took. */
export function costed<T>(work: () => T): { value: T; cpuMs: number } {
  const before = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(before);
  return { value, cpuMs: (user + system) / 1000 };
}

/** At this priority, a run that has to share its core with this process keeps nine tenths of it. */
export function giveWayToRuns(): void {
  const low = constants.priority.PRIORITY_BELOW_NORMAL;
  if (getPriority() >= low) return;
  // On Linux each thread has a priority of its own.
  for (const id of existsSync(THREADS) ? readdirSync(THREADS).map(Number) : [0]) {
    try {
      setPriority(id, low);
    } catch {
      // The thread has ended, or the system allows no change.
    }
  }
}
