import { resolve } from 'node:path';
import { makePlan, type Plan } from '../experiment/plan/plan.js';
import { Session } from '../experiment/session.js';
import { defaultDatabase } from '../experiment/source.js';
import { configEntry } from '../experiment/tuning/config-entry.js';
import { blocksBeforeFirstTest } from '../experiment/tuning/race.js';
import { type Tuning, tune } from '../experiment/tuning/tuner.js';
import { InputError } from '../problem/input-error.js';
import { budgetText, counted, printable } from '../report/wording.js';
import { EXIT, warn } from './exit.js';
import { chooseWorkers } from './run-experiment.js';

const SURVIVORS_SHOWN = 20;

const ENDINGS = {
  'one-left': 'All other settings were significantly worse.',
  'out-of-blocks':
    'The instances and seeds ran out before these could be told apart. More seeds continue the race.',
  'out-of-runs':
    'The race reached its most runs before these could be told apart. A larger --max-runs continues it.',
} as const;

interface TuneFlags {
  readonly config: string;
  readonly db?: string;
  readonly workers?: number;
  readonly maxRuns?: number;
  readonly alpha?: number;
  readonly retryFailed?: boolean;
  readonly json?: boolean;
}

/** One race for each budget of the config, since the best setting depends on the budget. */
export async function tuneExperiment(flags: TuneFlags, signal: AbortSignal): Promise<void> {
  const plan = await makePlan(flags.config);
  for (const warning of plan.warnings) warn(warning);
  checkRace(plan, flags);
  const { maxRuns, retryFailed, alpha = 0.05 } = flags;
  const onBlock = (block: number, blocks: number, alive: number): void =>
    console.error(`Block ${block} of at most ${blocks}: ${counted(alive, 'setting')} in the race`);
  const database = flags.db ?? defaultDatabase(plan.name);
  const session = new Session(plan, resolve(database), chooseWorkers(flags.workers));
  const tunings: Tuning[] = [];
  try {
    for (const budget of plan.budgets.keys()) {
      const tuning = await tune(session, budget, { alpha, maxRuns, retryFailed, signal, onBlock });
      if (tuning === null) return;
      tunings.push(tuning);
    }
  } finally {
    await session.close();
  }
  if (flags.json)
    console.log(
      JSON.stringify(
        tunings.map((tuning, budget) => record(plan, budget, tuning)),
        null,
        2,
      ),
    );
  else console.log(tunings.map((tuning, budget) => describe(plan, budget, tuning)).join('\n\n'));
  const failed = tunings.reduce((sum, tuning) => sum + tuning.failedRuns, 0);
  if (failed === 0) return;
  warn(`${counted(failed, 'run')} failed, and ranked last. For the causes: thieflab status ${database}`);
  process.exitCode = EXIT.failed;
}

function checkRace({ settings }: Plan, { config, maxRuns = Infinity }: TuneFlags): void {
  if (settings.length < 2)
    throw new InputError(
      `${config} has one setting, so there is nothing to race. Give an algorithm a "sweep".`,
    );
  if (maxRuns < settings.length)
    throw new InputError(`--max-runs must be at least ${settings.length}, which is one run of each setting.`);
}

function record(plan: Plan, budget: number, tuning: Tuning): object {
  const { blocks, runs, newRuns, failedRuns, gridRuns, ending, hasWinner } = tuning;
  const survivors = tuning.survivors.map(({ candidate, meanRank }) => {
    const { label, params } = plan.settings[candidate];
    return { label, params, meanRank };
  });
  const entry = hasWinner ? configEntry(plan, plan.settings[tuning.survivors[0].candidate]) : null;
  return { ...plan.budgets[budget], blocks, runs, newRuns, failedRuns, gridRuns, ending, survivors, entry };
}

function describe(plan: Plan, budget: number, tuning: Tuning): string {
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
    JSON.stringify(configEntry(plan, plan.settings[survivors[0].candidate])),
  ].join('\n');
}
