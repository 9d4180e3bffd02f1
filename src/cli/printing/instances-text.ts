import { counted } from '../../report/wording.js';
import type { SuiteRow } from '../../suite/listing.js';

const HEADINGS = [
  'Instance',
  'Cities',
  'Items',
  'Renting ratio',
  'Best published',
  'Best known',
  'Published by',
];

const SUITE = { heading: 'Renting ratio', name: 'suite:<name>' };
const ORIENTEERING = { heading: 'Max time', name: 'thop:<name>' };

/** One line for each instance, for `grep` and `sort`, and then the sources of the values shown. */
export function instancesText(rows: readonly SuiteRow[]): string {
  const kinds = [...new Set(rows.map(({ maxTime }) => (maxTime === undefined ? SUITE : ORIENTEERING)))];
  const headings = HEADINGS.with(3, kinds.map(({ heading }) => heading).join(' or '));
  const table = [headings, ...rows.map(cellsOf)];
  const widths = HEADINGS.map((_, column) =>
    table.reduce((most, cells) => Math.max(most, cells[column].length), 0),
  );
  const isText = (column: number): boolean => column === 0 || column === HEADINGS.length - 1;
  const lines = table.map((cells) =>
    cells
      .map((cell, column) => (isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
  const sources = new Set(rows.flatMap(({ bestPublishedSource }) => bestPublishedSource ?? []));
  const hasRecord = rows.some(({ bestKnown, bestPublished }) => bestKnown !== bestPublished);
  return [
    ...lines,
    '',
    `${counted(rows.length, 'instance')}. To use one, write ${kinds.map(({ name }) => name).join(' or ')} in place of its path.`,
    ...(sources.size > 0 ? ['"Best published" is the best comparable value that we could find:'] : []),
    ...[...sources].map((source) => `  ${source}`),
    ...(hasRecord ? ['Where "Best known" is higher, it is thieflab\'s own record.'] : []),
  ].join('\n');
}

function cellsOf(row: SuiteRow): string[] {
  const value = (objective: number | null): string =>
    objective === null ? '-' : objective.toFixed(Number.isInteger(objective) ? 0 : 2);
  return [
    row.name,
    String(row.cities),
    String(row.items),
    row.maxTime?.toString() ?? row.rentingRatio.toFixed(2),
    value(row.bestPublished),
    value(row.weak ? null : row.bestKnown),
    `${row.bestPublishedSource?.split(',')[0] ?? ''}${row.weak ? ' (weak)' : ''}`,
  ];
}
