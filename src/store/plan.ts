import type { Database } from 'better-sqlite3';
import type { Recipe } from '../formats/generation/generator.js';
import { InputError } from '../problem/input-error.js';
import type { IdleParameters } from './idle-settings.js';
import type { ConfigStamp, PlannedInstance, PlannedSetting, Results } from './results.js';

/** The resolved matrix of an experiment: instances × settings × budgets × seeds. */
export interface StoredPlan extends Omit<Results, 'machines' | 'runs'> {
  readonly instances: readonly StoredInstance[];
  readonly settings: readonly StoredSetting[];
  /** Absent in a plan that release 0.1.0 stored. */
  readonly configStamp?: ConfigStamp;
}

export type InstanceSource = { readonly path: string } | { readonly recipe: Recipe };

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
  readonly idle?: IdleParameters;
  readonly stopsEarly: boolean;
}

/** The plan last stored, and the number of workers that it was started with. */
export function readPlan(database: Database, path: string): StoredPlan & { readonly workers: number } {
  const content = database.prepare<[], string>('SELECT content FROM plan').pluck().get();
  if (content === undefined) throw new InputError(`${path}: this database holds no experiment yet.`);
  return JSON.parse(content);
}

export function writePlan(database: Database, plan: StoredPlan, workers: number): void {
  const { name, problem, instances, settings, budgets, seeds, configStamp, tunings } = plan;
  database
    .prepare('INSERT OR REPLACE INTO plan VALUES (1, ?, ?)')
    .run(
      new Date().toISOString(),
      JSON.stringify({ name, problem, instances, settings, budgets, seeds, workers, configStamp, tunings }),
    );
}
