import stringWidth from 'string-width';
import type { Workload } from '../../experiment/running/workload.js';
import { durationText, estimateText } from '../../report/durations.js';
import { budgetText, printable } from '../../report/wording.js';

/** Between redrawings of the bar on a terminal, and between plain lines in a log. */
const BAR_SECONDS = 1;
const LOG_SECONDS = 15;

/** Shows the progress, the time left and the leader on standard error, until the returned function is called. */
export function showProgress(workload: Workload, signal: AbortSignal): () => void {
  const start = performance.now();
  const { isTTY } = process.stderr;
  const show = (): void => {
    const columns = isTTY ? process.stderr.columns || 80 : undefined;
    const line = progressLine(workload, (performance.now() - start) / 1000, columns);
    // On a terminal the bar overwrites itself, and erases what is left of a longer one.
    process.stderr.write(isTTY ? `\r${line}\x1b[K` : `${line}\n`);
  };
  if (isTTY) show();
  const timer = setInterval(show, 1000 * (isTTY ? BAR_SECONDS : LOG_SECONDS));
  signal.addEventListener('abort', () => clearInterval(timer));
  return () => {
    clearInterval(timer);
    if (signal.aborted) return;
    show();
    if (isTTY) process.stderr.write('\n');
  };
}

/** For a log, or with a bar for a terminal of so many columns. The leader is named whole or not at all. */
export function progressLine(workload: Workload, elapsedSeconds: number, columns?: number): string {
  const { finished, failed, indices } = workload;
  const isRunning = finished < indices.length;
  const timeLeft = isRunning && workload.timeLeft(elapsedSeconds);
  const counts = `${finished}/${indices.length} runs${failed > 0 ? `, ${failed} failed` : ''}`;
  const elapsed = `, ${durationText(elapsedSeconds)} so far`;
  const left = timeLeft ? `, ${estimateText(timeLeft)} left` : '';
  // At the end the verdict follows, which has tests behind it.
  const leader = isRunning ? leaderText(workload) : '';
  if (columns === undefined) return counts + elapsed + left + leader;
  const bar = (size: number): string =>
    `${'█'.repeat(Math.round((size * finished) / indices.length)).padEnd(size, '░')} `;
  const fullestFirst = [
    bar(24) + counts + elapsed + left + leader,
    bar(10) + counts + elapsed + left + leader,
    bar(10) + counts + left + leader,
    counts + left + leader,
  ];
  return fullestFirst.find((line) => stringWidth(line) < columns) ?? bar(10) + counts + left;
}

function leaderText({ leaderboard, tally }: Workload): string {
  const leader = leaderboard.leader();
  if (!leader) return '';
  const { instances, budgets } = tally.matrix.plan;
  const remarks = [
    leader.instances < instances.length && `${leader.instances}/${instances.length} instances`,
    budgets.length > 1 && `at ${budgetText(leader.budget)}`,
    leader.failed > 0 && `${leader.failed} of its runs failed`,
  ].filter(Boolean);
  return `; ahead so far: ${printable(leader.label)}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`;
}
