import type { Database } from 'better-sqlite3';
import type { FrontPoint } from '../problem/front.js';
import { InputError, OptionError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';
import { type ProblemInfo, scoreSign } from '../problem/problem.js';
import { thieflabCommand } from '../problem/shell-command.js';
import type { Solution } from '../problem/solution.js';
import { readDatabase } from './database.js';
import { decodeFront, decodePicked, decodeTour } from './encoding.js';
import {
  type Narrow,
  pointsReader,
  type StoredResults,
  type StoredRun,
  storedResults,
} from './read-results.js';
import { budgetOn } from './results.js';
import type { RunSpec } from './run-spec.js';

export interface BestSolution extends RunSpec {
  readonly problem: ProblemInfo;
  readonly objective: number;
  /** Its one solution, or those of its front with their `points`. */
  readonly solutions: readonly Solution[];
  readonly points: readonly FrontPoint[];
}

/** Returns what fetches the solutions of a run that is done: its one, or those of its front. */
export function solutionReader(
  database: Database,
  { instances }: Pick<StoredResults, 'instances'>,
): (run: Pick<StoredRun, 'row' | 'instance'>) => Solution[] {
  const query = database.prepare<[number], Record<'tour' | 'picked' | 'front', Buffer | null>>(
    `SELECT coalesce(runs.tour, tours.cities) AS tour, picked, front_solutions AS front
     FROM runs LEFT JOIN tours ON tours.id = tour_id WHERE runs.rowid = ?`,
  );
  return (run) => {
    const { tour, picked, front } = query.get(run.row) ?? {};
    const instance = instances[run.instance];
    if (front) return decodeFront(front, instance);
    return [
      {
        tour: tour ? decodeTour(tour) : new Int32Array(0),
        picked: picked ? decodePicked(picked, instance.items) : new Uint8Array(0),
      },
    ];
  };
}

/** The best of the runs that `narrow` keeps on one instance. Its name may be left out where only one is kept. */
export function readBestSolution(
  databasePath: string,
  instanceName?: string,
  narrow: Narrow = (all) => all,
): BestSolution {
  return readDatabase(databasePath, (database) => {
    const results = narrow(storedResults(database, databasePath));
    const { instances, settings, budgets, problem } = results;
    const names = instances.map(({ name }) => name);
    const name = instanceName ?? (names.length === 1 ? names[0] : '');
    const instance = names.indexOf(name);
    if (instance < 0) {
      const cause = name ? `has no instance "${name}"` : 'has several instances, so name one';
      throw new OptionError('instance', `${databasePath} ${cause}. ${didYouMean(name, names)}`);
    }
    const sign = scoreSign(problem);
    let best: { run: StoredRun; objective: number } | undefined;
    for (const run of results.runs) {
      const { objective } = run;
      if (objective === null || run.instance !== instance) continue;
      if (!best || sign * objective > sign * best.objective) best = { run, objective };
    }
    if (!best) {
      const hasFailed = results.runs.some((run) => run.instance === instance);
      const cause = hasFailed
        ? `every run on "${name}" has failed. For the causes: ${thieflabCommand('status', databasePath)}`
        : `no run on "${name}" is done yet.`;
      throw new InputError(`${databasePath}: ${cause}`);
    }
    const { run, objective } = best;
    return {
      instance: instances[instance],
      setting: settings[run.setting],
      budget: budgetOn(budgets[run.budget], instances[run.instance]),
      seed: run.seed,
      problem,
      objective,
      solutions: solutionReader(database, results)(run),
      points: pointsReader(database)(run.row),
    };
  });
}
