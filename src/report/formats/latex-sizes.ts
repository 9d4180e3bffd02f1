import { groupStartedBy, shortCaptionOf, type Table } from '../tables/table.js';
import type { ColumnGroup } from './latex-columns.js';
import { emsOf, linesWithin } from './latex-metrics.js';

/** The room for a float. Like the other lengths here, it is in TeX points. */
export interface Frame {
  readonly width: number;
  readonly height: number;
}

/** The type in which a table is set. */
export interface Type {
  readonly size: number;
  readonly leading: number;
  /** LaTeX's \tabcolsep: half of the gap between two columns. */
  readonly padding: number;
}

/** One `tabular`: some of the columns, and the rows from `first` up to but not including `end`. */
export interface Part {
  readonly groups: readonly ColumnGroup[];
  readonly first: number;
  readonly end: number;
  /** The width in ems to which the headings between its rows are wrapped. */
  readonly lineWidth: number;
}

/** The heights that booktabs' rules and our skips add. */
const SPACE = { outerRules: 11.5, rule: 5, group: 2, stackedRow: 1.5, betweenParts: 7 };
/** Parentheses and daggers are a little taller than the tightest line. */
const LEAST_LINE = 7.5;
const TALL = /[()[\]†‡§/]/;

/** What the caption above and the footnote below leave of a frame's height. */
export function roomForParts(table: Table, { width, height }: Frame): number {
  const captionLines = Math.ceil((9 * emsOf(`Table 10: ${table.title}, continued`)) / width);
  const footnoteLines = Math.ceil((7.5 * emsOf(shortCaptionOf(table))) / width);
  return height - (14 + 12 * captionLines) - 8 * footnoteLines;
}

/** With the padding on both sides of every column. */
export function widthOf(groups: readonly ColumnGroup[], { size, padding }: Type): number {
  return groups.reduce((sum, { width, columns }) => sum + size * width + 2 * padding * columns.length, 0);
}

export function heightOf(table: Table, part: Part, type: Type): number {
  const columns = part.groups.flatMap((group) => group.columns);
  const spanning = Math.max(...part.groups.map(({ heading }) => heading.length));
  const lines = spanning + Math.max(...columns.map(({ heading }) => heading.length));
  let height = SPACE.outerRules + SPACE.betweenParts + lines * Math.max(LEAST_LINE, type.leading);
  if (spanning > 0) height += SPACE.rule;
  for (let row = part.first; row < part.end; row++) height += rowHeight(table, part, row, type);
  return height;
}

export function rowHeight(table: Table, part: Part, row: number, { leading }: Type): number {
  let [lines, tall] = [1, false];
  for (const { columns } of part.groups) {
    for (const { cells } of columns) {
      lines = Math.max(lines, cells[row].lines.length);
      tall ||= TALL.test(cells[row].tail) || cells[row].lines.some((line) => TALL.test(line));
    }
  }
  const heading = groupHeading(table, part, row);
  return (
    lines * Math.max(leading, tall ? LEAST_LINE : 0) +
    (lines > 1 ? SPACE.stackedRow : 0) +
    (heading.length > 0 ? SPACE.group + heading.length * Math.max(leading, LEAST_LINE) : 0) +
    (hasRuleAbove(table, row) ? SPACE.rule : 0)
  );
}

/** The lines of the heading above a row, if it starts a group or continues one at the top of a part. */
export function groupHeading({ rows }: Table, { first, lineWidth }: Part, row: number): string[] {
  const heading = row === first ? rows[row].group : groupStartedBy(rows, row);
  return heading === undefined ? [] : linesWithin(heading, lineWidth);
}

/** A rule sets off the first of some rows that sum up others. */
export function hasRuleAbove({ rows }: Table, row: number): boolean {
  return Boolean(rows[row].total) && (!rows[row - 1]?.total || groupStartedBy(rows, row) !== undefined);
}
