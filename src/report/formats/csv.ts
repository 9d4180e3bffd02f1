import { stringify } from 'csv-stringify/sync';

/** Text that a spreadsheet would take for a formula gets an apostrophe. A negative number stays a number. */
export function csvText(rows: unknown[][]): string {
  return stringify(rows, {
    cast: { boolean: String, string: (value) => ({ value, escape_formulas: true }) },
  });
}
