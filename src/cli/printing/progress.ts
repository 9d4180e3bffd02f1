import { SingleBar } from 'cli-progress';
import type { Session } from '../../experiment/session.js';
import { durationText, estimateText } from './durations.js';

/** Between redrawings of the bar on a terminal, and between plain lines in a log. */
const BAR_SECONDS = 1;
const LOG_SECONDS = 15;

/** `session.execute`, with its progress and the time left on standard error. */
export async function executeWithProgress(
  session: Session,
  indices: readonly number[],
  signal: AbortSignal,
): Promise<void> {
  const start = performance.now();
  const ended = new Uint8Array(session.matrix.size);
  let finished = 0;
  let failed = 0;
  let solving = 0;
  const details = (): string => {
    const elapsed = (performance.now() - start) / 1000;
    const left = indices.filter((index) => !ended[index]);
    const estimate = session.tally.estimate(left, session.workers);
    // With very short runs, the time between them is most of the time. With few, it is the runs in progress.
    const between =
      finished > 100 * session.workers ? Math.max(0, elapsed - solving / session.workers) / finished : 0;
    const timeLeft = estimate && { ...estimate, seconds: estimate.seconds + between * left.length };
    const parts = [failed > 0 && `${failed} failed`, `${durationText(elapsed)} so far`];
    return [...parts, left.length > 0 && timeLeft && `${estimateText(timeLeft)} left`]
      .filter(Boolean)
      .join(', ');
  };

  const format = '{bar} {value}/{total} runs, {details}';
  const bar = process.stderr.isTTY
    ? new SingleBar({ format, barsize: 24, barCompleteChar: '█', barIncompleteChar: '░', linewrap: true })
    : null;
  const show = (): void => {
    if (bar) bar.update(finished, { details: details() });
    else console.error(`${finished}/${indices.length} runs, ${details()}`);
  };
  const stopBar = (): void => bar?.stop();
  bar?.start(indices.length, 0, { details: details() });
  signal.addEventListener('abort', stopBar);
  const timer = setInterval(show, 1000 * (bar ? BAR_SECONDS : LOG_SECONDS));
  try {
    await session.execute(indices, {
      signal,
      onFinished: (index, { status, elapsedSeconds }) => {
        ended[index] = 1;
        finished++;
        solving += elapsedSeconds;
        if (status !== 'done') failed++;
      },
    });
    if (!signal.aborted) show();
  } finally {
    clearInterval(timer);
    signal.removeEventListener('abort', stopBar);
    stopBar();
  }
}
