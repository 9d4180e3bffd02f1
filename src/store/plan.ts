import type { Database } from 'better-sqlite3';
import type { Recipe } from '../formats/generation/generator.js';
import { DatabaseError } from '../problem/input-error.js';
import { infoOf, type ProblemInfo } from '../problem/problem.js';
import { findProblem } from '../problem/problems.js';
import type { ConfigStamp, PlannedInstance, PlannedSetting, Results } from './results.js';

/** The resolved matrix of an experiment: instances × settings × budgets × seeds. */
export interface StoredPlan extends Omit<Results, 'machines' | 'runs'> {
  readonly instances: readonly StoredInstance[];
  readonly settings: readonly StoredSetting[];
  /** Absent in a plan that release 0.1.0 stored. */
  readonly configStamp?: ConfigStamp;
  /** They are stored in a table of their own, which outlasts the plan. */
  readonly kept?: readonly KeptSetting[];
}

/** `extra` is set for a file whose further keys and sections a problem module takes. */
export type InstanceSource =
  { readonly path: string; readonly extra?: boolean } | { readonly recipe: Recipe };

export interface StoredInstance extends PlannedInstance {
  readonly source: InstanceSource;
  readonly tourPath: string | null;
  /** A hash of the given tour, or of the cities and the tour builder's revision. */
  readonly tourHash: string;
}

export interface StoredSetting extends PlannedSetting {
  /** Of the problem, the algorithm's name and revision (a plugin's files) and the parameters. */
  readonly hash: string;
  /** Runs that are stored under any value of these parameters count as its own. */
  readonly idle?: InactiveParameters;
  readonly stopsEarly: boolean;
  /** Its hash before its code was last edited, so that those runs can still be kept after a start without them. */
  readonly formerHash?: string;
}

/** The runs that are stored under `olderHash` count as those of the setting with `hash`, as the user has asked. */
export interface KeptSetting {
  readonly hash: string;
  readonly olderHash: string;
}

/** The parameters that have no effect in a setting, and what else its hash is made of. */
export interface InactiveParameters {
  readonly names: readonly string[];
  readonly identity: unknown;
}

/** The plan last stored, and the number of workers that it was started with. */
export function readPlan(database: Database, path: string): StoredPlan & { readonly workers: number } {
  const content = database.prepare<[], string>('SELECT content FROM plan').pluck().get();
  if (content === undefined) throw new DatabaseError(`${path}: this database holds no experiment yet.`);
  return parsePlan(content, path);
}

/** The settings of the stored plan, if there is one of this problem. */
export function storedSettings(database: Database, { name }: ProblemInfo): readonly StoredSetting[] {
  const query =
    "SELECT content -> 'settings' FROM plan WHERE json_valid(content) AND content ->> 'problem' = ?";
  return JSON.parse(database.prepare<[string], string | null>(query).pluck().get(name) ?? '[]');
}

export function parsePlan(content: string, path: string): StoredPlan & { readonly workers: number } {
  const plan = JSON.parse(content);
  const problem = plan.ownProblem ?? findProblem(plan.problem);
  if (!problem) {
    throw new DatabaseError(
      `${path} holds runs of the problem "${plan.problem}", which this version of thieflab does not know. Open it with the version that wrote it.`,
    );
  }
  // A plan of format 1 or 2 has no hash of the cities, but instances with one tour have the same cities.
  for (const instance of plan.instances) if (instance.cities > 1) instance.citiesHash ??= instance.tourHash;
  return { ...plan, problem: infoOf(problem) };
}

export function writePlan(database: Database, plan: StoredPlan, workers: number): void {
  const { name, problem, instances, settings, budgets, seeds, configStamp, tunings } = plan;
  database.prepare('INSERT OR REPLACE INTO plan VALUES (1, ?, ?)').run(
    new Date().toISOString(),
    JSON.stringify({
      name,
      problem: problem.name,
      ownProblem: problem.module && problem,
      instances,
      settings,
      budgets,
      seeds,
      workers,
      configStamp,
      tunings,
    }),
  );
}
