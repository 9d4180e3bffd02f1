import { quoted } from '../../formats/text/file-error.js';
import type { ReportedSummary } from '../../store/results.js';
import { isUnstated, sampleKey } from '../numbering.js';
import type { Axes } from './axes.js';
import { meanAndSd } from './numbers.js';
import type { Row } from './sheet.js';
import type { Table } from './table.js';

/** A paper's values, from a row for each solver or a column for each. A missing value gives none. */
export function readSummaries(table: Table, axes: Axes): ReportedSummary[] {
  const summaries = new Map<string, { summary: ReportedSummary; line: number }>();
  const add = (row: Row, cell: string, solver?: string): void => {
    axes.settingOf(row, solver);
    const summary = summaryOf(table, axes, row, cell, solver);
    if (summary === null) return;
    const twin = summaries.get(sampleKey(summary)) ?? { summary, line: row.line };
    if (twin.summary.mean !== summary.mean) {
      const { label } = axes.settings.members[summary.setting];
      throw table.error(
        row,
        `line ${twin.line} has another value for ${quoted(label)} on this instance. Keep one`,
      );
    }
    summaries.set(sampleKey(summary), twin);
  };
  for (const row of table.rows) {
    if (table.shape === 'summaries') add(row, table.text(row, 'mean'));
    for (const [solver, position] of table.solvers) add(row, row.cells[position] ?? '', solver);
  }
  return [...summaries.values()].map(({ summary }) => summary);
}

function summaryOf(
  table: Table,
  axes: Axes,
  row: Row,
  cell: string,
  solver?: string,
): ReportedSummary | null {
  const what = solver === undefined ? 'mean' : `the value of ${quoted(solver)}`;
  const parts = meanAndSd(cell);
  const [mean, spread = null] = (parts.length > 2 ? [cell] : parts).map((part) =>
    table.numbers.read(part, row.line, what),
  );
  const best = table.number(row, 'best');
  if (mean === null) {
    if (best !== null)
      table.notes.push(`${table.path}, line ${row.line}: left out, as it has a best value but no mean.`);
    return null;
  }
  const sd = table.number(row, 'sd') ?? spread;
  if (sd !== null && sd < 0) throw table.error(row, `the standard deviation is ${sd}, below 0`);
  const position = axes.positionOf(row, solver);
  // Beside the columns of solvers, papers use n for the number of cities.
  const n = solver === undefined ? table.count(row, 'n', 1) : null;
  return { ...position, mean, sd, n, best, anyBudget: isUnstated(axes.budgets.members[position.budget]) };
}
