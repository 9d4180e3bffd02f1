import { fileError, quoted } from '../../formats/text/file-error.js';
import { type Column, columnNamed } from './columns.js';
import { holdsNumber, isMissing } from './numbers.js';
import { isNoResult } from './other-rows.js';
import type { Sheet } from './sheet.js';

/** Where each column with a meaning stands. Without the heading "instance", the first column of names is taken for it. */
export function columnPositions({ path, header, rows }: Sheet): Map<Column, number> {
  const positions = new Map<Column, number>();
  for (const [position, heading] of header.cells.entries()) {
    const column = columnNamed(heading);
    // Beside `label` itself, a column `method` is something else, such as a parameter.
    if (column === undefined || (heading !== column && header.cells.includes(column))) continue;
    const twin = positions.get(column);
    if (twin !== undefined) {
      throw fileError(
        path,
        header.line,
        `the columns ${quoted(header.cells[twin])} and ${quoted(heading)} mean the same. Keep one`,
      );
    }
    positions.set(column, position);
  }
  if (positions.has('instance')) return positions;
  const isName = (cell: string = ''): boolean => !isMissing(cell) && !holdsNumber(cell);
  const first = header.cells.findIndex((_, position) =>
    rows.some((row) => isName(row.cells[position]) && !isNoResult(row, position)),
  );
  const taken = columnNamed(header.cells[first] ?? '');
  if (taken === 'problem') positions.delete(taken);
  else if (taken || first < 0) {
    throw fileError(
      path,
      header.line,
      'there is no column "instance". A table needs a row for each instance',
    );
  }
  return positions.set('instance', first);
}
