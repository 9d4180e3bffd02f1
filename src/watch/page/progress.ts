import { estimateText } from '../../report/durations.js';
import { markup } from '../../report/markup.js';
import { counted, listed } from '../../report/wording.js';
import type { StoredTuning } from '../../store/tuning.js';
import type { Observation } from '../follower.js';
import type { Watched } from '../locate.js';
import type { Snapshot } from '../snapshot.js';
import type { Writers } from '../writers.js';
import { countText, notice } from './part.js';

/** The state of the experiment, its runs done, failed and left, the time left, and what keeps these from being the latest. */
export function progressMarkup({ database }: Watched, { snapshot, writers, faults }: Observation): string {
  const notices = [...faults, ...writerNotices(writers, snapshot)];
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
