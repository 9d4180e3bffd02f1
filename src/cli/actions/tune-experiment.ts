import { resolve } from 'node:path';
import { makeTuningPlan as makePlan, type TuningPlan as Plan } from '../../experiment/plan/plan.js';
import { Session } from '../../experiment/session.js';
import { defaultDatabase } from '../../experiment/source.js';
import { type Tuning, tune } from '../../experiment/tuning/tuner.js';
import { InputError } from '../../problem/input-error.js';
import { counted } from '../../report/wording.js';
import { EXIT, warn } from '../printing/exit.js';
import { tuningRecord, tuningText } from '../printing/tuning-text.js';
import { chooseWorkers } from './workers.js';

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
  const each = <T>(show: (plan: Plan, budget: number, tuning: Tuning) => T): T[] =>
    tunings.map((tuning, budget) => show(plan, budget, tuning));
  console.log(flags.json ? JSON.stringify(each(tuningRecord), null, 2) : each(tuningText).join('\n\n'));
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
