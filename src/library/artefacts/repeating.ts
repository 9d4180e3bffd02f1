import { isDeepStrictEqual } from 'node:util';
import { findAlgorithm } from '../../algorithms/registry.js';
import { ConfigDocument } from '../../experiment/config/document.js';
import { provideInstances } from '../../experiment/instances/planned.js';
import { findInstance } from '../../experiment/instances/recall.js';
import { PlannedEntry } from '../../experiment/plan/entry.js';
import { tunedSettings } from '../../experiment/plan/keep.js';
import { makeReplayPlan } from '../../experiment/plan/plan.js';
import { Pool } from '../../experiment/pool/pool.js';
import { problemFrom } from '../../experiment/problems/load.js';
import { resolveBuiltIn } from '../../experiment/solvers/built-in.js';
import type { Solver } from '../../experiment/solvers/job.js';
import { InputError } from '../../problem/input-error.js';
import { infoOf, solvedAs } from '../../problem/problem.js';
import { readDatabase } from '../../store/database.js';
import { errorSummary } from '../../store/failure-causes.js';
import { Matrix } from '../../store/matrix.js';
import type { StoredPlan, StoredSetting } from '../../store/plan.js';
import { solutionReader } from '../../store/solutions.js';
import type { Findings } from './findings.js';
import type { ScoredRun, ScoringOptions } from './scoring.js';

export interface Repetition extends ScoringOptions {
  readonly count: number;
  readonly database: string;
  /** Without it, only built-in algorithms can be repeated. */
  readonly config?: string;
  readonly near: string;
}

/** Does some runs again as the jobs that an experiment makes of them, and compares their results. */
export async function repeatRuns(
  plan: StoredPlan,
  runs: readonly ScoredRun[],
  findings: Findings,
  options: Repetition,
): Promise<void> {
  const matrix = new Matrix(plan);
  const sample = sampleOf(matrix, runs, options.count);
  if (sample.length === 0) {
    findings.skip({
      reason:
        'no run can be repeated: that takes a scored run that its evaluation budget has ended, not the clock.',
      matters: true,
    });
    return;
  }
  const solverOf = await solverFinder(
    plan,
    sample.map(({ index }) => matrix.run(index).setting),
    options,
  );
  const stored = readDatabase(options.database, (database) => sample.map(solutionReader(database, plan)));
  const problem = await problemFrom(plan.problem);
  const pool = new Pool(1);
  try {
    for (const [k, run] of sample.entries()) {
      const { instance: planned, setting, budget, seed } = matrix.run(run.index);
      try {
        const solver = solverOf(setting);
        await provideInstances([planned], options.onMessage);
        const instance = problem.pose(findInstance(planned, options.near, ''), planned.frontTerms);
        // A given tour's file may have moved, but the stored solution has the tour.
        const tour = !setting.needsTour
          ? null
          : planned.tours === 'given' && stored[k][0].tour.length > 0 && problem.hasPacking
            ? stored[k][0].tour
            : await pool.tour(planned.tours === 'given' ? planned : instance, seed);
        const record = await pool.run({
          problem: infoOf(plan.problem),
          instance,
          solver,
          budget,
          seed,
          tour,
          cold: true,
        });
        const isSame =
          record.objective === run.objective &&
          record.evaluations === run.evaluations &&
          (!record.solution || isDeepStrictEqual([...record.solution.picked], [...stored[k][0].picked]));
        if (!isSame && !isEndedByEvaluations(record.elapsedSeconds, budget.timeLimitSeconds))
          throw new InputError('its time limit may have cut the repetition short.');
        findings.repeated++;
        if (isSame) continue;
        const ending =
          record.error === null
            ? `gives ${record.objective} after ${record.evaluations} evaluations`
            : `fails (${errorSummary(record.error)})`;
        findings.wrongRun(
          run,
          `repeated, it ${ending}, but it is stored with ${run.objective} after ${run.evaluations}`,
          record.objective,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        findings.skipRuns([run], `not repeated: ${error.message.trim()}`);
      }
    }
  } finally {
    await pool.close();
  }
}

/** A phase of an algorithm may have a share of the time, so a run that came near its limit does not count. */
function isEndedByEvaluations(seconds: number, timeLimitSeconds: number | null): boolean {
  return timeLimitSeconds === null || seconds < timeLimitSeconds / 2;
}

/** One run of each setting in turn. Their keys, which are hashes, give the order. */
function sampleOf(
  matrix: Matrix,
  runs: readonly ScoredRun[],
  count: number,
): (ScoredRun & { index: number })[] {
  const taken = new Map<StoredSetting, number>();
  return runs
    .toSorted((a, b) => (a.key < b.key ? -1 : 1))
    .flatMap((run) => {
      if (run.index === undefined) return [];
      const { setting, budget } = matrix.run(run.index);
      if (
        budget.maxEvaluations === null ||
        setting.evaluationUnit === null ||
        !isEndedByEvaluations(run.elapsedSeconds, budget.timeLimitSeconds)
      )
        return [];
      const turn = taken.get(setting) ?? 0;
      taken.set(setting, turn + 1);
      return { ...run, index: run.index, turn };
    })
    .sort((a, b) => a.turn - b.turn)
    .slice(0, count);
}

/** Returns what gives the solver whose code has a setting's hash, or throws why there is none. */
async function solverFinder(
  plan: StoredPlan,
  settings: readonly StoredSetting[],
  { config, mayRun }: Repetition,
): Promise<(setting: StoredSetting) => Solver> {
  const builtIn = ({ algorithm: name, params, hash }: StoredSetting): Solver | undefined => {
    const algorithm = findAlgorithm(name, solvedAs(plan.problem));
    if (!algorithm || Object.keys(params).some((key) => !Object.hasOwn(algorithm.parameters, key)))
      return undefined;
    const entry = new PlannedEntry(
      new ConfigDocument({}),
      [],
      { params },
      resolveBuiltIn(algorithm),
      plan.problem,
      [],
    );
    const setting = entry.settingAt({});
    return setting.hash === hash ? entry.solverOf(setting) : undefined;
  };
  let lack = 'its solver is not the one that did the run, or is not built in and needs the config.';
  let solvers = new Map<string, Solver>();
  if (config !== undefined && !settings.every(builtIn)) {
    try {
      if (!(await mayRun(`the solvers of ${config}`)))
        throw new InputError(`the solvers of ${config} were not allowed to run.`);
      const current = await makeReplayPlan(config);
      const tuned = tunedSettings(current, plan).map(
        ({ setting, entry }) => [setting.hash, entry.solverOf(setting)] as const,
      );
      solvers = new Map([...current.solvers, ...tuned]);
      lack = 'its solver has changed since the run.';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      lack = error.message;
    }
  }
  return (setting) => {
    const solver = solvers.get(setting.hash) ?? builtIn(setting);
    if (solver) return solver;
    throw new InputError(lack);
  };
}
