import { markup } from '../../report/markup.js';
import { hint } from '../../report/page/parts.js';
import { seconds } from '../../report/tables/numbers.js';
import { MISSING } from '../../report/tables/table.js';
import { budgetText, capitalised, counted, printable } from '../../report/wording.js';
import type { PlannedRun } from '../../store/planned-runs.js';
import { findSample } from '../runs.js';
import type { Snapshot } from '../snapshot.js';
import { countText, objectiveText, plainTable } from './part.js';

const MOST_RUNS = 1000;
const LONGEST_CAUSE = 120;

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
  const rows = runs.slice(0, MOST_RUNS).map(({ seed, run }) => {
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
    runs.length > rows.length && `The first ${countText(MOST_RUNS)} are shown.`,
    hasTour && 'A click on one that is done shows its solution.',
  ];
  const title = `${label} on ${instance}, at ${budgetText(plan.budgets[position.budget])}`;
  const headings = ['Run', `#${capitalised(words.objective)}`, '#Seconds', '#Evaluations', 'Ending'];
  return `<h3>${markup(title)}</h3>${hint(remarks.filter(Boolean).join(' '))}${plainTable('run-table', headings, rows)}`;
}

function endingOf({ status, error, disturbance }: PlannedRun): string {
  if (error !== null) return `${status}: ${error.split('\n')[0].slice(0, LONGEST_CAUSE)}`;
  return disturbance ? `done, but ${disturbance}` : status;
}
