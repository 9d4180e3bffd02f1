import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { loadPlannedInstance, provideInstances } from '../experiment/instances/planned.js';
import type { PlannedEntry } from '../experiment/plan/entry.js';
import { tunedSettings } from '../experiment/plan/keep.js';
import { makeReplayPlan, type TuningPlan } from '../experiment/plan/plan.js';
import { Pool } from '../experiment/pool/pool.js';
import { problemFrom } from '../experiment/problems/load.js';
import { defaultDatabase, kindOfSource } from '../experiment/running/source.js';
import type { Job } from '../experiment/solvers/job.js';
import { formatInstance } from '../formats/instance-text.js';
import { writeWhole } from '../formats/output-file.js';
import { formatSolution } from '../formats/solution-file.js';
import { tourText } from '../formats/tour-file.js';
import { InputError, OptionError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { didYouMean } from '../problem/nearest-name.js';
import { budgetText, listed } from '../report/wording.js';
import { chooseInstances } from '../sources/selection.js';
import { readDatabase } from '../store/database.js';
import { errorSummary } from '../store/failure-causes.js';
import { Matrix } from '../store/matrix.js';
import { readPlan, type StoredInstance, type StoredPlan, type StoredSetting } from '../store/plan.js';
import { plannedRuns } from '../store/planned-runs.js';
import { budgetOn } from '../store/results.js';
import type { RunSpec } from '../store/run-spec.js';
import type { RunEnding } from '../store/store.js';
import { ignore } from './options.js';
import { resultOf, runInPool, type SolveOptions, type SolveResult } from './solve.js';

/** What chooses the run may be left out where the plan has only one. */
export interface ReplayOptions extends Pick<SolveOptions, 'signal' | 'onOutput' | 'onWarning' | 'onMessage'> {
  /** A name, or a pattern that matches one. */
  readonly instance?: string;
  /** A setting's label. */
  readonly algorithm?: string;
  readonly seed?: number;
  readonly timeLimit?: number;
  readonly db?: string;
  /** A new or empty folder for the run's files. */
  readonly keep?: string;
  readonly debug?: Job['debug'];
}

/** Does one run of a config again, as the job that an experiment makes of it. It only reads the database. */
export async function replay(
  config: string,
  options: ReplayOptions,
): Promise<{ result: SolveResult; instance: Instance }> {
  const { keep, debug, signal, onOutput, onMessage = ignore } = options;
  if (kindOfSource(config) !== 'config')
    throw new InputError(
      `${config} is not a config. A replay needs the config, which says where the solver is.`,
    );
  if (
    keep !== undefined &&
    existsSync(keep) &&
    !(statSync(keep).isDirectory() && readdirSync(keep).length === 0)
  )
    throw new OptionError(
      'keep',
      `${keep} must be a new or an empty folder, so that no old file passes for this run's.`,
    );
  const plan = await makeReplayPlan(config);
  const path = options.db ?? defaultDatabase(plan.name);
  const database = options.db !== undefined || existsSync(path) ? path : null;
  const { entry, ...run } = chooseRun(plan, database, options);
  const { setting, budget, seed } = run;
  onMessage(`Replaying ${setting.label} on ${run.instance.name}, seed ${seed} (${budgetText(budget)}).`);
  onMessage(storedEnding(plan, run, database));

  await provideInstances([run.instance], onMessage, signal);
  const problem = await problemFrom(plan.problem);
  const instance = problem.pose(loadPlannedInstance(run.instance), run.instance.frontTerms);
  const solver = entry.solverOf(setting);
  const folder = keep && resolve(keep);
  if (folder) mkdirSync(folder, { recursive: true });
  const pool = new Pool(1);
  try {
    const tour = setting.needsTour ? await pool.tour(run.instance, seed) : null;
    const job = { problem: plan.problem, instance: run.instance, solver, budget, seed, tour, debug, folder };
    const record = await runInPool(pool, job, { signal, onOutput });
    // A command has left its own files there.
    if (folder && solver.kind !== 'command') keepFiles(folder, instance, tour, record);
    if (folder) onMessage(`The run's files are in ${folder}.`);
    else if (record.refused) onOutput?.(`The solution that was refused:\n${opening(record.refused)}\n`);
    const result = resultOf(record, { name: setting.algorithm, instance, problem, seed }, options);
    if (folder && solver.kind !== 'command')
      writeWhole(
        join(folder, 'solution.txt'),
        (result.front ?? [result.solution]).map((each) => formatSolution(each, problem)).join('\n'),
      );
    return { result, instance };
  } finally {
    await pool.close();
  }
}

function chooseRun(
  plan: TuningPlan,
  database: string | null,
  options: ReplayOptions,
): RunSpec & { entry: PlannedEntry } {
  const instance = chooseInstance([...plan.instances, ...plan.testInstances], options.instance);
  const budgets = plan.budgets.map((budget) => budgetOn(budget, instance));
  const limits = budgets.map(({ timeLimitSeconds }) => timeLimitSeconds);
  const timeLimit = options.timeLimit ?? theOnly('timeLimit', limits, String);
  const budget = budgets[limits.indexOf(timeLimit)];
  if (!budget)
    throw new OptionError(
      'timeLimit',
      `the config has no such limit. It has ${listed(plan.budgets.map(budgetText))}.`,
    );
  return {
    instance,
    ...chooseSetting(plan, database, options.algorithm),
    budget,
    // A tuning uses more seeds than its config lists, so any is allowed.
    seed: options.seed ?? theOnly('seed', plan.seeds, String),
  };
}

function theOnly<T>(option: string, members: readonly T[], nameOf: (member: T) => string): T {
  if (members.length === 1) return members[0];
  throw new OptionError(option, `a replay is one run, so choose one of ${listed(members.map(nameOf), 10)}.`);
}

function chooseInstance(instances: readonly StoredInstance[], pattern: string | undefined): StoredInstance {
  const chosen = chooseInstances(
    pattern === undefined ? [] : [pattern],
    { instances },
    { instances },
    'instance',
  ).map((k) => instances[k]);
  return theOnly('instance', chosen, ({ name }) => name);
}

/** A setting that the config lists, or else one that a tuning has made, whose values the database has. */
function chooseSetting(
  plan: TuningPlan,
  database: string | null,
  label: string | undefined,
): { setting: StoredSetting; entry: PlannedEntry } {
  const listedSettings = plan.settings.map((setting) => ({
    setting,
    entry: plan.origins.get(setting.hash) as PlannedEntry,
  }));
  const stored = database === null ? null : readDatabase(database, (opened) => readPlan(opened, database));
  const tuned = stored ? tunedSettings(plan, stored) : [];
  const all = [...listedSettings, ...tuned];
  const chosen = all.filter(({ setting }) => label === undefined || setting.label === label);
  const ofEntry = chosen.length > 0 ? chosen : all.filter(({ setting }) => setting.entry === label);
  if (ofEntry.length > 0) return theOnly('algorithm', ofEntry, ({ setting }) => `"${setting.label}"`);
  const labels = all.map(({ setting }) => setting.label);
  throw new OptionError(
    'algorithm',
    `no setting has the label "${label ?? ''}". ${didYouMean(label ?? '', labels)}`,
  );
}

function storedEnding(
  plan: StoredPlan,
  { instance, setting, budget, seed }: RunSpec,
  database: string | null,
): string {
  const matrix = new Matrix({
    ...plan,
    instances: [instance],
    settings: [setting],
    budgets: [budget],
    seeds: [seed],
  });
  const [run] = database === null ? [] : readDatabase(database, (opened) => [...plannedRuns(opened, matrix)]);
  if (!run) return 'No such run is stored for the solver as it is now.';
  return run.error === null
    ? `The stored run has the objective ${run.objective}.`
    : `The stored run failed: ${errorSummary(run.error)}`;
}

function keepFiles(
  folder: string,
  instance: Instance,
  tour: Int32Array | null,
  { refused }: RunEnding,
): void {
  writeWhole(join(folder, `instance.${instance.kind}`), formatInstance(instance));
  if (tour) writeWhole(join(folder, 'given.tour'), tourText(tour));
  if (refused !== undefined) writeWhole(join(folder, 'solution.txt'), refused);
}

const SHOWN_LENGTH = 600;

function opening(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text.trimEnd();
}
