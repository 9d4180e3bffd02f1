import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { provideInstances } from '../../experiment/instances/planned.js';
import { findInstance, movedFiles } from '../../experiment/instances/recall.js';
import { problemFrom } from '../../experiment/problems/load.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import { assess } from '../../problem/objective.js';
import type { Problem, ProblemInfo } from '../../problem/problem.js';
import { contentHash } from '../../store/content-hash.js';
import { readDatabase } from '../../store/database.js';
import { Matrix } from '../../store/matrix.js';
import { readPlan, type StoredPlan } from '../../store/plan.js';
import { plannedRuns } from '../../store/planned-runs.js';
import { pointsReader } from '../../store/read-results.js';
import { type Identity, judgedHash, keyOf } from '../../store/run-spec.js';
import { solutionReader } from '../../store/solutions.js';
import type { Findings, RunName } from './findings.js';

/** Allows for the last digits, in which two machines' logarithms and cosines may differ. */
const TOLERANCE = 1e-12;

/** A stored run that is done. */
export interface ScoredRun {
  readonly name: RunName;
  readonly row: number;
  readonly key: string;
  readonly identity: Identity;
  /** Its number in the plan's matrix. Undefined for a run of an earlier plan, which no report shows. */
  readonly index: number | undefined;
  /** An index into the plan's instances, or -1. */
  readonly instance: number;
  readonly objective: number;
  readonly parts: string | null;
  readonly evaluations: number;
  readonly elapsedSeconds: number;
}

export interface ScoringOptions {
  /** Asked before any code of the source is run, with words that name it. */
  mayRun(code: string): boolean | Promise<boolean>;
  onMessage(message: string): void;
}

/** Scores every solution of a database again, an instance at a time. `near` is where moved files are looked for. */
export async function scoreAgain(
  path: string,
  near: string,
  findings: Findings,
  options: ScoringOptions,
): Promise<{ plan: StoredPlan; runs: ScoredRun[] }> {
  const { plan, runs } = readDatabase(path, (database) => doneRuns(database, path, findings));
  const byInstance = plan.instances.map((): ScoredRun[] => []);
  for (const run of runs) byInstance[run.instance]?.push(run);
  const leaveUnchecked = (some: readonly ScoredRun[], error: unknown): void => {
    if (!(error instanceof InputError)) throw error;
    findings.skipRuns(some, error.message.trim());
  };
  let problem: Problem;
  try {
    problem = await problemFrom(await withFoundModule(plan.problem, near, options));
  } catch (error) {
    leaveUnchecked(byInstance.flat(), error);
    return { plan, runs: [] };
  }
  // Opening a database of an earlier format copies it, so all downloads come first and it is opened once.
  const lacking = new Set<number>();
  for (const [k, { source }] of plan.instances.entries()) {
    if (byInstance[k].length === 0) continue;
    await provideInstances([{ source, tourPath: null }], options.onMessage).catch((error) => {
      leaveUnchecked(byInstance[k], error);
      lacking.add(k);
    });
  }
  readDatabase(path, (database) => {
    const errorOf = comparer(database, plan, problem);
    for (const [k, stored] of plan.instances.entries()) {
      if (byInstance[k].length === 0 || lacking.has(k)) continue;
      let next = 0;
      try {
        const instance = problem.pose(findInstance(stored, near, ''), stored.frontTerms);
        for (; next < byInstance[k].length; next++)
          findings.scored(byInstance[k][next], errorOf(byInstance[k][next], instance));
      } catch (error) {
        leaveUnchecked(byInstance[k].slice(next), error);
      }
    }
  });
  return { plan: { ...plan, problem }, runs };
}

