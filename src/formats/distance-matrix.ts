import { expectMore } from './sections.js';
import type { Header } from './text/header.js';
import type { Lines } from './text/lines.js';
import type { Numerals } from './text/numerals.js';
import { fieldsOf } from './text/rows.js';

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
