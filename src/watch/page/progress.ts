import type { WorkerActivity } from '../../experiment/running/activity.js';
import type { TimeEstimate } from '../../experiment/running/tally.js';
import { tuningStatus } from '../../report/analysis/tunings.js';
import { estimateText } from '../../report/durations.js';
import { markup } from '../../report/markup.js';
import { hint, notice } from '../../report/page/shell.js';
import { MISSING } from '../../report/tables/table.js';
import { counted, listed } from '../../report/wording.js';
import type { StoredTuning } from '../../store/tuning.js';
import type { ExperimentState } from '../state/follower.js';
import type { Watched } from '../state/locate.js';
import type { Snapshot } from '../state/snapshot.js';
import type { Writers } from '../state/writers.js';
import { countText, objectiveText, plainTable } from './part.js';

const MAX_WORKERS = 256;
const MAX_SURVIVORS = 100;

/** The state of the experiment, its runs done, failed and left, the time left, and what keeps these from being the latest. */
export function progressMarkup(
  { database }: Watched,
  { snapshot, writers, warnings }: ExperimentState,
): string {
  const notices = [...warnings, ...writerNotices(writers, snapshot)];
  if (!snapshot && notices.length === 0) notices.push(`Waiting for an experiment to start in ${database}.`);
  return (snapshot ? figures(snapshot, writers) : '') + notices.map(notice).join('');
}

function figures(snapshot: Snapshot, writers: Writers): string {
  const { plan, counts } = snapshot;
  const tunings = plan.tunings
    ?.map((tuning, budget) => ({ ...tuning, left: runsLeft(tuning, snapshot.endedByBudget[budget]) }))
    .filter(({ stage }) => stage !== 'finished');
  const done = counts.done + counts.disturbed;
  const failed = counts.failed + counts.timeout;
  // A tuner chooses its runs as it goes, so the rest of its matrix is not left to do.
  const left = tunings ? tunings.reduce((sum, tuning) => sum + tuning.left, 0) : counts.left;
  const isOver = tunings ? tunings.length === 0 : left === 0;
  const atWork = writers.sessions.reduce((sum, session) => sum + session.workers.length, 0);
  const isQueued = writers.tasks.size > 0 || writers.merge !== 'none';
  const state =
    atWork > 0 ? 'Running' : isQueued ? 'On Slurm' : isOver ? 'Finished' : 'No worker is reporting';
  const facts = [
    ['Done', countText(done)],
    ['Failed', countText(failed)],
    [tunings?.length ? 'Left, at most' : 'Left', countText(left)],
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
  const list = facts
    .map(([name, value], k) => `<div${k > 2 ? ' class="live"' : ''}><dt>${name}</dt><dd>${value}</dd></div>`)
    .join('');
  const span = (kind: string, runs: number): string =>
    `<span class="${kind}" style="flex-grow:${runs}"></span>`;
  // What is at work now is known only for as long as the page has its server.
  const badge =
    atWork > 0 || isQueued
      ? `<b class="live running">${state}</b><b class="unknown">Not known</b>`
      : `<b>${state}</b>`;
  return `<p class="state">${badge} ${markup(plan.name)}</p><dl>${list}</dl>
<div class="meter" aria-hidden="true">${span('done', done)}${span('failed', failed)}${span('left', left)}</div>`;
}

/** The most runs that a tuning still does. It counts a run from when it asks for it, so it may be ahead of `ended`. */
function runsLeft(tuning: StoredTuning, ended: Snapshot['endedByBudget'][number]): number {
  const tuningRuns = tuning.stage === 'test' ? 0 : tuning.maxRuns - Math.min(tuning.runs, ended.others);
  return Math.max(0, tuningRuns) + Math.max(0, testRuns(tuning) - ended.test);
}

/** The closing test runs the pick and the defaults. It does half as many where the pick is the defaults. */
function testRuns({ testInstances, testSeeds }: StoredTuning): number {
  return 2 * testInstances.length * testSeeds.length;
}

/** If the tuners use all their runs, and each run its time limit. */
function tuningTime(tunings: readonly (StoredTuning & { left: number })[], workers: number): TimeEstimate {
  // A tuner chooses its instances as it goes, so a limit per item gives no estimate.
  const seconds = tunings.reduce(
    (sum, { left, timeLimitSeconds: limit }) => sum + left * (typeof limit === 'number' ? limit : Number.NaN),
    0,
  );
  return Number.isNaN(seconds) ? null : { seconds: seconds / workers, atMost: true };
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
    hint(`A best so far is self-reported. A run is scored when it ends.${more}`)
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

export function tuningsMarkup({ plan: { tunings = [] }, counts, endedByBudget }: Snapshot): string {
  const hasResults = counts.done + counts.disturbed > 0;
  return tunings
    .map((tuning, index) => tuningMarkup(tuning, index, hasResults, endedByBudget[index].test))
    .join('\n');
}

/** Until the tuner has compared any, its settings are in the config's order. Once it has finished, the report has its answer. */
function tuningMarkup(tuning: StoredTuning, index: number, hasResults: boolean, tested: number): string {
  const { stage, survivors, dropped, progress } = tuning;
  // The status of a search would name its best a second time.
  const heading = `<h3>${markup(tuningStatus(stage === 'search' ? { ...tuning, survivors: [] } : tuning))}</h3>`;
  const leader = `<b>${markup(survivors[0] ?? '')}</b>`;
  if (stage === 'finished') return heading;
  if (stage === 'test')
    return `${heading}<p>Testing ${leader} against the defaults: ${countText(tested)} of at most ${counted(testRuns(tuning), 'run')} ended.</p>`;
  const isCompared = hasResults && progress.length > 0;
  const best = isCompared
    ? `<p>Best so far: ${leader}. It is not yet shown to beat the others.</p>`
    : '<p>No settings have been compared yet.</p>';
  if (stage === 'search') return heading + best;
  const items = survivors.slice(0, MAX_SURVIVORS).map((label) => `<li>${markup(label)}</li>`);
  const more =
    survivors.length > items.length ? hint(`And ${countText(survivors.length - items.length)} more.`) : '';
  const summary = `${counted(survivors.length, 'setting')} still in the race${isCompared ? ', the best first' : ''}; ${countText(dropped.length)} dropped`;
  return `${heading}${best}<details id="racing-${index}"${items.length <= 10 ? ' open' : ''}><summary>${summary}</summary><ul>${items.join('')}</ul>${more}</details>`;
}
