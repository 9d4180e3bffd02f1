import type { Palette } from '../figures/palette.js';
import { markup } from '../markup.js';
import { type Cell, captionOf, columnBlocks, groupStartedBy, type Table } from '../tables/table.js';
import { counted } from '../wording.js';

const LONG_HEADING = 20;
/** Past this many rows a table scrolls, and not every system shows a scroll bar. */
const LONG_TABLE = 20;
/** Estimates in pixels, to split a table that would hide columns. One that is far too wide scrolls. */
const PIXELS = { page: 1140, character: 7.5, padding: 20, pen: 15 };
const MOST_BLOCKS = 3;

/** `tools` is markup that stands beside the title. */
export function htmlTable(table: Table, palette: Palette, tools: string = ''): string {
  const { columns, rows } = table;
  const widths = columns.map(({ heading, setting }, column) => {
    const longest = rows.reduce((most, { cells }) => {
      const { text, tail = '' } = cells[column];
      return Math.max(most, text.length + 0.8 * tail.length);
    }, 0);
    const head =
      PIXELS.character * Math.min(LONG_HEADING, heading.length) + (setting === undefined ? 0 : PIXELS.pen);
    return PIXELS.padding + Math.max(head, PIXELS.character * longest);
  });
  const split = columnBlocks(widths, table.keyColumns, PIXELS.page);
  const blocks = split.length <= MOST_BLOCKS ? split : [[...columns.keys()]];
  const grids = rows.length > 0 ? blocks.map((block) => grid(table, block, palette)) : [];
  const length =
    rows.length > LONG_TABLE ? `<span class="caption">${counted(rows.length, 'row')}</span>` : '';
  return `<div class="table" id="table-${table.id}"><div class="bar"><h3>${markup(table.title)}</h3>${length}${tools}</div>
${grids.join('\n')}<p class="caption">${markup(captionOf(table))}</p></div>`;
}

function grid({ columns, rows, keyColumns }: Table, block: readonly number[], palette: Palette): string {
  // A column with tails is two columns, so that the numbers and the ± signs line up.
  const split = new Set(block.filter((column) => rows.some(({ cells }) => cells[column].tail)));
  const pen = (setting?: number): string => {
    const colour = palette.get(setting ?? -1)?.colour;
    return colour ? `<span class="pen" style="background:${colour}"></span>` : '';
  };
  const headings = block.map((column) => {
    const { heading, numeric, setting } = columns[column];
    const classes = [numeric && 'n', heading.length > LONG_HEADING && 'long'].filter(Boolean).join(' ');
    return `<th scope="col" class="${classes}"${split.has(column) ? ' colspan="2"' : ''}>${pen(setting)}${markup(heading)}</th>`;
  });
  const cell = ({ text, tail = '', bold, setting }: Cell, column: number): string => {
    const { numeric } = columns[column];
    const plain = markup(numeric ? text.replace(/^-/, '−') : text);
    const content = pen(setting) + (bold ? `<b>${plain}</b>` : plain);
    if (split.has(column)) return `<td class="m">${content}</td><td class="t">${markup(tail)}</td>`;
    if (numeric) return `<td class="n">${content}</td>`;
    return column === 0 ? `<th scope="row">${content}</th>` : `<td>${content}</td>`;
  };
  const body = rows.map(({ cells, total }, index) => {
    const group = groupStartedBy(rows, index);
    const span = block.length + split.size;
    const heading =
      group === undefined ? '' : `<tr class="group"><td colspan="${span}">${markup(group)}</td></tr>`;
    return `${heading}<tr${total ? ' class="total"' : ''}>${block.map((column) => cell(cells[column], column)).join('')}</tr>`;
  });
  return `<div class="scroll" tabindex="0"><table${keyColumns === 1 ? ' class="keyed"' : ''}>
<thead><tr>${headings.join('')}</tr></thead><tbody>\n${body.join('\n')}</tbody></table></div>`;
}
