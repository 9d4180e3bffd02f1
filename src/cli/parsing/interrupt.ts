import { isatty } from 'node:tty';
import { EXIT } from '../printing/exit.js';

/** If winding down takes longer, we leave without it. Finished runs are stored the moment the signal comes. */
const WIND_DOWN_MS = 700;

/**
 * Node undoes what `nohup` does to SIGHUP before any of our code runs. But `nohup` also takes all output off the
 * terminal, and a command that writes to none has no reason to end with it.
 */
const IS_DETACHED = !isatty(1) && !isatty(2);
const SIGNALS = ['SIGINT', 'SIGTERM', ...(IS_DETACHED ? [] : ['SIGHUP'])];

export function surviveHangupIfDetached(): void {
  if (IS_DETACHED) process.on('SIGHUP', () => {});
}

/**
 * Does work that Ctrl-C, SIGTERM or a closed terminal may cut short. Then the way to resume is printed, the exit code is 130 and
 * the result is undefined.
 */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) return;
    controller.abort();
    console.error('\nInterrupted. Finished runs are stored. To resume, run the same command again.');
    process.exitCode = EXIT.interrupted;
    setTimeout(() => process.exit(), WIND_DOWN_MS).unref();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    const result = await work(controller.signal);
    return controller.signal.aborted ? undefined : result;
  } finally {
    if (!controller.signal.aborted) for (const name of SIGNALS) process.off(name, interrupt);
  }
}
