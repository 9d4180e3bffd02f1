import { sum } from 'simple-statistics';
import { headingWidth, wrap } from '../line-breaking.js';
import { type Cell, groupStartedBy, spansOf, type Table } from '../tables/table.js';
import { emsOf, latexText } from './text.js';

/** How far a table is narrowed. Each step saves width at the cost of height. */
export interface Narrowing {
  /** A heading that is wider than its column is wrapped to this many lines. */
  readonly headingLines: number;
  /** The standard deviation goes under its mean, and not beside it. */
  readonly stacksSpread: boolean;
}

/** Neighbouring columns under one heading, or a column on its own. A table is never split inside one. */
export interface ColumnGroup {
  readonly heading: readonly string[];
  readonly columns: readonly WrappedColumn[];
  /** In ems, without the gaps between its columns. */
  readonly width: number;
}

/** A column with its text broken into lines. */
interface WrappedColumn {
  readonly numeric: boolean;
  readonly heading: readonly string[];
  /** By row. */
  readonly cells: readonly WrappedCell[];
  readonly width: number;
  /** The widest text and the widest tail. Tails get a LaTeX column of their own, so that the numbers line up. */
  readonly texts: number;
  readonly tails: number;
}

interface WrappedCell {
  readonly lines: readonly string[];
  readonly tail: string;
  /** Applies to the first line of a number, and to all lines of a name. */
  readonly bold: boolean;
}

/** What lies under one row of headings: some of the columns, and the rows from `first` up to but not including `end`. */
export interface TablePart {
  readonly groups: readonly ColumnGroup[];
  readonly first: number;
  readonly end: number;
  /** The width in ems to which the headings between its rows are wrapped. */
  readonly lineWidth: number;
}

/** The share of a line that all columns of text may take together. */
const TEXT_SHARE = 0.55;
/** In ems. */
const MIN_TEXT_WIDTH = 10;
const HEADING_WIDTH = { min: 3, max: 20 };
const BOLD_WIDENING = 1.15;
const SPREAD = /^±[\d.]+/;

/** The columns of a table, wrapped for a line of `lineWidth` ems. */
export function columnGroups(table: Table, narrowing: Narrowing, lineWidth: number): ColumnGroup[] {
  const textColumns = table.columns.filter(({ numeric }) => !numeric).length;
  const textWidth = Math.max(MIN_TEXT_WIDTH, (TEXT_SHARE * lineWidth) / textColumns);
  const wrapCell = ({ text, tail = '', bold = false }: Cell, numeric: boolean): WrappedCell => {
    if (!numeric) return { lines: wrap(text + tail, textWidth, emsOf), tail: '', bold };
    const tight = tail.replace(' ± ', '±');
    const spread = narrowing.stacksSpread ? SPREAD.exec(tight)?.[0] : undefined;
    return { lines: spread ? [text, spread] : [text], tail: tight.slice(spread?.length), bold };
  };
  const headed = (text: string, widthBelow: number): { heading: string[]; width: number } => {
    const min = Math.max(widthBelow, HEADING_WIDTH.min);
    const heading =
      narrowing.headingLines > 1
        ? wrap(
            text,
            headingWidth(text, min, Math.max(min, HEADING_WIDTH.max), emsOf, narrowing.headingLines),
            emsOf,
          )
        : [text];
    return { heading, width: Math.max(widthBelow, widest(heading, emsOf)) };
  };
  return spansOf([...table.columns.entries()], ([, { group }]) => group).map((span) => {
    const columns = span.map(([index, { heading, numeric }]) => {
      const cells = table.rows.map((row) => wrapCell(row.cells[index], numeric));
      const tails = widest(cells, ({ tail }) => emsOf(tail));
      const texts = widest(cells, ({ lines, bold }) => widest(lines, emsOf) * (bold ? BOLD_WIDENING : 1));
      return { numeric, cells, texts, tails, ...headed(heading, texts + tails) };
    });
    const [[, { group }]] = span;
    const width = sum(columns.map((column) => column.width));
    return { columns, ...(group === undefined ? { heading: [], width } : headed(group, width)) };
  });
}

function widest<T>(items: readonly T[], widthOf: (item: T) => number): number {
  return items.reduce((max, item) => Math.max(max, widthOf(item)), 0);
}

/** The lines of the heading above a row, if the row starts a group or continues one at the top of a part. */
export function headingAbove({ rows }: Table, { first, lineWidth }: TablePart, row: number): string[] {
  const heading = row === first ? rows[row].group : groupStartedBy(rows, row);
  return heading === undefined ? [] : wrap(heading, lineWidth, emsOf);
}

/** A rule sets off the first of the rows that sum up others. */
export function hasRuleAbove({ rows }: Table, row: number): boolean {
  return Boolean(rows[row].total) && (!rows[row - 1]?.total || groupStartedBy(rows, row) !== undefined);
}

/**
 * The columns that parts have when they are stacked in one `tabular`, each as wide as the widest in its place. Null
 * where the parts differ in the kinds of their columns.
 */
