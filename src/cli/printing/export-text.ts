import type { ExportRow } from '../../library/export.js';
import { csvText } from '../../report/formats/csv.js';

export function* jsonLines(rows: Iterable<ExportRow>): Generator<string> {
  let separator = '';
  yield '[';
  for (const row of rows) {
    yield `${separator}\n${JSON.stringify(row)}`;
    separator = ',';
  }
  yield '\n]\n';
}

export function* csvLines(rows: Iterable<ExportRow>, columns: readonly string[]): Generator<string> {
  // A list of numbers is separated by spaces. Any other list becomes JSON, as the parameters do.
  const field = (value: unknown): unknown =>
    Array.isArray(value) && value.every((each) => typeof each === 'number') ? value.join(' ') : value;
  yield csvText([[...columns]]);
  for (const row of rows) yield csvText([columns.map((column) => field(row[column]))]);
}
