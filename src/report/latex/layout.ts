import { columnBlocks, groupStartedBy, type Table } from '../tables/table.js';
import type { Page } from './page.js';
import {
  type ColumnGroup,
  columnGroups,
  hasRuleAbove,
  headingAbove,
  type Narrowing,
  sharedColumns,
  type TablePart,
} from './tabular.js';
import { emsOf } from './text.js';

/** How a table is set on a page. Lengths are in TeX points. */
export interface FloatLayout {
  /** The parts that each float holds. A table that fits its page has one float with one part. */
  readonly floats: readonly (readonly TablePart[])[];
  readonly type: Type;
  /** It spans both columns of the page. */
  readonly spansColumns: boolean;
  /** Its footnote is as wide as the table, and otherwise as wide as the line. */
  readonly alignsFootnote: boolean;
}

interface Type {
  readonly size: number;
  readonly leading: number;
  /** LaTeX's \tabcolsep: half of the gap between two columns. */
  readonly padding: number;
}

const TIGHTEST: Type = { size: 7, leading: 7.3, padding: 2 };
/** The most comfortable first. */
const TYPES: readonly Type[] = [
  ...[6, 4, 3].map((padding) => ({ size: 8, leading: 9.6, padding })),
  ...[8.6, 8, 7.6, TIGHTEST.leading].flatMap((leading) =>
    [5, 3, TIGHTEST.padding].map((padding) => ({ size: 7, leading, padding })),
  ),
];

const NARROWINGS: readonly Narrowing[] = [
  ...[1, 2, 3].map((headingLines) => ({ headingLines, stacksSpread: false })),
  { headingLines: 3, stacksSpread: true },
];

/** The heights that booktabs' rules and our skips add. */
const SPACE = { outerRules: 11.5, rule: 5, group: 2, stackedRow: 1.5, betweenParts: 7 };
/** Parentheses and daggers are a little taller than the tightest line. */
const TALL_LINE = 7.5;
const TALL = /[()[\]†‡§/]/;
/** Under a narrower table, a footnote of the same width would take too many lines. */
const MIN_FOOTNOTE_WIDTH = 170;
/** Times and Libertine take as little as this share of the widths that we work out. */
const NARROW_FONT = 0.75;

/** In one column if it fits there whole with each row on one line, and otherwise across the page. */
export function layOut(table: Table, footnote: string, page: Page): FloatLayout {
  const inWidth = (width: number): Candidate => fit(table, footnote, width, page.height);
  const narrow = inWidth(page.columnWidth);
  if (page.columnWidth === page.width) return { ...narrow, spansColumns: false };
  const cells = narrow.floats[0][0].groups.flatMap(({ columns }) => columns).flatMap(({ cells }) => cells);
  const fitsColumn = narrow.fits && narrow.blocks === 1 && cells.every(({ lines }) => lines.length === 1);
  if (fitsColumn && narrow.floats.length === 1) return { ...narrow, spansColumns: false };
  const wide = inWidth(page.width);
  // A column has less room under a long caption, which should not split a table that the page could hold.
  return fitsColumn && wide.floats.length > 1
    ? { ...narrow, spansColumns: false }
    : { ...wide, spansColumns: true };
}

interface Candidate extends Omit<FloatLayout, 'spansColumns'> {
  /** Into how many sets its columns are split. */
  readonly blocks: number;
  readonly fits: boolean;
}

/** The layout with the fewest floats, then the fewest blocks, then the largest type that needs no stacked rows. */
function fit(table: Table, footnote: string, width: number, height: number): Candidate {
  let best = narrowed(table, footnote, NARROWINGS[0], width, height);
  for (const narrowing of NARROWINGS.slice(1)) {
    if (best.blocks === 1 && (best.type.size === TYPES[0].size || narrowing.stacksSpread)) break;
    const next = narrowed(table, footnote, narrowing, width, height);
    const larger = narrowing.stacksSpread ? 0 : next.type.size - best.type.size;
    if ((best.floats.length - next.floats.length || best.blocks - next.blocks || larger) > 0) best = next;
  }
  return best;
}

/** In the most comfortable type that fits. */
function narrowed(
  table: Table,
  footnote: string,
  narrowing: Narrowing,
  width: number,
  height: number,
): Candidate {
  const roomAbove = (footnoteWidth: number): number => {
    const captionLines = Math.ceil((9 * emsOf(`Table 10: ${table.title}, continued`)) / width);
    return height - (14 + 12 * captionLines) - 8 * Math.ceil((7.5 * emsOf(footnote)) / footnoteWidth);
  };
  const room = roomAbove(width);
  const { floats, blocks } = split(table, narrowing, width, room);
  const tallest = (type: Type): number =>
    Math.max(...floats.map((parts) => parts.reduce((sum, part) => sum + heightOf(table, part, type), 0)));
  const widest = (type: Type): number =>
    Math.max(...floats.map((parts) => widthOf(sharedColumns(parts) as ColumnGroup[], type))) -
    2 * type.padding;
  const fitting = TYPES.find((type) => widest(type) <= width && tallest(type) <= room);
  const type = fitting ?? TIGHTEST;
  const alignsFootnote =
    (floats.length === 1 || blocks === 1) &&
    widest(type) >= MIN_FOOTNOTE_WIDTH &&
    tallest(type) <= roomAbove(NARROW_FONT * widest(type));
  return { floats, blocks, type, alignsFootnote, fits: fitting !== undefined };
}

