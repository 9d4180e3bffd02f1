import { quoted } from '../../formats/text/file-error.js';
import type { FinishedRun, RunStatus, SamplePosition } from '../../store/results.js';
import { sampleKey } from '../numbering.js';
import type { Axes } from './axes.js';
import { isMissing } from './numbers.js';
import type { Row } from './sheet.js';
import type { Table } from './table.js';

const NO_TRACE = new Float64Array(0);
const STATUSES: readonly RunStatus[] = ['done', 'failed', 'timeout'];
const DISTURBANCES = ['suspended', 'starved'] as const;

/** A row that is repeated counts once. Rows without a seed are numbered from 1, and each of them counts. */
export function readRuns(table: Table, axes: Axes): FinishedRun[] {
  const runs = new Map<string, { run: FinishedRun; line: number }>();
  const unseeded = new Map<string, number>();
  for (const row of table.rows) {
    const position = axes.positionOf(row);
    const sample = sampleKey(position);
    let seed = table.count(row, 'seed', 0);
    const key = `${sample} ${seed ?? `line ${row.line}`}`;
    if (seed === null) {
      seed = (unseeded.get(sample) ?? 0) + 1;
      unseeded.set(sample, seed);
    }
    const run = runOf(table, row, position, seed);
    const twin = runs.get(key);
    if (!twin) runs.set(key, { run, line: row.line });
    else if (twin.run.objective !== run.objective) {
      const cause = `line ${twin.line} has another result for the same instance, label, budget and seed`;
      throw table.error(row, `${cause}. Give each run its own seed, or each solver its own label`);
    }
  }
  const mixed = [...runs.values()].find(
    ({ run }) =>
      unseeded.size > 0 && unseeded.has(sampleKey(run)) && runs.has(`${sampleKey(run)} ${run.seed}`),
  );
  if (mixed)
    throw table.error(
      { line: mixed.line, cells: [] },
      'some runs of this label have a seed and some have none',
    );
  const repeats = table.rows.length - runs.size;
  if (repeats > 0)
    table.notes.push(`${table.path}: rows that repeat an earlier run count once (${repeats} in all).`);
  return [...runs.values()].map(({ run }) => run);
}

function runOf(
  table: Table,
  row: Row,
  { instance, setting, budget }: SamplePosition,
  seed: number,
): FinishedRun {
  const objective = table.number(row, 'objective');
  const written = table.text(row, 'status').toLowerCase();
  const status = isMissing(written)
    ? objective === null
      ? 'failed'
      : 'done'
    : STATUSES.find((known) => known === written);
  if (!status) throw table.error(row, `status is ${quoted(written)}, not one of ${STATUSES.join(', ')}`);
  if (status === 'done' && objective === null)
    throw table.error(row, 'the run is done, but has no objective');
  const disturbance = table.text(row, 'disturbance').toLowerCase();
  return {
    instance,
    setting,
    budget,
    machine: 0,
    seed,
    status,
    objective: status === 'done' ? objective : null,
    elapsedSeconds: table.number(row, 'elapsedSeconds') ?? Number.NaN,
    evaluations: table.number(row, 'evaluations') ?? Number.NaN,
    error: status === 'done' ? null : table.text(row, 'error') || 'The file gives no objective.',
    bound: table.number(row, 'bound'),
    disturbance: DISTURBANCES.find((known) => known === disturbance) ?? null,
    trace: NO_TRACE,
  };
}
