import type { Table } from '../tables/table.js';

/** The name of an instance of the suite: its cities and items, the type of its knapsack and its capacity category. */
const SUITE_NAME = /^(\S+_n\d+)_(bounded-strongly-corr|uncorr-similar-weights|uncorr)_(\d+)$/;

const KNAPSACK_TYPES: Readonly<Record<string, string>> = {
  'bounded-strongly-corr': 'bsc',
  'uncorr-similar-weights': 'usw',
  uncorr: 'unc',
};

/** The forms that papers use, the shortest first: `a280_n279`, then `a280_n279_bsc_01`. */
const FORMS: readonly ((parts: RegExpExecArray) => string)[] = [
  ([, start]) => start,
  ([, start, type, category]) => `${start}_${KNAPSACK_TYPES[type]}_${category}`,
];

/** A short name for each full one, all in the shortest form that tells them from each other and from any other text. */
export function shortInstanceNames(tables: readonly Table[]): Map<string, string> {
  const texts = new Set<string>();
  for (const { columns, rows } of tables) {
    for (const { heading } of columns) texts.add(heading);
    for (const { cells, group } of rows) texts.add(cells[0].text).add(group ?? '');
  }
  const names = [...texts].map((text) => SUITE_NAME.exec(text)).filter((parts) => parts !== null);
  const form = FORMS.find((shorten) => {
    const short = names.map(shorten);
    return new Set(short).size === names.length && !short.some((name) => texts.has(name));
  });
  return new Map(form ? names.map((parts) => [parts[0], form(parts)]) : []);
}

export function withShortNames(table: Table, names: ReadonlyMap<string, string>): Table {
  const short = (text: string): string => names.get(text) ?? text;
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, heading: short(column.heading) })),
    rows: table.rows.map((row) => ({
      ...row,
      group: row.group === undefined ? undefined : short(row.group),
      cells: row.cells.map((cell) => ({ ...cell, text: short(cell.text) })),
    })),
  };
}