export function sharedColumns(parts: readonly TablePart[]): ColumnGroup[] | null {
  const shape = ({ columns }: ColumnGroup): string => columns.map(({ numeric }) => numeric).join();
  const shared: ColumnGroup[] = [];
  for (let place = 0; parts.some(({ groups }) => place < groups.length); place++) {
    const stack = parts.flatMap(({ groups }) => groups[place] ?? []);
    if (stack.some((group) => shape(group) !== shape(stack[0]))) return null;
    const columns = stack[0].columns.map((column, k) => {
      const [texts, tails, width] = (['texts', 'tails', 'width'] as const).map((key) =>
        widest(stack, ({ columns }) => columns[k][key]),
      );
      return { ...column, texts, tails, width: Math.max(width, texts + tails) };
    });
    const width = Math.max(
      widest(stack, (group) => group.width),
      sum(columns.map((column) => column.width)),
    );
    shared.push({ ...stack[0], columns, width });
  }
  return shared;
}

/** Parts that share their columns, one under another, in booktabs' style. */
export function tabular(table: Table, parts: readonly TablePart[]): string {
  const columns = (sharedColumns(parts) as ColumnGroup[]).flatMap((group) => group.columns);
  const specs = columns.map(({ tails, numeric }) => (tails > 0 ? 'r@{}l' : numeric ? 'r' : 'l'));
  const spans = columns.map(({ tails }) => (tails > 0 ? 2 : 1));
  const body = parts
    .map((part) => partRows(table, part, spans).join('\n'))
    .join('\n\\midrule[\\heavyrulewidth]\n');
  return [
    `\\begin{tabular}{@{}${specs.join(' ')}@{}}`,
    '\\toprule',
    body,
    '\\bottomrule',
    '\\end{tabular}',
  ].join('\n');
}

/** `spans` has the number of LaTeX columns that each column takes. Text of several lines takes several rows. */
function partRows(table: Table, part: TablePart, spans: readonly number[]): string[] {
  const columns = part.groups.flatMap((group) => group.columns);
  let next = 0;
  const groups = part.groups.map(({ heading, columns: { length } }) => {
    next += length;
    return { lines: heading, span: sum(spans.slice(next - length, next)), isLast: next === spans.length };
  });
  const headings = columns.map(({ heading }, k) => ({
    lines: heading,
    span: spans[k],
    isLast: k === spans.length - 1,
  }));
  const lines = [...groupHeadingRows(groups), ...headingRows(headings), '\\midrule'];
  for (let row = part.first; row < part.end; row++) {
    const heading = headingAbove(table, part, row);
    if (row > part.first && hasRuleAbove(table, row)) lines.push('\\midrule');
    else if (row > part.first && heading.length > 0) lines.push('\\addlinespace[2pt]');
    for (const line of heading) {
      lines.push(`\\multicolumn{${sum([...spans])}}{@{}l@{}}{\\itshape ${latexText(line)}} \\\\`);
    }
    const height = widest(columns, ({ cells }) => cells[row].lines.length);
    for (let line = 0; line < height; line++) {
      const texts = columns.map(({ numeric, cells }, k) => cellLine(cells[row], line, numeric, spans[k] > 1));
      lines.push(`${texts.join(' & ')} \\\\${line > 0 && line === height - 1 ? '[1.5pt]' : ''}`);
    }
  }
  return lines;
}

interface Heading {
  readonly lines: readonly string[];
  /** The number of LaTeX columns under it. */
  readonly span: number;
  /** It ends at the table's right edge, which has no padding. */
  readonly isLast: boolean;
}

/** Headings side by side, with their last lines in one row. One that spans several LaTeX columns is centred. */
function headingRows(headings: readonly Heading[]): string[] {
  const height = widest(headings, ({ lines }) => lines.length);
  return Array.from({ length: height }, (_, row) => {
    const cells = headings.map(({ lines, span, isLast }) => {
      const text = latexText(lines[row - height + lines.length] ?? '');
      if (span === 1 || text === '') return text + ' & '.repeat(span - 1);
      return `\\multicolumn{${span}}{c${isLast ? '@{}' : ''}}{${text}}`;
    });
    return `${cells.join(' & ')} \\\\`;
  });
}

/** The headings that span several columns, and the short rules under them. */
function groupHeadingRows(headings: readonly Heading[]): string[] {
  let end = 0;
  const rules = headings.flatMap(({ lines, span, isLast }) => {
    end += span;
    const trim = `l{2pt}${isLast ? '' : 'r{2pt}'}`;
    return lines.length > 0 ? `\\cmidrule(${trim}){${end - span + 1}-${end}}` : [];
  });
  return rules.length > 0 ? [...headingRows(headings), rules.join('')] : [];
}

function cellLine(
  { lines, tail, bold }: WrappedCell,
  line: number,
  numeric: boolean,
  hasTails: boolean,
): string {
  const plain = latexText(lines[line] ?? '');
  const text = bold && plain !== '' && (line === 0 || !numeric) ? `\\textbf{${plain}}` : plain;
  return hasTails ? `${text} & ${line === 0 ? latexText(tail).replace(/^ /, '~') : ''}` : text;
}
