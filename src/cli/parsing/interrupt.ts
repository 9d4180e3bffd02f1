import { EXIT } from '../printing/exit.js';

/** If winding down takes longer, we leave without it. Finished runs are stored the moment the signal comes. */
const WIND_DOWN_MS = 700;

/**
 * Does work that Ctrl-C or SIGTERM may cut short. Then the way to resume is printed, the exit code is 130 and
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
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    const result = await work(controller.signal);
    return controller.signal.aborted ? undefined : result;
  } finally {
    if (!controller.signal.aborted) process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
