import { findInstance } from '../../experiment/instances/recall.js';
import { InputError } from '../../problem/input-error.js';
import { withoutCode } from '../../problem/problems.js';
import { markup } from '../../report/markup.js';
import { hint } from '../../report/page/parts.js';
import { seconds } from '../../report/tables/numbers.js';
import { MISSING } from '../../report/tables/table.js';
import { viewerPage } from '../../report/viewer/viewer.js';
import { budgetText, capitalised, counted, printable } from '../../report/wording.js';
import { readDatabase } from '../../store/database.js';
import type { PlannedRun } from '../../store/planned-runs.js';
import type { SamplePosition } from '../../store/results.js';
import { solutionReader } from '../../store/solutions.js';
import type { Snapshot } from '../state/snapshot.js';
import type { Writers } from '../state/writers.js';
import { countText, objectiveText, plainTable } from './part.js';

const MAX_RUNS = 1000;
const MAX_CAUSE_LENGTH = 120;

/** The runs behind one cell of the report, each done one with a link to the viewer. */
export function runList(snapshot: Snapshot, query: URLSearchParams): string {
  const { plan, matrix } = snapshot;
  const position = findSample(snapshot, query);
  const { hasTour, words } = plan.problem;
  const instance = printable(plan.instances[position.instance].name);
  const label = printable(plan.settings[position.setting].label);
  const runs = plan.seeds.flatMap((seed, k) => {
    const run = snapshot.run(matrix.indexOf({ ...position, seed: k }));
    return run ? [{ seed: String(seed), run }] : [];
  });
  const rows = runs.slice(0, MAX_RUNS).map(({ seed, run }) => {
    const link = new URLSearchParams({ instance, label, budget: String(position.budget), seed });
    return [
      hasTour && run.status === 'done'
        ? `<a href="run?${markup(String(link))}" target="_blank">Seed ${seed}</a>`
        : `Seed ${seed}`,
      run.objective === null ? MISSING : objectiveText(run.objective),
      markup(seconds(run.elapsedSeconds)),
      countText(run.evaluations),
      markup(endingOf(run)),
    ];
  });
  const missing = plan.tunings ? 0 : plan.seeds.length - runs.length;
  const remarks = [
    `${counted(runs.length, 'run has', 'runs have')} ended${missing > 0 ? `, and ${countText(missing)} not yet` : ''}.`,
    runs.length > rows.length && `The first ${countText(MAX_RUNS)} are shown.`,
    hasTour && 'A click on one that is done shows its solution.',
  ];
  const title = `${label} on ${instance}, at ${budgetText(plan.budgets[position.budget])}`;
  const headings = ['Run', `#${capitalised(words.objective)}`, '#Seconds', '#Evaluations', 'Ending'];
  return `<h3>${markup(title)}</h3>${hint(remarks.filter(Boolean).join(' '))}${plainTable('run-table', headings, rows)}`;
}

function endingOf({ status, error, disturbance }: PlannedRun): string {
  if (error !== null) return `${status}: ${error.split('\n')[0].slice(0, MAX_CAUSE_LENGTH)}`;
  return disturbance ? `done, but ${disturbance}` : status;
}

/**
 * The runs behind a cell, named as the report's markup names them: by `instance`, `label`, and the table's
 * `budget`, which counts only the budgets that `time-limit` keeps.
 */
function findSample({ plan }: Snapshot, query: URLSearchParams): SamplePosition {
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
  const problem = withoutCode(plan.problem);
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
    objective: run.objective ?? undefined,
    problem,
    origin,
  });
}