function doneRuns(
  database: Database,
  path: string,
  findings: Findings,
): { plan: StoredPlan; runs: ScoredRun[] } {
  const plan = readPlan(database, path);
  const { hasTour, hasPacking, hasFront } = plan.problem;
  const matrix = new Matrix(plan);
  const indices = new Map([...plannedRuns(database, matrix)].map(({ row, index }) => [row, index]));
  const instances = new Map(plan.instances.map((instance, k) => [judgedHash(instance), k]));
  const rows = database
    .prepare<[], never[]>(
      `SELECT instance_hash, tour_id, setting_hash, time_limit_seconds, max_evaluations, seed, rowid, key, objective, parts,
              evaluations, elapsed_seconds, instance, algorithm,
              coalesce(tour, tour_id) IS NOT NULL, picked IS NOT NULL, front_solutions IS NOT NULL FROM runs`,
    )
    .raw();
  const runs: ScoredRun[] = [];
  for (const values of rows.iterate()) {
    const [
      hash,
      ,
      ,
      timeLimitSeconds,
      maxEvaluations,
      seed,
      row,
      key,
      objective,
      parts,
      evaluations,
      elapsedSeconds,
      ...rest
    ] = values;
    const [instanceName, algorithm, withTour, withPacking, withFront] = rest;
    if (objective === null) {
      findings.failedRuns++;
      continue;
    }
    const index = indices.get(row);
    const spec = index === undefined ? undefined : matrix.run(index);
    // A run's row does not name its problem, but the parts of its solution tell the problems of one instance apart.
    const fits = hasFront
      ? !!withFront
      : !withFront && !!withTour === hasTour && !!withPacking === hasPacking;
    const instance =
      index === undefined ? (fits ? (instances.get(hash) ?? -1) : -1) : matrix.position(index).instance;
    const name = {
      instance: spec?.instance.name ?? instanceName,
      label: spec?.setting.label ?? algorithm,
      seed,
      timeLimitSeconds,
      maxEvaluations,
    };
    const identity = values.slice(0, 6) as unknown as Identity;
    runs.push({ name, row, key, identity, index, instance, objective, parts, evaluations, elapsedSeconds });
  }
  findings.skipRuns(
    runs.filter(({ instance }) => instance < 0),
    'the stored plan no longer has the instance or the problem.',
  );
  return { plan, runs };
}

/** Returns what tells how a run's record differs from what its solution achieves, or null. */
function comparer(
  database: Database,
  plan: StoredPlan,
  problem: Problem,
): (run: ScoredRun, instance: Instance) => { reason: string; scored?: number } | null {
  const [solutionsOf, pointsOf] = [solutionReader(database, plan), pointsReader(database)];
  return (run, instance) => {
    if (keyOf(run.identity) !== run.key)
      return { reason: 'its instance, setting, budget or seed is not the one that it was stored with' };
    let stored: {
      solutions: ReturnType<typeof solutionsOf>;
      points: ReturnType<typeof pointsOf>;
      parts: Record<string, number>;
    };
    try {
      stored = {
        solutions: solutionsOf(run),
        points: problem.hasFront ? pointsOf(run.row) : [],
        parts: JSON.parse(run.parts ?? '{}') ?? {},
      };
    } catch {
      return { reason: 'its stored solution is damaged' };
    }
    const assessment = assess(instance, stored.solutions, problem);
    if (!assessment.valid) return { reason: `its solution is invalid: ${assessment.reason}` };
    const { objective, scores } = assessment;
    const differs = (a: number | undefined, b: number | undefined): boolean =>
      !(
        Math.abs(Number(a) - Number(b)) <=
        TOLERANCE * Math.max(Math.abs(Number(b)), problem.hasFront ? 0 : scores[0].profit)
      );
    if (differs(run.objective, objective))
      return {
        reason: `its objective is stored as ${run.objective}, but its solution scores ${objective}`,
        scored: objective,
      };
    const { points, parts } = stored;
    if (
      problem.hasFront &&
      (points.length !== scores.length ||
        scores.some(
          ({ time, profit }, k) => differs(points[k].time, time) || differs(points[k].profit, profit),
        ))
    )
      return { reason: 'the stored points of its front are not those of its solutions', scored: objective };
    const part = Object.keys({ ...parts, ...scores[0].parts }).find((name) =>
      differs(parts[name], scores[0].parts?.[name]),
    );
    return part === undefined
      ? null
      : {
          reason: `its part "${part}" is stored as ${parts[part]}, but is ${scores[0].parts?.[part]}`,
          scored: objective,
        };
  };
}

/** The problem with its module's files where they are now, known by their content. */
async function withFoundModule(
  problem: ProblemInfo,
  near: string,
  { mayRun }: ScoringOptions,
): Promise<ProblemInfo> {
  const { module } = problem;
  if (!module) return problem;
  const filesAround = (path: string): typeof module.files =>
    module.files.map(({ hash, ...file }) => ({
      hash,
      stamp: '',
      path: resolve(dirname(path), relative(dirname(module.path), file.path)),
    }));
  const path = [resolve(dirname(near), module.path), ...movedFiles(module.path, near)].find((candidate) =>
    filesAround(candidate).every(
      (file) => isFile(file.path) && contentHash(readFileSync(file.path)) === file.hash,
    ),
  );
  if (path === undefined)
    throw new InputError(
      `the problem module ${module.path}, or a file that it loads, is missing or has changed.`,
    );
  if (!(await mayRun(`the problem module ${path}`)))
    throw new InputError(`scoring needs the problem module ${path}, which was not allowed to run.`);
  return { ...problem, module: { ...module, path, files: filesAround(path) } };
}
