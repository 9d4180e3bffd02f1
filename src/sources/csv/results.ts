import { quoted } from '../../formats/text/file-error.js';
import { isMinimised, type ProblemInfo } from '../../problem/problem.js';
import type { FinishedRun, ReportedSummary, RunStatus, SamplePosition } from '../../store/results.js';
import { isUnstated, sampleKey, someNames } from '../source.js';
import type { Axes } from './axes.js';
import { isMissing, meanAndSd } from './numbers.js';
import type { CsvResult, CsvTable } from './table.js';

const NO_TRACE = new Float64Array(0);
const STATUSES: Readonly<Record<RunStatus, RegExp>> = {
  done: /^(done|ok|success(ful)?|finished|completed?|solved|feasible|optimal|valid)$/i,
  failed: /^(fail(ed|ure)?|error|crash(ed)?|infeasible|invalid)$/i,
  timeout: /^time(d )?out$/i,
};
const DISTURBANCES = ['suspended', 'starved'] as const;

/** A row that is repeated counts once. Rows without a seed are numbered from 1, and each of them counts. */
export function readRuns(table: CsvTable, axes: Axes, notes: string[]): FinishedRun[] {
  const runs = new Map<string, { run: FinishedRun; entry: CsvResult }>();
  const samples = new Map<string, { size: number; seeded: boolean }>();
  // Where runs stand side by side, an empty cell is a run that was never made.
  const entries = table.entries.filter(({ value }) => table.layout.series.length === 1 || value !== '');
  for (const entry of entries) {
    const position = axes.positionOf(entry);
    const seed =
      entry.series.run ?? entry.count('seed', 0, entry.text('seed').replace(/^\p{L}+[ _#-]?(?=\d+$)/u, ''));
    const sample = samples.get(sampleKey(position)) ?? { size: 0, seeded: seed !== null };
    samples.set(sampleKey(position), sample);
    if (sample.seeded !== (seed !== null))
      throw entry.error('some runs of this label have a seed and some have none');
    const run = runOf(entry, position, seed ?? ++sample.size);
    const key = `${sampleKey(position)} ${run.seed}`;
    const twin = runs.get(key);
    if (!twin) runs.set(key, { run, entry });
    else if (twin.run.objective !== run.objective) {
      const cause = `line ${twin.entry.row.line} has another result for the same instance, label, budget and seed`;
      throw entry.error(`${cause}. Give each run its own seed, or each setting its own label`);
    }
  }
  const repeats = entries.length - runs.size;
  if (repeats > 0)
    notes.push(`${table.path}: rows that repeat an earlier run count once (${repeats} in all).`);
  const { unread } = table.layout;
  if (unread.length > 0 && [...samples.values()].some(({ size }) => size > 1)) {
    notes.push(
      `${table.path} has no seeds, so all rows of one instance and label are taken as runs of one setting, whatever they have in ${someNames(unread)}.`,
    );
  }
  return [...runs.values()].map(({ run }) => run);
}

function runOf(entry: CsvResult, { instance, setting, budget }: SamplePosition, seed: number): FinishedRun {
  const objective = entry.number('value');
  const status = statusOf(entry, objective);
  const disturbance = entry.text('disturbance').toLowerCase();
  return {
    instance,
    setting,
    budget,
    machine: 0,
    seed,
    status,
    objective: status === 'done' ? objective : null,
    elapsedSeconds: (entry.series.solver ? null : entry.number('elapsedSeconds')) ?? Number.NaN,
    evaluations: (entry.series.solver ? null : entry.number('evaluations')) ?? Number.NaN,
    error: status === 'done' ? null : entry.text('error') || 'The file gives no objective.',
    bound: entry.number('bound'),
    metrics: namedNumbers(entry, 'metrics'),
    parts: namedNumbers(entry, 'parts'),
    kept: /^true$/i.test(entry.text('kept')) || undefined,
    disturbance: DISTURBANCES.find((known) => known === disturbance) ?? null,
    trace: NO_TRACE,
  };
}

/** A JSON object of numbers, as an export has it. Another file's column of this name may hold anything, and is passed over. */
function namedNumbers(entry: CsvResult, column: 'metrics' | 'parts'): Record<string, number> | undefined {
  const text = entry.text(column);
  if (!text.startsWith('{')) return undefined;
  try {
    const values: Record<string, number> = JSON.parse(text);
    if (Object.values(values).every(Number.isFinite)) return values;
  } catch {
    // It is refused below, with its line.
  }
  throw entry.error(`${column} is ${quoted(text)}, not a JSON object of numbers such as {"restarts":3}`);
}

function statusOf(entry: CsvResult, objective: number | null): RunStatus {
  const written = entry.text('status');
  if (isMissing(written)) return objective === null ? 'failed' : 'done';
  const known = Object.keys(STATUSES) as RunStatus[];
  const status = known.find((name) => STATUSES[name].test(written));
  if (!status) throw entry.error(`status is ${quoted(written)}, not one of ${known.join(', ')}`);
  if (status === 'done' && objective === null) throw entry.error('the run is done, but has no objective');
  return status;
}

/** A paper's values. A missing value gives none. */
export function readSummaries(
  table: CsvTable,
  axes: Axes,
  problem: ProblemInfo,
  notes: string[],
): ReportedSummary[] {
  const summaries = new Map<string, { summary: ReportedSummary; line: number }>();
  for (const entry of table.entries) {
    // A solver keeps its place among the columns even if its first cells are empty.
    const setting = axes.settingOf(entry);
    const parts = meanAndSd(entry.value);
    const [mean, spread = null] = (parts.length > 2 ? [entry.value] : parts).map((part) =>
      entry.number('value', part),
    );
    const isBest = entry.series.value.column === 'best';
    const best = isBest ? mean : (entry.number('best') ?? entry.number(isMinimised(problem) ? 'min' : 'max'));
    const { line } = entry.row;
    if (mean === null) {
      if (best !== null) notes.push(`${table.path}, line ${line}: a best value without a mean is left out.`);
      continue;
    }
    const sd = entry.number('sd') ?? spread;
    if (sd !== null && sd < 0) throw entry.error(`the standard deviation is ${sd}, below 0`);
    const position = axes.positionOf(entry);
    const anyBudget = isUnstated(axes.budgets.members[position.budget]);
    const summary = { ...position, mean, sd, n: entry.count('n', 1), best, anyBudget };
    const twin = summaries.get(sampleKey(summary)) ?? { summary, line };
    if (twin.summary.mean !== mean) {
      const cause = `line ${twin.line} has another value for ${quoted(axes.settings.members[setting].label)} on this instance`;
      const remedy = entry.series.solver
        ? 'If each row is a run, call the columns "label", "seed" and "objective"; with a column for each solver, "seed" is enough'
        : 'If each row is a run, call the columns "seed" and "objective"; otherwise give each setting its own label';
      throw entry.error(`${cause}. ${remedy}`);
    }
    summaries.set(sampleKey(summary), twin);
  }
  return [...summaries.values()].map(({ summary }) => summary);
}
