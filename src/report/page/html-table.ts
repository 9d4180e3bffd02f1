import type { Palette } from '../figures/palette.js';
import { markup } from '../markup.js';
import { type Cell, captionOf, groupStartedBy, type Table } from '../tables/table.js';
import { counted } from '../wording.js';

const LONG_HEADING = 20;
/** Past this many rows a table scrolls, and not every system shows a scroll bar. */
const LONG_TABLE = 20;

/** `tools` is markup that stands beside the title. */
export function htmlTable(table: Table, palette: Palette, tools: string = ''): string {
  const { columns, rows } = table;
  // A column with tails is two columns, so that the numbers and the ± signs line up.
  const split = columns.map((_, column) => rows.some(({ cells }) => cells[column].tail));
  const span = columns.length + split.filter(Boolean).length;
  const pen = (setting?: number): string => {
    const colour = palette.get(setting ?? -1)?.colour;
    return colour ? `<span class="pen" style="background:${colour}"></span>` : '';
  };
  const headings = columns.map(({ heading, numeric, setting }, column) => {
    const classes = [numeric && 'n', heading.length > LONG_HEADING && 'long'].filter(Boolean).join(' ');
    const text = markup(heading);
    return `<th scope="col" class="${classes}"${split[column] ? ' colspan="2"' : ''}>${pen(setting)}${text}</th>`;
  });
  const cell = ({ text, tail = '', bold, setting }: Cell, column: number): string => {
    const { numeric } = columns[column];
    const plain = markup(numeric ? text.replace(/^-/, '−') : text);
    const content = pen(setting) + (bold ? `<b>${plain}</b>` : plain);
    if (split[column]) return `<td class="m">${content}</td><td class="t">${markup(tail)}</td>`;
    if (numeric) return `<td class="n">${content}</td>`;
    return column === 0 ? `<th scope="row">${content}</th>` : `<td>${content}</td>`;
  };
  const body = rows.map(({ cells, total }, index) => {
    const group = groupStartedBy(rows, index);
    const heading =
      group === undefined ? '' : `<tr class="group"><td colspan="${span}">${markup(group)}</td></tr>`;
    return `${heading}<tr${total ? ' class="total"' : ''}>${cells.map(cell).join('')}</tr>`;
  });
  const length =
    rows.length > LONG_TABLE ? `<span class="caption">${counted(rows.length, 'row')}</span>` : '';
  const grid = `<div class="scroll" tabindex="0"><table${table.keyColumns === 1 ? ' class="keyed"' : ''}>
<thead><tr>${headings.join('')}</tr></thead><tbody>\n${body.join('\n')}</tbody></table></div>`;
  return `<div class="table" id="table-${table.id}"><div class="bar"><h3>${markup(table.title)}</h3>${length}${tools}</div>
${rows.length > 0 ? grid : ''}<p class="caption">${markup(captionOf(table))}</p></div>`;
}
