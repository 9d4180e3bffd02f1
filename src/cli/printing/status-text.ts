import type { Cause, Status } from '../../experiment/running/status.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { tuningStatus } from '../../report/analysis/tunings.js';
import { estimateText } from '../../report/durations.js';
import { counted, listed, printable } from '../../report/wording.js';
import type { Matrix } from '../../store/matrix.js';

const MAX_CAUSES = 20;
const MAX_DETAIL_LINES = 6;
const LONGEST_LINE = 300;

export function statusText(status: Status): string {
  const { tally, workers = 1 } = status;
  const { left, done, disturbed, failed, timeout } = tally.counts();
  const { name, tunings } = tally.matrix.plan;
  const ended = `${done + disturbed} done, ${failed + timeout} failed`;
  const timeLeft = (): string =>
    estimateText(
      tally.estimate(
        tally.indices((state) => state === 'left'),
        workers,
      ),
    );
  // A tuner chooses its runs as it goes, so the rest of its matrix is not left to do.
  const progress = tunings
    ? [`${printable(name)}: ${counted(tally.matrix.size - left, 'run')}`, ended, ...tunings.map(tuningStatus)]
    : [
        `${printable(name)}: ${counted(tally.matrix.size, 'run')}`,
        `${ended}, ${left} left`,
        left > 0 && `Time left on ${counted(workers, 'worker')}: ${timeLeft()}`,
      ];
  return [
    ...progress,
    disturbed > 0 &&
      `Suspended or starved of CPU: ${counted(disturbed, 'run')}. To repeat those, run with --retry-disturbed.`,
    failed + timeout > 0 && `\n${causesText(status)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function causesText({ causes, tally }: Status): string {
  const hidden = causes.length - MAX_CAUSES;
  return [
    'Failures, by cause:',
    ...causes.slice(0, MAX_CAUSES).flatMap((cause) => causeLines(cause, tally.matrix)),
    ...(hidden > 0 ? [`  … and ${counted(hidden, 'other cause')}. "thieflab export" has them all.`] : []),
    ...causes.slice(0, 1).map(({ index }) => `To see the first again: ${replayCommand(tally.matrix, index)}`),
    'To repeat these runs, run with --retry-failed.',
  ].join('\n');
}

/** A stored plan does not know the path of its config. */
function replayCommand(matrix: Matrix, index: number): string {
  const { instance, setting, budget, seed } = matrix.run(index);
  const limit = matrix.plan.budgets.length > 1 ? ['--time-limit', String(budget.timeLimitSeconds)] : [];
  const flags = ['--instance', instance.name, '--algorithm', setting.label, '--seed', seed, ...limit];
  return printable(thieflabCommand('replay', 'CONFIG', ...flags));
}

function causeLines({ status, summary, error, index, count, labels }: Cause, matrix: Matrix): string[] {
  const { instance, setting, seed } = matrix.run(index);
  const [, ...details] = error.split(/\r?\n/).filter((line, index) => index === 0 || line.trim() !== '');
  return [
    `  ${count} × ${status}: ${summary}`,
    `      in ${listed([...labels].sort())}; first on ${instance.name} with ${setting.label}, seed ${seed}`,
    ...details.slice(-MAX_DETAIL_LINES).map((line) => `      | ${line}`),
  ].map((line) => printable(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
}
