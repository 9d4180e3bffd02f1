import type { WorkerActivity } from '../../experiment/running/activity.js';
import type { Cause } from '../../experiment/running/status.js';
import { tuningStatus } from '../../report/analysis/tunings.js';
import { estimateText } from '../../report/durations.js';
import { markup } from '../../report/markup.js';
import { hint } from '../../report/page/parts.js';
import { MISSING } from '../../report/tables/table.js';
import { counted, listed } from '../../report/wording.js';
import type { StoredTuning } from '../../store/tuning.js';
import type { Observation } from '../state/follower.js';
import type { Watched } from '../state/locate.js';
import type { Snapshot } from '../state/snapshot.js';
import type { Writers } from '../state/writers.js';
import { countText, notice, objectiveText, plainTable } from './part.js';

/** The state of the experiment, its runs done, failed and left, the time left, and what keeps these from being the latest. */
export function progressMarkup({ database }: Watched, { snapshot, writers, errors }: Observation): string {
  const notices = [...errors, ...writerNotices(writers, snapshot)];
  if (!snapshot && notices.length === 0) notices.push(`Waiting for an experiment to start in ${database}.`);
  return (snapshot ? figures(snapshot, writers) : '') + notices.map(notice).join('');
}

function figures(snapshot: Snapshot, writers: Writers): string {
  const { plan, counts } = snapshot;
  // A tuner counts a run from when it asks for it, so some of its runs are still to be done.
  const tunings = plan.tunings
    ?.map((tuning, budget) => ({ ...tuning, runs: Math.min(tuning.runs, snapshot.endedByBudget[budget]) }))
    .filter(({ stage }) => stage !== 'finished');
  const done = counts.done + counts.disturbed;
  const failed = counts.failed + counts.timeout;
  // A tuner chooses its runs as it goes, so the rest of its matrix is not left to do.
  const left = tunings ? tunings.reduce((sum, tuning) => sum + runsLeft(tuning), 0) : counts.left;
  const isOver = tunings ? tunings.length === 0 : left === 0;
  const atWork = writers.sessions.reduce((sum, session) => sum + session.workers.length, 0);
  const isQueued = writers.tasks.size > 0 || writers.merge !== 'none';
  const state =
    atWork > 0 ? 'Running' : isQueued ? 'On Slurm' : isOver ? 'Finished' : 'No worker is reporting';
  const facts = [
    ['Done', countText(done)],
    ['Failed', countText(failed)],
    [tunings?.length ? 'Left to tune, at most' : 'Left', countText(left)],
  ];
  // While all tasks wait, the time left is the queue's to say.
  if (left > 0 && (atWork > 0 || !isQueued)) {
    const workers = atWork || plan.workers;
    const estimate = tunings ? tuningTime(tunings, workers) : snapshot.timeLeft(workers, unreadRuns(writers));
    facts.push([
      `Time left on ${counted(workers, 'worker')}`,
      estimate ? estimateText(estimate) : 'not known',
    ]);
  }
  const list = facts.map(([name, value]) => `<div><dt>${name}</dt><dd>${value}</dd></div>`).join('');
  const span = (kind: string, runs: number): string =>
    `<span class="${kind}" style="flex-grow:${runs}"></span>`;
  return `<p class="state"><b class="${atWork > 0 ? 'running' : ''}">${state}</b> ${markup(plan.name)}</p><dl>${list}</dl>
<div class="meter" aria-hidden="true">${span('done', done)}${span('failed', failed)}${span('left', left)}</div>`;
}

function runsLeft({ stage, runs, maxRuns }: StoredTuning): number {
  return stage === 'test' ? 0 : Math.max(0, maxRuns - runs);
}

/** If the tuners use all their runs, and each run its time limit. The tests of their winners come on top. */
function tuningTime(
  tunings: readonly StoredTuning[],
  workers: number,
): { seconds: number; atMost: boolean } | null {
  const seconds = tunings.reduce(
    (sum, each) => sum + runsLeft(each) * (each.timeLimitSeconds ?? Number.NaN),
    0,
  );
  const atMost = tunings.every(({ testSeeds }) => testSeeds.length === 0);
  return Number.isNaN(seconds) ? null : { seconds: seconds / workers, atMost };
}

/** Those that have ended in Slurm's running tasks. */
function unreadRuns({ sessions }: Writers): number {
  return sessions.reduce((sum, { task, ended }) => sum + (task === undefined ? 0 : ended), 0);
}

function writerNotices(writers: Writers, snapshot: Snapshot | null): string[] {
  const { otherHost, merge, tasks } = writers;
  const unmerged = snapshot?.unmerged ?? 0;
  return [
    otherHost !== undefined &&
      `The database is being written on ${otherHost}, and SQLite must not be shared between hosts. It is read once that has ended; to see its results now, watch it there.`,
    tasks.size > 0 && tasksText(writers),
    merge === 'running' && 'Slurm is merging the databases of the tasks. None is read until that has ended.',
    unmerged > 0 &&
      `Not merged yet: ${counted(unmerged, 'run')} of tasks that have ended. This page has them, and the report command will after the merge.`,
  ].filter((text) => text !== false);
}

