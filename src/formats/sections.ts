import type { Items } from '../problem/instance.js';
import { quoted } from './text/file-error.js';
import { type Header, sectionOf } from './text/header.js';
import type { Lines } from './text/lines.js';
import { type Numerals, plainSpelling } from './text/numerals.js';
import { fieldsOf, readRow } from './text/rows.js';

export interface Coordinates {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const CITY_COLUMNS = ['index', 'x coordinate', 'y coordinate'];
const ITEM_COLUMNS = ['index', 'profit', 'weight', 'city'];

/** Cities may come in any order. `spellings`, if given, receives each city's x and y as written. */
export function readCoordinates(
  lines: Lines,
  numerals: Numerals,
  count: number,
  spellings?: string[],
): Coordinates {
  const x = new Float64Array(count);
  const y = new Float64Array(count);
  const seen = new Uint8Array(count);
  readTable(lines, numerals, CITY_COLUMNS, count, 'cities', (row) => {
    const city = row[0] - 1;
    if (!isBelow(city, count)) throw lines.error(`this is city ${row[0]}, but the cities are 1 to ${count}`);
    if (seen[city]) throw lines.error(`city ${row[0]} is listed twice`);
    seen[city] = 1;
    x[city] = row[1];
    y[city] = row[2];
    if (spellings) spellings[city] = [...fieldsOf(lines.current)].slice(1).map(plainSpelling).join('\t');
  });
  return { x, y };
}

/** Items are taken in file order, since some public files misnumber them. */
export function readItems(lines: Lines, numerals: Numerals, count: number, cities: number): Items {
  const profit = new Float64Array(count);
  const weight = new Float64Array(count);
  const city = new Int32Array(count);
  readTable(lines, numerals, ITEM_COLUMNS, count, 'items', (row, item) => {
    if (row[1] < 0) throw lines.error(`item ${item + 1} has a negative profit, ${row[1]}`);
    if (row[2] < 0) throw lines.error(`item ${item + 1} has a negative weight, ${row[2]}`);
    if (!isBelow(row[3] - 1, cities))
      throw lines.error(`item ${item + 1} lies in city ${row[3]}, but the cities are 1 to ${cities}`);
    profit[item] = row[1];
    weight[item] = row[2];
    city[item] = row[3] - 1;
  });
  return { count, profit, weight, city };
}

/** Throws if the section ends here, after `read` of its `count` things. */
export function expectMore(lines: Lines, read: number, count: number, things: string): void {
  if (lines.done) throw lines.error(`the file is cut short: it ends after ${read} of ${count} ${things}`);
  if (!lines.atNumbers && sectionOf(lines.current) !== null)
    throw lines.error(`the header promises ${count} ${things}, but their section ends after ${read}`);
}

function readTable(
  lines: Lines,
  numerals: Numerals,
  columns: string[],
  count: number,
  things: string,
  take: (row: Float64Array, position: number) => void,
): void {
  skipColumnNames(lines, columns);
  const row = new Float64Array(columns.length);
  for (let position = 0; position < count; position++, lines.advance()) {
    expectMore(lines, position, count, things);
    readRow(lines, numerals, columns, row);
    take(row, position);
  }
  if (lines.atNumbers) throw lines.error(`the header promises ${count} ${things}, but there are more`);
}

/** Steps over the section's title and a line of column names. Names in another order are refused. */
function skipColumnNames(lines: Lines, columns: string[]): void {
  const swapped = columns === ITEM_COLUMNS ? /weight.{0,9}profit/i : /\by\b.{0,9}\bx\b/i;
  for (let step = 0; step < 2; step++, lines.advance()) {
    if (step > 0 && (lines.done || /\d/.test(lines.current) || sectionOf(lines.current) !== null)) return;
    if (swapped.test(lines.current))
      throw lines.error(`the columns must be ${columns.join(', ')}, in this order: ${quoted(lines.current)}`);
  }
}

function isBelow(index: number, count: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < count;
}

/** The columns [from, to) that a layout gives of one row. */
type Layout = (row: number, count: number) => [from: number, to: number];

const upper: Layout = (row, count) => [row + 1, count];
const lower: Layout = (row) => [0, row];
const upperWithDiagonal: Layout = (row, count) => [row, count];
const lowerWithDiagonal: Layout = (row) => [0, row + 1];

/** In a symmetric matrix, one triangle by columns is the other by rows. */
const LAYOUTS: Record<string, Layout> = {
  FULL_MATRIX: (_, count) => [0, count],
  UPPER_ROW: upper,
  LOWER_ROW: lower,
  UPPER_DIAG_ROW: upperWithDiagonal,
  LOWER_DIAG_ROW: lowerWithDiagonal,
  UPPER_COL: lower,
  LOWER_COL: upper,
  UPPER_DIAG_COL: lowerWithDiagonal,
  LOWER_DIAG_COL: upperWithDiagonal,
};

/** Reads an EDGE_WEIGHT_SECTION, whose line breaks mean nothing. The diagonal is taken as 0. */
export function readMatrix(lines: Lines, numerals: Numerals, header: Header, count: number): Float64Array {
  const format = header.word('EDGE_WEIGHT_FORMAT');
  if (!Object.hasOwn(LAYOUTS, format))
    throw header.error('EDGE_WEIGHT_FORMAT', `must be one of ${Object.keys(LAYOUTS).join(', ')}`);
  const spans = Array.from({ length: count }, (_, row) => LAYOUTS[format](row, count));
  const total = spans.reduce((sum, [from, to]) => sum + to - from, 0);
  const surplus = `a ${format} of ${count} cities has ${total} distances, but there are more`;

  const matrix = new Float64Array(count * count);
  let row = 0;
  let column = spans[0][0];
  let read = 0;
  for (lines.advance(); read < total; lines.advance()) {
    expectMore(lines, read, total, 'distances');
    for (const field of fieldsOf(lines.current)) {
      if (read++ === total) throw lines.error(surplus);
      while (column >= spans[row][1]) column = spans[++row][0];
      const distance = numerals.read(field, lines.number, 'a distance');
      if (row !== column) {
        if (distance < 0) throw lines.error(`the distance ${distance} is negative`);
        if (format === 'FULL_MATRIX' && column < row && matrix[row * count + column] !== distance)
          throw lines.error(`the distance from city ${row + 1} to ${column + 1} differs from the way back`);
        matrix[row * count + column] = distance;
        matrix[column * count + row] = distance;
      }
      column++;
    }
  }
  if (lines.atNumbers) throw lines.error(surplus);
  return matrix;
}
