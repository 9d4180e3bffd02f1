import type { Results } from '../../store/results.js';
import { FONT_SIZE, textWidth } from '../figures/drawing/lettering.js';
import { type Palette, swatchColour } from '../figures/drawing/palette.js';
import { markup } from '../markup.js';
import {
  type Cell,
  type Column,
  columnBlocks,
  groupStartedBy,
  shortCaptionOf,
  spansOf,
  type Table,
} from '../tables/table.js';
import { counted } from '../wording.js';
import { folded, hint } from './shell.js';

/** Text of more characters may wrap. */
const LONG_TEXT = 16;
/** A table with more rows scrolls within a box. A paper's sixty instances with their blocks are shown whole. */
const MAX_ROWS = { usual: 80, short: 13, ofAllParts: 250 };

interface TableOptions {
  readonly results: Results;
  readonly palette: Palette;
  /** Markup that goes beside the title. */
  readonly tools: string;
  /** The index of the budget that the table is about. */
  readonly budget?: number;
  /** It is part of the overview, which should fit one screen. */
  readonly short?: boolean;
}

/** A cell carries the names of its instance and its setting as `data-instance` and `data-label`. */
export function htmlTable(table: Table, options: TableOptions): string {
  const { rows, columns, keyColumns } = table;
  const fit = fitTable(table);
  const boxed =
    rows.length > MAX_ROWS[options.short ? 'short' : 'usual'] ||
    (rows.length > MAX_ROWS.short && rows.length * fit.blocks.length > MAX_ROWS.ofAllParts);
  const grids = (rows.length > 0 ? fit.blocks : []).map(
    (block) =>
      `<div class="scroll${boxed ? ' boxed' : ''}" tabindex="0"><table${fit.compact ? ' class="compact"' : ''} data-key-columns="${keyColumns}">
<thead>${headings(columns, block, fit, options)}</thead><tbody>\n${body(table, block, fit, options)}</tbody></table></div>`,
  );
  // Not every system shows a scroll bar, so the size tells the reader that there is more.
  const sizeNote = boxed ? `<span class="caption">${counted(rows.length, 'row')}</span>` : '';
  const budget = options.budget === undefined ? '' : ` data-budget="${options.budget}"`;
  return `<div class="table${options.short ? ' short' : ''}" id="table-${table.id}"${budget}><div class="bar"><h3>${markup(table.title)}</h3>${sizeNote}${options.tools}</div>
${grids.join('\n')}${hint(shortCaptionOf(table))}${folded('Notes', [...(table.notes ?? []), ...(table.advice ?? [])])}</div>`;
}

function headings(
  columns: readonly Column[],
  block: readonly number[],
  fit: TableFit,
  options: TableOptions,
): string {
  const shown = block.map((column) => columns[column]);
  const groups = spansOf(shown, ({ group }) => group).map(([{ group, setting }, ...more]) =>
    group === undefined
      ? '<td></td>'
      : `<th scope="colgroup" colspan="${1 + more.length}" class="long">${pen(setting, options)}${breakable(group)}</th>`,
  );
  const cells = shown.map((column, k) => {
    const { heading, numeric, setting, group } = column;
    const classes = [
      numeric && (fit.tailDigits[block[k]] > 2 ? 'c' : 'n'),
      heading.length > LONG_TEXT && 'long',
    ]
      .filter(Boolean)
      .join(' ');
    const swatch = group === undefined ? pen(setting, options) : '';
    return `<th scope="col" class="${classes}"${names(column, options)}><button data-column="${block[k]}" title="Sort by this column">${swatch}${breakable(heading)}</button></th>`;
  });
  const grouped = columns.some(({ group }) => group !== undefined);
  return `${grouped ? `<tr>${groups.join('')}</tr>` : ''}<tr>${cells.join('')}</tr>`;
}

function body(
  { columns, rows }: Table,
  block: readonly number[],
  fit: TableFit,
  options: TableOptions,
): string {
  const cellMarkup = (cell: Cell, column: number): string => {
    const { text, tail = '', bold, setting } = cell;
    const { numeric } = columns[column];
    const plain = numeric ? markup(text.replace(/^-/, '−')) : breakable(text);
    // The tails of a column are equally wide, so that the numbers before them line up.
    const width = fit.tailDigits[column];
    const after = width > 0 ? `<span class="t" style="width:${width}ch">${markup(tail)}</span>` : '';
    const content = pen(setting, options) + (bold ? `<b>${plain}</b>` : plain) + after;
    const kind = numeric ? ' class="n"' : text.length > LONG_TEXT ? ' class="long"' : '';
    const attributes = kind + names(cell.sample ?? cell, options);
    return column === 0 && !numeric
      ? `<th scope="row"${attributes}>${content}</th>`
      : `<td${attributes}>${content}</td>`;
  };
  const lines = rows.map(({ cells, total }, index) => {
    const group = groupStartedBy(rows, index);
    const heading =
      group === undefined ? '' : `<tr class="group"><td colspan="${block.length}">${markup(group)}</td></tr>`;
    return `${heading}<tr${total ? ' class="total"' : ''}>${block.map((column) => cellMarkup(cells[column], column)).join('')}</tr>`;
  });
  return lines.join('\n');
}

function names({ instance, setting }: Pick<Cell, 'instance' | 'setting'>, { results }: TableOptions): string {
  return (
    (instance === undefined ? '' : ` data-instance="${markup(results.instances[instance].name)}"`) +
    (setting === undefined ? '' : ` data-label="${markup(results.settings[setting].label)}"`)
  );
}

/** A square in the colour that the setting has in the figures. */
function pen(setting: number | undefined, { palette }: TableOptions): string {
  const own = palette.get(setting ?? -1);
  return own ? `<span class="pen" style="background:${swatchColour(own)}"></span>` : '';
}

/** A long name may break after an underscore. */
function breakable(text: string): string {
  return text.length > LONG_TEXT ? markup(text).replaceAll('_', '_<wbr>') : markup(text);
}

/** How a table is arranged so that a window of 1,400 pixels shows all its columns. */
interface TableFit {
  /** It has smaller type and less padding. */
  readonly compact: boolean;
  /** The columns of each of the parts, which are shown one under another. */
  readonly blocks: readonly (readonly number[])[];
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
const MAX_BLOCKS = 8;

function fitTable({ columns, rows, keyColumns }: Table): TableFit {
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
  const scrolls = compact.length > MAX_BLOCKS;
  return {
    compact: compact.length < normal.length,
    blocks: scrolls ? [[...columns.keys()]] : compact.length < normal.length ? compact : normal,
    tailDigits: tails.map((width) => Math.ceil((10 * width) / digit) / 10),
  };
}

/** The texts that may be the widest. Measuring every cell of a large table would be slow. */
function longest(texts: readonly string[]): string[] {
  const most = texts.reduce((length, text) => Math.max(length, text.length), 0);
  const shapes = texts.filter((text) => text.length >= most - 2).map((text) => text.replace(/\d/g, '0'));
  return [...new Set(shapes)];
}