/** Splits the columns into blocks that fit `width`, and the blocks into floats that fit `room`, in the tightest type. */
function split(
  table: Table,
  narrowing: Narrowing,
  width: number,
  room: number,
): { floats: TablePart[][]; blocks: number } {
  const groups = columnGroups(table, narrowing, width / TIGHTEST.size);
  const widths = groups.map((group) => widthOf([group], TIGHTEST));
  // Where the columns that name a row would leave no room beside them, only the first is repeated.
  const keys = widthOf(groups.slice(0, table.keyColumns), TIGHTEST) > 0.75 * width ? 1 : table.keyColumns;
  const blocks = columnBlocks(widths, keys, width + 2 * TIGHTEST.padding);
  const lineWidth = width / TYPES[0].size;
  const floats: TablePart[][] = [];
  let used = Infinity;
  for (const block of blocks) {
    const whole = { groups: block.map((k) => groups[k]), first: 0, end: table.rows.length, lineWidth };
    for (const part of splitRows(table, whole, room)) {
      const height = heightOf(table, part, TIGHTEST);
      const shared = used + height <= room && sharedColumns([...floats[floats.length - 1], part]);
      if (!shared || widthOf(shared, TIGHTEST) > width + 2 * TIGHTEST.padding) {
        floats.push([]);
        used = 0;
      }
      floats[floats.length - 1].push(part);
      used += height;
    }
  }
  return { floats, blocks: blocks.length };
}

/** Into parts of about equal length that each fit `room`, if possible where a group of rows starts. */
function splitRows(table: Table, whole: TablePart, room: number): TablePart[] {
  const head = heightOf(table, { ...whole, end: 0 }, TIGHTEST);
  const body = heightOf(table, whole, TIGHTEST) - head;
  if (head + body <= room) return [whole];
  const evenHeight = body / Math.ceil(body / Math.max(1, room - head));
  const parts: TablePart[] = [];
  for (let first = 0; first < whole.end; first = parts[parts.length - 1].end) {
    const part = { ...whole, first };
    // The ends at which the part still fits, each with the height of its rows.
    const ends: { end: number; height: number }[] = [];
    for (let end = first + 1, height = 0; end <= whole.end; end++) {
      height += rowHeight(table, part, end - 1, TIGHTEST);
      if (head + height > room && ends.length > 0) break;
      ends.push({ end, height });
    }
    const longest = ends[ends.length - 1];
    const breaks = ({ end }: { end: number }): boolean =>
      end === whole.end || (groupStartedBy(table.rows, end) !== undefined && !table.rows[end].total);
    const atGroup = ends.findLast((one) => breaks(one) && one.height > longest.height / 2);
    parts.push({ ...part, end: (atGroup ?? ends.find(({ height }) => height >= evenHeight) ?? longest).end });
  }
  return parts;
}

/** The width of some columns, with the padding on both sides of every column. */
function widthOf(groups: readonly ColumnGroup[], { size, padding }: Type): number {
  return groups.reduce((sum, { width, columns }) => sum + size * width + 2 * padding * columns.length, 0);
}

function heightOf(table: Table, part: TablePart, type: Type): number {
  const columns = part.groups.flatMap((group) => group.columns);
  const spanning = Math.max(...part.groups.map(({ heading }) => heading.length));
  const lines = spanning + Math.max(...columns.map(({ heading }) => heading.length));
  let height = SPACE.outerRules + SPACE.betweenParts + lines * Math.max(TALL_LINE, type.leading);
  if (spanning > 0) height += SPACE.rule;
  for (let row = part.first; row < part.end; row++) height += rowHeight(table, part, row, type);
  return height;
}

function rowHeight(table: Table, part: TablePart, row: number, { leading }: Type): number {
  let [lines, tall] = [1, false];
  for (const { columns } of part.groups) {
    for (const { cells } of columns) {
      lines = Math.max(lines, cells[row].lines.length);
      tall ||= TALL.test(cells[row].tail) || cells[row].lines.some((line) => TALL.test(line));
    }
  }
  const heading = headingAbove(table, part, row);
  return (
    lines * Math.max(leading, tall ? TALL_LINE : 0) +
    (lines > 1 ? SPACE.stackedRow : 0) +
    (heading.length > 0 ? SPACE.group + heading.length * Math.max(leading, TALL_LINE) : 0) +
    (hasRuleAbove(table, row) ? SPACE.rule : 0)
  );
}
