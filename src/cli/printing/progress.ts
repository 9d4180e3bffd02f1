import { SingleBar } from 'cli-progress';
import type { Workload } from '../../experiment/running/workload.js';
import { durationText, estimateText } from './durations.js';

/** Between redrawings of the bar on a terminal, and between plain lines in a log. */
const BAR_SECONDS = 1;
const LOG_SECONDS = 15;

/** Shows the progress and the time left on standard error, until the returned function is called. */
export function showProgress(workload: Workload, signal: AbortSignal): () => void {
  const start = performance.now();
  const total = workload.indices.length;
  const details = (): string => {
    const elapsed = (performance.now() - start) / 1000;
    const timeLeft = workload.finished < total && workload.timeLeft(elapsed);
    return [
      workload.failed > 0 && `${workload.failed} failed`,
      `${durationText(elapsed)} so far`,
      timeLeft && `${estimateText(timeLeft)} left`,
    ]
      .filter(Boolean)
      .join(', ');
  };

  const format = '{bar} {value}/{total} runs, {details}';
  const bar = process.stderr.isTTY
    ? new SingleBar({ format, barsize: 24, barCompleteChar: '█', barIncompleteChar: '░', linewrap: true })
    : null;
  const show = (): void => {
    if (bar) bar.update(workload.finished, { details: details() });
    else console.error(`${workload.finished}/${total} runs, ${details()}`);
  };
  const stopBar = (): void => bar?.stop();
  bar?.start(total, 0, { details: details() });
  signal.addEventListener('abort', stopBar);
  const timer = setInterval(show, 1000 * (bar ? BAR_SECONDS : LOG_SECONDS));
  return () => {
    if (!signal.aborted) show();
    clearInterval(timer);
    signal.removeEventListener('abort', stopBar);
    stopBar();
  };
}
