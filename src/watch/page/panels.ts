import type { WorkerActivity } from '../../experiment/running/activity.js';
import type { Cause } from '../../experiment/status.js';
import { tuningStatus } from '../../report/analysis/sweep-answer.js';
import { markup } from '../../report/markup.js';
import { hint } from '../../report/page/parts.js';
import { MISSING } from '../../report/tables/table.js';
import { counted, listed } from '../../report/wording.js';
import type { StoredTuning } from '../../store/tuning.js';
import type { Snapshot } from '../snapshot.js';
import type { Writers } from '../writers.js';
import { countText, objectiveText, plainTable } from './part.js';

const MOST_WORKERS = 256;
const MOST_CAUSES = 20;
const MOST_SURVIVORS = 100;
const LONGEST_SUMMARY = 200;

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
    rows.length > MOST_WORKERS
      ? ` The first ${MOST_WORKERS} of ${counted(rows.length, 'worker')} are shown.`
      : '';
  return (
    plainTable('worker-table', headings, rows.slice(0, MOST_WORKERS)) +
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
    const summary = lines[0].length > LONGEST_SUMMARY ? `${lines[0].slice(0, LONGEST_SUMMARY)}…` : lines[0];
    return `<details id="cause-${index}"><summary><b>${countText(count)} × ${markup(status)}:</b> ${markup(summary)}</summary>
${hint(where)}<pre>${lines.map(markup).join('\n')}</pre></details>`;
  };
  const hidden = causes.length - MOST_CAUSES;
  const more =
    hidden > 0 ? hint(`And ${counted(hidden, 'other cause')}: "thieflab export" has them all.`) : '';
  return `<h3>Failures, by cause</h3>${causes.slice(0, MOST_CAUSES).map(item).join('\n')}${more}`;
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
  const items = survivors.slice(0, MOST_SURVIVORS).map((label) => `<li>${markup(label)}</li>`);
  const more =
    survivors.length > items.length ? hint(`And ${countText(survivors.length - items.length)} more.`) : '';
  const summary = `${counted(survivors.length, 'setting')} still alive${isCompared ? ', the best first' : ''}; ${countText(dropped.length)} dropped`;
  return `${heading}${best}<details id="alive-${index}"${items.length <= 10 ? ' open' : ''}><summary>${summary}</summary><ul>${items.join('')}</ul>${more}</details>`;
}
