import { type Cell, spansOf, type Table } from '../tables/table.js';
import { emsOf, linesWithin, widestEms } from './latex-metrics.js';

/** How far a table is squeezed. Each step saves width at the cost of height. */
export interface Squeeze {
  readonly wrapsHeadings: boolean;
  /** The standard deviation stands under its mean, and not beside it. */
  readonly stacksSpread: boolean;
}

/** A column with its text broken into lines. Widths are in ems. */
export interface SetColumn {
  readonly numeric: boolean;
  readonly heading: readonly string[];
  /** By row. */
  readonly cells: readonly SetCell[];
  readonly width: number;
  /** Some cell has a tail, which then gets a LaTeX column of its own, so that the numbers line up. */
  readonly hasTails: boolean;
}

export interface SetCell {
  readonly lines: readonly string[];
  readonly tail: string;
  /** Applies to the first line of a number, and to all lines of a name. */
  readonly bold: boolean;
}

/** Neighbouring columns under one heading, or a column on its own. A table is never split inside one. */
export interface ColumnGroup {
  readonly heading: readonly string[];
  readonly columns: readonly SetColumn[];
  /** Without the gaps between its columns. */
  readonly width: number;
}

/** The most of a line that all columns of text may take together. */
const TEXT_SHARE = 0.55;
const NARROWEST_TEXT = 10;
const NARROWEST_HEADING = 3;
const WIDEST_HEADING_WORD = 10;
const MOST_HEADING_LINES = 3;
const SPREAD = /^ ± [\d.]+/;

/** `lineWidth` is in ems. */
export function columnGroups(table: Table, squeeze: Squeeze, lineWidth: number): ColumnGroup[] {
  const textColumns = table.columns.filter(({ numeric }) => !numeric).length;
  const textWidth = Math.max(NARROWEST_TEXT, (TEXT_SHARE * lineWidth) / textColumns);
  return spansOf([...table.columns.entries()], ([, { group }]) => group).map((span) => {
    const columns = span.map(([index, { heading, numeric }]) => {
      const cells = table.rows.map((row) =>
        numeric ? setNumber(row.cells[index], squeeze) : setText(row.cells[index], textWidth),
      );
      return setColumn(heading, numeric, cells, squeeze);
    });
    const [[, { group: heading }]] = span;
    const width = columns.reduce((sum, column) => sum + column.width, 0);
    const lines = heading === undefined ? [] : headingLines(heading, width, squeeze);
    return { heading: lines, columns, width: Math.max(width, widestEms(lines)) };
  });
}

function setText({ text, tail = '', bold = false }: Cell, width: number): SetCell {
  return { lines: linesWithin(text + tail, width), tail: '', bold };
}

function setNumber({ text, tail = '', bold = false }: Cell, { stacksSpread }: Squeeze): SetCell {
  const signed = text.replace(/^-(?=\d)/, '−');
  const spread = stacksSpread ? SPREAD.exec(tail)?.[0] : undefined;
  if (spread === undefined) return { lines: [signed], tail: tail.replace(' ± ', '±'), bold };
  return { lines: [signed, spread.replace(' ± ', '±')], tail: tail.slice(spread.length), bold };
}

function setColumn(heading: string, numeric: boolean, cells: SetCell[], squeeze: Squeeze): SetColumn {
  const widest = (ems: (cell: SetCell) => number): number =>
    cells.reduce((most, cell) => Math.max(most, ems(cell)), 0);
  const tails = widest(({ tail }) => emsOf(tail));
  const width = widest(({ lines, bold }) => widestEms(lines, bold)) + tails;
  const lines = headingLines(heading, width, squeeze);
  return { numeric, heading: lines, cells, width: Math.max(width, widestEms(lines)), hasTails: tails > 0 };
}

/** Wrapped to the width of what stands under it, as far as that cuts no word and takes few lines. */
function headingLines(heading: string, widthBelow: number, { wrapsHeadings }: Squeeze): string[] {
  if (!wrapsHeadings) return [heading];
  const word = Math.min(WIDEST_HEADING_WORD, widestEms(heading.split(/ |(?<=[_-])/)));
  let width = Math.max(widthBelow, word, NARROWEST_HEADING);
  while (width < 2 * WIDEST_HEADING_WORD && linesWithin(heading, width).length > MOST_HEADING_LINES) width++;
  return linesWithin(heading, width);
}
