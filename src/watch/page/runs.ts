import { findInstance } from '../../experiment/instances/recall.js';
import { InputError } from '../../problem/input-error.js';
import { scoreSign } from '../../problem/problem.js';
import { withoutCode } from '../../problem/problems.js';
import { markup } from '../../report/markup.js';
import { failedRun } from '../../report/page/failures.js';
import { hint } from '../../report/page/shell.js';
import { seconds } from '../../report/tables/numbers.js';
import { MISSING } from '../../report/tables/table.js';
import { runOrigin, type ShownResult, viewerPage } from '../../report/viewer/viewer.js';
import { budgetText, capitalised, counted, printable } from '../../report/wording.js';
import { readDatabase } from '../../store/database.js';
import { errorSummary } from '../../store/failure-causes.js';
import type { SamplePosition } from '../../store/results.js';
import { solutionReader } from '../../store/solutions.js';
import type { Watched } from '../state/locate.js';
import type { LocatedRun, Snapshot } from '../state/snapshot.js';
import type { Writers } from '../state/writers.js';
import { countText, objectiveText, plainTable } from './part.js';

const MAX_RUNS = 1000;

/** The runs behind one cell of the report. One that is done links to the viewer, and one that has failed unfolds. */
export function runList(snapshot: Snapshot, query: URLSearchParams, watched: Watched): string {
  const { plan } = snapshot;
  const position = findSample(snapshot, query);
  const { hasTour, hasFront, words } = plan.problem;
  const instance = printable(plan.instances[position.instance].name);
  const label = printable(plan.settings[position.setting].label);
  const runs = runsAt(snapshot, position);
  const best = bestRun(snapshot, position);
  const rows = runs.slice(0, MAX_RUNS).map((run) => {
    const link = `run?${markup(String(new URLSearchParams({ instance, label, budget: `${position.budget}`, seed: `${run.seed}` })))}`;
    const isShown = hasTour && run.status === 'done';
    const comparison =
      run.index === best?.index
        ? 'the best on this instance'
        : `<a href="${link}&#38;against=best" target="_blank">Compare with the best</a>`;
    return [
      isShown ? `<a href="${link}" target="_blank">Seed ${run.seed}</a>` : `Seed ${run.seed}`,
      run.objective === null ? MISSING : objectiveText(run.objective),
      markup(seconds(run.elapsedSeconds)),
      countText(run.evaluations),
      run.status === 'done'
        ? `done${run.disturbance ? `, but ${run.disturbance}` : ''}${isShown && !hasFront ? ` · ${comparison}` : ''}`
        : `<details><summary>${run.status}: ${markup(errorSummary(run.error ?? ''))}</summary>${failedRun(run, plan, watched)}</details>`,
    ];
  });
  const missing = plan.tunings ? 0 : plan.seeds.length - runs.length;
  const remarks = [
    `${counted(runs.length, 'run has', 'runs have')} ended${missing > 0 ? `, and ${countText(missing)} not yet` : ''}.`,
    runs.length > rows.length && `The first ${countText(MAX_RUNS)} are shown.`,
  ];
  const title = `${label} on ${instance}, at ${budgetText(plan.budgets[position.budget])}`;
  const headings = ['Run', `#${capitalised(words.objective)}`, '#Seconds', '#Evaluations', 'Ending'];
  return `<h3>${markup(title)}</h3>${hint(remarks.filter(Boolean).join(' '))}${plainTable('run-table', headings, rows)}`;
}

function runsAt(snapshot: Snapshot, position: SamplePosition): LocatedRun[] {
  return snapshot.plan.seeds.flatMap((_, seed) => {
    const run = snapshot.run(snapshot.matrix.indexOf({ ...position, seed }));
    return run ? [snapshot.located(run)] : [];
  });
}

/** The best run of any setting, on the position's instance and under its budget. */
function bestRun(snapshot: Snapshot, position: SamplePosition): LocatedRun | undefined {
  const { settings, problem } = snapshot.plan;
  const scoreOf = (run: LocatedRun): number => scoreSign(problem) * (run.objective ?? 0);
  return settings
    .flatMap((_, setting) => runsAt(snapshot, { ...position, setting }))
    .filter(({ status }) => status === 'done')
    .sort((a, b) => scoreOf(b) - scoreOf(a))[0];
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

/** The viewer's page for the run with the query's `seed`. The instance is looked for around the source, and never fetched. */
export function runPage(
  snapshot: Snapshot,
  { readable }: Writers,
  query: URLSearchParams,
  { source }: Watched,
): string {
  const { plan, matrix } = snapshot;
  const problem = withoutCode(plan.problem);
  const position = findSample(snapshot, query);
  const run = runsAt(snapshot, position).find(({ seed }) => String(seed) === query.get('seed'));
  if (run?.status !== 'done') throw new InputError('No such run is done.');
  const resultOf = (each: LocatedRun): ShownResult => {
    const { path } = snapshot.mirrorOf(each.index);
    if (!readable.includes(path))
      throw new InputError(
        `${path} is in use on another host, or gone. This run can be shown once it may be opened.`,
      );
    const solutions = readDatabase(path, (database) => solutionReader(database, plan)(each));
    return { solutions, objective: each.objective ?? undefined, origin: runOrigin(matrix.run(each.index)) };
  };
  const stored = plan.instances[position.instance];
  const advice =
    'This page fetches nothing. "thieflab view" fetches an instance of the suite, and writes a solution with --save-solution.';
  const instance = problem.pose(findInstance(stored, source, advice), stored.frontTerms);
  const best = query.has('against') ? bestRun(snapshot, position) : undefined;
  return viewerPage({ instance, problem, ...resultOf(run), against: best && resultOf(best) });
}
