import { csvText } from '../../report/formats/csv.js';
import type { ExportRow } from '../../store/export.js';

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
  const field = (value: unknown): unknown => (Array.isArray(value) ? value.join(' ') : value);
  yield csvText([[...columns]]);
  for (const row of rows) yield csvText([columns.map((column) => field(row[column]))]);
}
