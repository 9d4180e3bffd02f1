import type { TuningPlan as Plan } from '../../experiment/plan/plan.js';
import { configEntry } from '../../experiment/tuning/config-entry.js';
import { blocksBeforeFirstTest } from '../../experiment/tuning/race.js';
import type { Tuning } from '../../experiment/tuning/tuner.js';
import { budgetText, counted, printable } from '../../report/wording.js';

const SURVIVORS_SHOWN = 20;

const ENDINGS = {
  'one-left': 'All other settings were significantly worse.',
  'out-of-blocks':
    'The instances and seeds ran out before these could be told apart. More seeds continue the race.',
  'out-of-runs':
    'The race reached its most runs before these could be told apart. A larger --max-runs continues it.',
} as const;

export function tuningRecord(plan: Plan, budget: number, tuning: Tuning): object {
  const { blocks, runs, newRuns, failedRuns, gridRuns, ending, hasWinner } = tuning;
  const survivors = tuning.survivors.map(({ candidate, meanRank }) => {
    const { label, params } = plan.settings[candidate];
    return { label, params, meanRank };
  });
  const entry = hasWinner
    ? configEntry(
        plan.origins.get(plan.settings[tuning.survivors[0].candidate].hash)?.written ?? {},
        plan.settings[tuning.survivors[0].candidate],
      )
    : null;
  return { ...plan.budgets[budget], blocks, runs, newRuns, failedRuns, gridRuns, ending, survivors, entry };
}

export function tuningText(plan: Plan, budget: number, tuning: Tuning): string {
  const { survivors, blocks, runs, newRuns, gridRuns } = tuning;
  const heading =
    `${counted(plan.settings.length, 'setting')} raced at ${budgetText(plan.budgets[budget])} over ` +
    `${counted(blocks, 'block')}: ${runs} of the grid's ${counted(gridRuns, 'run')}, ${newRuns} of them new.`;
  if (!tuning.hasWinner) return `${heading}\nNo run finished, so there is no best setting.`;
  const rows = survivors
    .slice(0, SURVIVORS_SHOWN)
    .map(
      ({ candidate, meanRank }) =>
        `${meanRank.toFixed(2).padStart(9)}  ${printable(plan.settings[candidate].label)}`,
    );
  if (survivors.length > rows.length)
    rows.push(`${''.padStart(9)}  and ${survivors.length - rows.length} more`);
  const firstTest = blocksBeforeFirstTest(plan.settings.length);
  return [
    heading,
    '',
    `Mean rank  ${survivors.length === 1 ? 'Survivor' : 'Survivors'}`,
    ...rows,
    '',
    ...(blocks < firstTest ? [`Nothing was tested, since the first test needs ${firstTest} blocks.`] : []),
    ENDINGS[tuning.ending],
    '',
    'The best, as an entry of "algorithms":',
    JSON.stringify(
      configEntry(
        plan.origins.get(plan.settings[survivors[0].candidate].hash)?.written ?? {},
        plan.settings[survivors[0].candidate],
      ),
    ),
  ].join('\n');
}
