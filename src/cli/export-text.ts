import { stringify } from 'csv-stringify/sync';
import { EXPORT_COLUMNS, type ExportRow } from '../store/export.js';

export function* jsonLines(rows: Iterable<ExportRow>): Generator<string> {
  let separator = '';
  yield '[';
  for (const row of rows) {
    yield `${separator}\n${JSON.stringify(row)}`;
    separator = ',';
  }
  yield '\n]\n';
}

export function* csvLines(rows: Iterable<ExportRow>, solutions: boolean): Generator<string> {
  const columns = [...EXPORT_COLUMNS, ...(solutions ? (['tour', 'items'] as const) : [])];
  yield stringify([columns]);
  for (const row of rows) yield stringify([columns.map((column) => csvField(row[column]))]);
}

function csvField(value: unknown): unknown {
  if (Array.isArray(value)) return value.join(' ');
  // A spreadsheet would take such text for a formula. A negative number is not text, and stays as it is.
  return typeof value === 'string' && /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
}
