import { configEntry } from '../../experiment/tuning/candidates.js';
import { blocksBeforeFirstTest } from '../../experiment/tuning/race.js';
import type { TuneObserver, TuneOutcome } from '../../experiment/tuning/tune-experiment.js';
import type { Tuning } from '../../experiment/tuning/tuner.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { testSentences, tuningStatus } from '../../report/analysis/tunings.js';
import { budgetText, counted, listed, printable } from '../../report/wording.js';
import { observationsNeeded } from '../../statistics/mean-comparison.js';
import { EXIT, warn } from './exit.js';

const SURVIVORS_SHOWN = 20;
/** Progress is printed at most once for each such share of the runs, and for each stage. */
const PROGRESS_STEP = 0.05;

export function tuningPrinter(): TuneObserver {
  let printed = '';
  const onProgress: TuneObserver['onProgress'] = (record) => {
    const step = `${record.stage} ${Math.floor(record.runs / record.maxRuns / PROGRESS_STEP)}`;
    if (step !== printed && record.stage !== 'finished') console.error(tuningStatus(record));
    printed = step;
  };
  return { warn, onFetch: console.error, onProgress };
}

/** Sets the exit code where a run failed. */
export function printTunings(outcome: TuneOutcome, json: boolean): void {
  const { tunings, database } = outcome;
  console.log(
    json
      ? JSON.stringify(
          tunings.map((tuning) => tuningRecord(outcome, tuning)),
          null,
          2,
        )
      : tunings.map((tuning) => tuningText(outcome, tuning)).join('\n\n'),
  );
  const failed = tunings.reduce(
    (sum, { failedRuns, record: { test } }) =>
      sum + failedRuns + (test ? test.tunedFailures + test.defaultFailures : 0),
    0,
  );
  if (failed === 0) return;
  warn(
    `${counted(failed, 'run')} failed. In tuning, such a run ranks last. For the causes: ${thieflabCommand('status', database)}`,
  );
  process.exitCode = EXIT.failed;
}

/** Null where a range is continuous. */
function gridRunsOf({ plan: { continuousEntries, instances, settings, seeds } }: TuneOutcome): number | null {
  return continuousEntries.length > 0 ? null : instances.length * settings.length * seeds.length;
}

function tuningRecord(
  outcome: TuneOutcome,
  { record, selection, winner, newRuns, failedRuns }: Tuning,
): object {
  const { timeLimitSeconds, maxEvaluations, runs, separated, test } = record;
  const { blocks, ending, meanRanks } = selection;
  return {
    timeLimitSeconds,
    maxEvaluations,
    blocks,
    runs,
    newRuns,
    failedRuns,
    gridRuns: gridRunsOf(outcome),
    ending,
    separated,
    survivors: selection.survivors.map(({ setting: { label, params } }, k) => ({
      label,
      params,
      meanRank: meanRanks[k],
    })),
    entry: winner && configEntry(winner.entry.written, winner.setting),
    ...(test && { test }),
  };
}

function tuningText(outcome: TuneOutcome, tuning: Tuning): string {
  const { record, selection, winner } = tuning;
  const { survivors, meanRanks } = selection;
  if (!winner) return `${heading(outcome, tuning)}\nNo run finished, so there is no best setting.`;
  const atEnds = winner.entry.atRangeEnds(winner.setting);
  const rows = survivors
    .slice(0, SURVIVORS_SHOWN)
    .map(({ setting }, k) => `${meanRanks[k].toFixed(2).padStart(9)}  ${printable(setting.label)}`);
  if (survivors.length > rows.length)
    rows.push(`${''.padStart(9)}  and ${survivors.length - rows.length} more`);
  return [
    heading(outcome, tuning),
    '',
    `Mean rank  ${survivors.length === 1 ? 'Survivor' : 'Survivors'}`,
    ...rows,
    '',
    ...endingLines(outcome, tuning),
    printable(testSentences(record)),
    ...(atEnds.length > 0
      ? [printable(`At an end of its range, where a wider one may do better: ${listed(atEnds)}.`)]
      : []),
    '',
    `${record.separated ? 'The winner' : 'The first of them'}, as an entry of "algorithms":`,
    JSON.stringify(configEntry(winner.entry.written, winner.setting)),
  ].join('\n');
}

function heading(outcome: TuneOutcome, { record, selection, newRuns }: Tuning): string {
  const { survivors, dropped, blocks } = selection;
  const racers = counted(survivors.length + dropped.length, 'setting');
  const gridRuns = gridRunsOf(outcome);
  return gridRuns === null
    ? `Searched at ${budgetText(record)}, then raced ${racers} over ${counted(blocks, 'block')}: ${counted(record.runs, 'run')}, ${newRuns} of them new.`
    : `${racers} raced at ${budgetText(record)} over ${counted(blocks, 'block')}: ${record.runs} of the grid's ${counted(gridRuns, 'run')}, ${newRuns} of them new.`;
}

function endingLines({ plan, scope }: TuneOutcome, { record, selection }: Tuning): string[] {
  const { survivors, dropped, ending, tested } = selection;
  const searched = plan.continuousEntries.length > 0;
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
  const { seeds, citySets } = observationsNeeded(record.alpha as number);
  const cause =
    ending === 'out-of-runs'
      ? `The race reached its most runs before these could be told apart. A larger --max-runs ${searched ? 'searches further' : 'continues it'}.`
      : scope.seedsMatter
        ? 'The instances and seeds ran out before these could be told apart. More seeds continue the race.'
        : 'The instances ran out before these could be told apart. No seed can change these results, so only more instances continue the race.';
  const needs = `${firstTest} blocks, with ${seeds} seeds that change the results or ${citySets} city sets among them`;
  return [
    ...(tested ? [] : [`Nothing was tested, since the first test needs ${needs}.`]),
    cause,
    ...(dropped.length === 0
      ? ['Nothing was separated: no setting is shown to be better than another.']
      : []),
  ];
}
