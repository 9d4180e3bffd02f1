import { blocksBeforeFirstTest } from '../../experiment/tuning/race.js';
import type { Scope } from '../../experiment/tuning/scope.js';
import type { TuneResult, TuningOutcome } from '../../library/tune.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { testSentences, tuningStatus } from '../../report/analysis/tunings.js';
import { budgetText, counted, listed, printable } from '../../report/wording.js';
import type { StoredTuning } from '../../store/tuning.js';
import { EXIT, warn } from './exit.js';

const SURVIVORS_SHOWN = 20;
/** Progress is printed at most once for each such share of the runs, and for each stage. */
const PROGRESS_STEP = 0.05;

export function progressPrinter(): (tuning: StoredTuning) => void {
  let printed = '';
  return (tuning) => {
    const step = `${tuning.stage} ${Math.floor(tuning.runs / tuning.maxRuns / PROGRESS_STEP)}`;
    if (step !== printed && tuning.stage !== 'finished') console.error(tuningStatus(tuning));
    printed = step;
  };
}

/** Sets the exit code where a run failed. */
export function printTunings({ tunings, database }: TuneResult, scope: Scope, json: boolean): void {
  console.log(
    json ? JSON.stringify(tunings, null, 2) : tunings.map((tuning) => tuningText(tuning, scope)).join('\n\n'),
  );
  const failed = tunings.reduce(
    (sum, { failedRuns, test }) => sum + failedRuns + (test ? test.tunedFailures + test.defaultFailures : 0),
    0,
  );
  if (failed === 0) return;
  warn(
    `${counted(failed, 'run')} failed. In tuning, such a run ranks last. For the causes: ${thieflabCommand('status', database)}`,
  );
  process.exitCode = EXIT.failed;
}

function tuningText(tuning: TuningOutcome, scope: Scope): string {
  const { survivors, entry, atRangeEnds, separated, test = null } = tuning;
  if (!entry) return `${heading(tuning)}\nNo run finished, so there is no best setting.`;
  const rows = survivors
    .slice(0, SURVIVORS_SHOWN)
    .map(({ label, meanRank }) => `${meanRank.toFixed(2).padStart(9)}  ${printable(label)}`);
  if (survivors.length > rows.length)
    rows.push(`${''.padStart(9)}  and ${survivors.length - rows.length} more`);
  return [
    heading(tuning),
    '',
    `Mean rank  ${survivors.length === 1 ? 'Survivor' : 'Survivors'}`,
    ...rows,
    '',
    ...endingLines(tuning, scope),
    printable(testSentences(test, new Set(scope.testBlocks.map(({ instance }) => instance)).size)),
    ...(atRangeEnds.length > 0
      ? [printable(`At an end of its range, where a wider one may do better: ${listed(atRangeEnds)}.`)]
      : []),
    '',
    `${separated ? 'The winner' : 'The first of them'}, as an entry of "algorithms":`,
    JSON.stringify(entry),
  ].join('\n');
}

function heading(tuning: TuningOutcome): string {
  const { survivors, dropped, blocks, runs, newRuns, gridRuns } = tuning;
  const racers = counted(survivors.length + dropped.length, 'setting');
  return gridRuns === null
    ? `Searched at ${budgetText(tuning)}, then raced ${racers} over ${counted(blocks, 'block')}: ${counted(runs, 'run')}, ${newRuns} of them new.`
    : `${racers} raced at ${budgetText(tuning)} over ${counted(blocks, 'block')}: ${runs} of the grid's ${counted(gridRuns, 'run')}, ${newRuns} of them new.`;
}

function endingLines(
  { survivors, dropped, ending, tested, gridRuns }: TuningOutcome,
  scope: Scope,
): string[] {
  const searched = gridRuns === null;
  if (!scope.comparable)
    return ['The settings count different things as an evaluation, so none is shown to be better.'];
  if (ending === 'one-left') {
    return [
      dropped.length === 0
        ? 'The search found no other setting to race.'
        : `All other settings${searched ? ' of the race' : ''} were significantly worse.`,
    ];
  }
  const firstTest = blocksBeforeFirstTest(survivors.length + dropped.length);
  const cause =
    ending === 'out-of-runs'
      ? `The race reached its most runs before these could be told apart. A larger --max-runs ${searched ? 'searches further' : 'continues it'}.`
      : scope.seedsMatter
        ? `The instances and seeds ran out before these could be told apart. More ${scope.unseeded && !tested ? 'instances' : 'seeds'} continue the race.`
        : 'The instances ran out before these could be told apart. No seed can change these results, so only more instances continue the race.';
  return [
    ...(tested
      ? []
      : [
          `Nothing was tested: that takes ${firstTest} blocks, and several seeds that change the results or else several city sets.`,
        ]),
    cause,
    ...(dropped.length === 0
      ? ['Nothing was separated: no setting is shown to be better than another.']
      : []),
  ];
}
