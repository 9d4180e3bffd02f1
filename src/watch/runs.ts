import { findInstance } from '../experiment/instances/recall.js';
import { InputError } from '../problem/input-error.js';
import { problemNamed } from '../problem/problems.js';
import { viewerPage } from '../report/viewer/viewer.js';
import { budgetText, printable } from '../report/wording.js';
import { readDatabase } from '../store/database.js';
import type { SamplePosition } from '../store/results.js';
import { solutionReader } from '../store/solutions.js';
import type { Snapshot } from './snapshot.js';
import type { Writers } from './writers.js';

/**
 * The runs behind a cell, named as the report's markup names them: by `instance`, `label`, and the table's
 * `budget`, which counts only the budgets that `time-limit` keeps.
 */
export function findSample({ plan }: Snapshot, query: URLSearchParams): SamplePosition {
  const limit = query.get('time-limit');
  const budgets = [...plan.budgets.keys()].filter(
    (index) => !limit || plan.budgets[index].timeLimitSeconds === Number(limit),
  );
  const position = {
    instance: plan.instances.findIndex(({ name }) => printable(name) === query.get('instance')),
    setting: plan.settings.findIndex(({ label }) => printable(label) === query.get('label')),
    budget: budgets[Number(query.get('budget'))] ?? -1,
  };
  if (Object.values(position).includes(-1)) throw new InputError('The experiment has no such runs.');
  return position;
}

/** The viewer's page for the run with the query's `seed`. The instance is looked for around `source`, and never fetched. */
export function runPage(
  snapshot: Snapshot,
  { readable }: Writers,
  query: URLSearchParams,
  source: string,
): string {
  const { plan, matrix } = snapshot;
  const problem = problemNamed(plan.problem.name);
  const position = findSample(snapshot, query);
  const seed = plan.seeds.findIndex((value) => String(value) === query.get('seed'));
  const run = seed < 0 ? undefined : snapshot.run(matrix.indexOf({ ...position, seed }));
  if (run?.status !== 'done') throw new InputError('No such run is done.');
  if (!problem.hasTour) throw new InputError('A knapsack solution has no tour to show.');
  const { path } = snapshot.mirrorOf(run.index);
  if (!readable.includes(path))
    throw new InputError(
      `${path} is in use on another host, or gone. This run can be shown once it may be opened.`,
    );
  const solutions = readDatabase(path, (database) =>
    solutionReader(database, plan)({ ...position, row: run.row }),
  );
  const { instance: stored, setting, budget } = matrix.run(run.index);
  const instance = findInstance(
    stored,
    source,
    'This page fetches nothing. "thieflab view" fetches an instance of the suite, and writes a solution with --save-solution.',
  );
  const origin = `${setting.label}, seed ${plan.seeds[seed]}, ${budgetText(budget)}`;
  return viewerPage({
    instance: problem.pose(instance, stored.frontTerms),
    solutions,
    problem,
    origin,
  });
}
