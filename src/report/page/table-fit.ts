import { FONT_SIZE, textWidth } from '../figures/lettering.js';
import { columnBlocks, type Table } from '../tables/table.js';

/** How a table is arranged so that a window of 1,400 pixels shows all its columns. */
export interface TableFit {
  /** It has smaller type and less padding. */
  readonly compact: boolean;
  /** The columns of each of the grids that stand under one another. */
  readonly blocks: readonly (readonly number[])[];
  /** It has too many columns to be split, and scrolls sideways. */
  readonly scrolls: boolean;
  /** For each column, the width of its widest tail, counted in digits. */
  readonly tailDigits: readonly number[];
}

/** In pixels, as in style.ts: the window without its margins and scroll bars. */
const ROOM = 1320;
const NORMAL = { type: 14, padding: 20 };
const COMPACT = { type: 12.5, padding: 12 };
/** In pixels at the figures' type size. Longer names and headings wrap where a table needs the room. */
const WRAPPED_NAME = 210;
const WRAPPED_HEADING = 130;
const PEN_WIDTH = 13;
const BOLD_WIDENING = 1.12;
const MOST_BLOCKS = 8;

export function fitTable({ columns, rows, keyColumns }: Table): TableFit {
  const digit = textWidth(['0'.repeat(100)]) / 100;
  const tails = columns.map((_, column) =>
    textWidth(longest(rows.map(({ cells }) => cells[column].tail ?? ''))),
  );
  const widths = columns.map(({ heading, numeric }, column) => {
    const texts = textWidth(longest(rows.map(({ cells }) => cells[column].text)));
    const cells = numeric ? BOLD_WIDENING * texts : Math.min(WRAPPED_NAME, texts + PEN_WIDTH);
    const head = Math.min(WRAPPED_HEADING, BOLD_WIDENING * textWidth([heading]) + PEN_WIDTH);
    return Math.max(cells + tails[column], head);
  });
  const blocksAt = ({ type, padding }: typeof NORMAL): number[][] =>
    columnBlocks(
      widths.map((width) => (width * type) / FONT_SIZE + padding),
      keyColumns,
      ROOM,
      columns.map(({ group }) => group),
    );
  const [normal, compact] = [blocksAt(NORMAL), blocksAt(COMPACT)];
  const scrolls = compact.length > MOST_BLOCKS;
  return {
    compact: compact.length < normal.length,
    blocks: scrolls ? [[...columns.keys()]] : compact.length < normal.length ? compact : normal,
    scrolls,
    tailDigits: tails.map((width) => Math.ceil((10 * width) / digit) / 10),
  };
}

/** The texts that may be the widest. Measuring every cell of a large table would be slow. */
function longest(texts: readonly string[]): string[] {
  const most = texts.reduce((length, text) => Math.max(length, text.length), 0);
  const shapes = texts.filter((text) => text.length >= most - 2).map((text) => text.replace(/\d/g, '0'));
  return [...new Set(shapes)];
}
