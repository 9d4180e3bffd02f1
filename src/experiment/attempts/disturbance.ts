import type { FinishedRun } from '../../store/results.js';
import { readSystemFile } from '../machine.js';

/** How much a run was kept from running, and whether in one piece. */
export interface Interference {
  readonly lostSeconds: number;
  readonly suspended: boolean;
}

export const NO_INTERFERENCE: Interference = { lostSeconds: 0, suspended: false };

/** Standing still for this long without a break is a suspension. */
export const SUSPENSION_SECONDS = 0.75;
/** Losing more than both of these is starvation. Where every core has a worker, compiling alone takes up to 0.12 s. */
const STARVED_SHARE = 0.2;
const STARVED_SECONDS = 0.2;

/** Only a time limit makes lost time unfair, and a run that ended well before its limit had all it needed. */
export function disturbanceOf(
  { lostSeconds, suspended }: Interference,
  elapsedSeconds: number,
  timeLimitSeconds: number | null,
): FinishedRun['disturbance'] {
  if (timeLimitSeconds === null) return null;
  if (suspended) return 'suspended';
  const starved =
    lostSeconds > Math.max(STARVED_SECONDS, STARVED_SHARE * Math.min(elapsedSeconds, timeLimitSeconds));
  return starved && elapsedSeconds >= 0.9 * timeLimitSeconds ? 'starved' : null;
}

/** Returns what tells how long the machine has slept since. The calendar goes on in sleep; Linux's steady clock does not. */
export function watchSleep(): () => number {
  const offset = Date.now() - performance.now();
  return () => {
    const seconds = (Date.now() - performance.now() - offset) / 1000;
    return seconds > SUSPENSION_SECONDS ? seconds : 0;
  };
}

/** Watches this thread, which never waits of its own accord: what it did not get of the clock, it lost. */
export function watchThread(): (elapsedSeconds: number, longestSilence: number) => Interference {
  const slept = watchSleep();
  const before = threadSeconds();
  return (elapsedSeconds, longestSilence) => {
    const lost = Math.max(0, elapsedSeconds - (threadSeconds() - before));
    const stopped = longestSilence > SUSPENSION_SECONDS && lost > 0.9 * longestSilence;
    return { lostSeconds: lost + slept(), suspended: stopped || slept() > 0 };
  };
}

/** This thread's time on a core. Where the system cannot tell it, that of the process is used, which hides some starvation. */
export function threadSeconds(): number {
  const nanoseconds = readSystemFile('/proc/thread-self/schedstat')?.split(' ')[0];
  if (nanoseconds) return Number(nanoseconds) / 1e9;
  const { threadCpuUsage = process.cpuUsage } = process as { threadCpuUsage?: typeof process.cpuUsage };
  const { user, system } = threadCpuUsage();
  return (user + system) / 1e6;
}