function tasksText(writers: Writers): string {
  const counts = new Map<string, number>();
  for (const state of writers.tasks.values()) counts.set(state, (counts.get(state) ?? 0) + 1);
  const states = [...counts].map(
    ([state, count]) =>
      `${countText(count)} ${state === 'UNKNOWN' ? 'apparently running' : state.toLowerCase()}`,
  );
  const failed = writers.sessions.reduce((sum, session) => sum + session.failed, 0);
  const unread = unreadRuns(writers);
  const more =
    unread > 0
      ? `, so ${counted(unread, 'run')} that ended there (${failed} failed) still count as left`
      : '';
  return `Slurm's tasks: ${listed(states)}. A task's database is read only when the task has ended${more}.`;
}

const MAX_WORKERS = 256;
const MAX_CAUSES = 20;
const MAX_SURVIVORS = 100;
const MAX_SUMMARY_LENGTH = 200;

export function workersMarkup({ sessions }: Writers): string {
  const rows = sessions.flatMap(({ task, workers }) =>
    workers.map((worker, k) => [
      task === undefined ? `${k + 1}` : `${k + 1} of task ${task}`,
      ...workerCells(worker),
    ]),
  );
  if (rows.length === 0) return '';
  const headings = ['Worker', 'Algorithm', '#Best so far', 'Doing', 'Instance', '#Seed', '#Evaluations'];
  const more =
    rows.length > MAX_WORKERS
      ? ` The first ${MAX_WORKERS} of ${counted(rows.length, 'worker')} are shown.`
      : '';
  return (
    plainTable('worker-table', headings, rows.slice(0, MAX_WORKERS)) +
    hint(`A best so far is the solver's own word. A run is scored when it ends.${more}`)
  );
}

function workerCells(worker: WorkerActivity | null): string[] {
  if (!worker) return [MISSING, MISSING, 'idle', MISSING, MISSING, MISSING];
  const { instance, label, seed, budget, progress } = worker;
  const limit = budget.timeLimitSeconds === null ? '' : ` of ${budget.timeLimitSeconds}`;
  const doing =
    progress?.phase === 'solving'
      ? `solving, ${progress.solvingSeconds.toFixed(1)}${limit} s`
      : (progress?.phase ?? 'getting its tour');
  const best = typeof progress?.best === 'number' ? objectiveText(progress.best) : MISSING;
  const evaluations = progress?.evaluations ? countText(progress.evaluations) : MISSING;
  return [label, best, doing, instance, String(seed), evaluations].map(markup);
}

export function failuresMarkup({ status: { causes }, matrix }: Snapshot): string {
  if (causes.length === 0) return '';
  const item = ({ status, error, index, count, labels }: Cause): string => {
    const { instance, setting, seed } = matrix.run(index);
    const where = `In ${listed([...labels].sort())}; first on ${instance.name} with ${setting.label}, seed ${seed}.`;
    const lines = error.split(/\r?\n/);
    const summary =
      lines[0].length > MAX_SUMMARY_LENGTH ? `${lines[0].slice(0, MAX_SUMMARY_LENGTH)}…` : lines[0];
    return `<details id="cause-${index}"><summary><b>${countText(count)} × ${markup(status)}:</b> ${markup(summary)}</summary>
${hint(where)}<pre>${lines.map(markup).join('\n')}</pre></details>`;
  };
  const hidden = causes.length - MAX_CAUSES;
  const more =
    hidden > 0 ? hint(`And ${counted(hidden, 'other cause')}: "thieflab export" has them all.`) : '';
  return `<h3>Failures, by cause</h3>${causes.slice(0, MAX_CAUSES).map(item).join('\n')}${more}`;
}

export function tuningsMarkup({ plan: { tunings = [] }, counts }: Snapshot): string {
  const hasResults = counts.done + counts.disturbed > 0;
  return tunings.map((tuning, index) => tuningMarkup(tuning, index, hasResults)).join('\n');
}

/** Until the tuner has compared any, its settings stand in the config's order, and none is the best. */
function tuningMarkup(tuning: StoredTuning, index: number, hasResults: boolean): string {
  const { stage, survivors, dropped, progress } = tuning;
  // The status of a search would name its best a second time.
  const heading = `<h3>${markup(tuningStatus(stage === 'search' ? { ...tuning, survivors: [] } : tuning))}</h3>`;
  const isCompared = hasResults && progress.length > 0;
  const doubt = tuning.separated ? '' : ' No test has told it from all the others.';
  const best = isCompared
    ? `<p>Best so far: <b>${markup(survivors[0])}</b>.${doubt}</p>`
    : '<p>No settings have been compared yet.</p>';
  if (stage === 'search') return heading + best;
  const items = survivors.slice(0, MAX_SURVIVORS).map((label) => `<li>${markup(label)}</li>`);
  const more =
    survivors.length > items.length ? hint(`And ${countText(survivors.length - items.length)} more.`) : '';
  const summary = `${counted(survivors.length, 'setting')} still alive${isCompared ? ', the best first' : ''}; ${countText(dropped.length)} dropped`;
  return `${heading}${best}<details id="alive-${index}"${items.length <= 10 ? ' open' : ''}><summary>${summary}</summary><ul>${items.join('')}</ul>${more}</details>`;
}
