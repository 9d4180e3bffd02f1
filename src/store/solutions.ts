import type { Database } from 'better-sqlite3';
import { InputError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';
import { type Problem, scoreSign } from '../problem/problems.js';
import type { Solution } from '../problem/solution.js';
import { readDatabase } from './database.js';
import { decodePicked, decodeTour } from './encoding.js';
import { Matrix } from './matrix.js';
import { readPlan } from './plan.js';
import { orderedRuns, type PlannedRun } from './planned-runs.js';
import type { RunSpec } from './run-spec.js';

interface BestSolution extends RunSpec {
  readonly problem: Problem;
  readonly objective: number;
  readonly solution: Solution;
}

/** Returns what fetches the solution of a run that is done. */
export function solutionReader(database: Database, matrix: Matrix): (run: PlannedRun) => Solution {
  const query = database.prepare<[number], { tour: Buffer | null; picked: Buffer | null }>(
    `SELECT coalesce(runs.tour, tours.cities) AS tour, picked
     FROM runs LEFT JOIN tours ON tours.id = tour_id WHERE runs.rowid = ?`,
  );
  return (run) => {
    const { tour, picked } = query.get(run.row) ?? {};
    return {
      tour: tour ? decodeTour(tour) : new Int32Array(0),
      picked: picked ? decodePicked(picked, matrix.run(run.index).instance.items) : new Uint8Array(0),
    };
  };
}

/** The best of the plan's runs on one instance. The name may be left out where the plan has only one. */
export function readBestSolution(databasePath: string, instanceName?: string): BestSolution {
  return readDatabase(databasePath, (database) => {
    const plan = readPlan(database, databasePath);
    const names = plan.instances.map(({ name }) => name);
    const name = instanceName ?? (names.length === 1 ? names[0] : '');
    const instance = names.indexOf(name);
    if (instance < 0) {
      const fault = name ? `the experiment has no instance "${name}"` : 'name an instance with --instance';
      throw new InputError(`${databasePath}: ${fault}. ${didYouMean(name, names)}`);
    }
    const matrix = new Matrix(plan);
    const sign = scoreSign(plan.problem);
    let best: { run: PlannedRun; objective: number } | undefined;
    for (const run of orderedRuns(database, matrix)) {
      const { objective } = run;
      if (objective === null || matrix.position(run.index).instance !== instance) continue;
      if (!best || sign * objective > sign * best.objective) best = { run, objective };
    }
    if (!best) throw new InputError(`${databasePath}: no run on "${name}" is done yet.`);
    const solution = solutionReader(database, matrix)(best.run);
    return { ...matrix.run(best.run.index), problem: plan.problem, objective: best.objective, solution };
  });
}
