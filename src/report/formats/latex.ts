import type { Document } from '../tables/selection.js';
import { type Cell, captionOf, columnBlocks, groupStartedBy, type Row, type Table } from '../tables/table.js';
import { latexText } from './latex-text.js';
import { headingWidth, wrap } from './wrap.js';

/** In characters. A block of this width fills a page's text once it is shrunk a little. */
const WIDTH = 140;
const COLUMN_GAP = 2;
/** The lines of one float, so that it fits a page with its caption. */
const LINES = 46;
/** LaTeX holds only so many floats that it has not placed. */
const FLOATS_BEFORE_FLUSH = 15;

const FIT =
  '\\providecommand{\\fitwidth}[1]{\\sbox0{#1}\\ifdim\\wd0>\\linewidth\\ifdefined\\resizebox' +
  '\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\\usebox0}';

/** A fragment to `\input`. Each float stands alone, so any one can be pasted into a paper. */
export function toLatex({ name, tables, warnings }: Document): string {
  const floats = tables
    .flatMap((table) => floatsOf(table, `tab:${name.replace(/[^A-Za-z0-9]+/g, '-')}:${table.id}`))
    .map((float, k) => (k > 0 && k % FLOATS_BEFORE_FLUSH === 0 ? `\\clearpage\n${float}` : float));
  const notes = warnings.map((warning) => `\\noindent\\textbf{Note:} ${latexText(warning)}\\par`);
  const preamble =
    '% Needs \\usepackage{booktabs}. With \\usepackage{graphicx}, a wide table shrinks to fit the line.';
  return `${[preamble, ...floats, ...notes].join('\n\n')}\n`;
}

function floatsOf(table: Table, label: string): string[] {
  if (table.rows.length === 0) return [`\\noindent ${latexText(`${table.title}: ${table.caption}`)}\\par`];
  const widths = table.columns.map(({ heading }, column) => {
    const widest = (length: (cell: Cell) => number): number =>
      table.rows.reduce((most, { cells }) => Math.max(most, length(cells[column])), 0);
    const cells = widest(({ text }) => text.length) + widest(({ tail = '' }) => tail.length);
    return Math.max(cells, Math.min(heading.length, headingWidth(heading, Math.max(cells, 12), 30)));
  });
  const blocks = columnBlocks(
    widths.map((width) => width + COLUMN_GAP),
    table.keyColumns,
    WIDTH,
  );
  const pages = deal(blocks.flatMap((block) => pagesOf(table.rows).map((rows) => ({ block, rows }))));
  return pages.map((parts, page) =>
    [
      '\\begin{table}[htbp]',
      '\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}',
      FIT,
      `\\caption{${latexText(table.title)}${page > 0 ? ', continued' : ''}}`,
      `\\label{${label}${page > 0 ? `-part${page + 1}` : ''}}\\smallskip`,
      parts.map(({ block, rows }) => tabular(table, block, rows, widths)).join('\\par\\medskip\n'),
      `\\par\\smallskip\\parbox{\\linewidth}{\\scriptsize ${latexText(captionOf(table))}}`,
      '\\end{table}',
    ].join('\n'),
  );
}

interface Part {
  readonly block: readonly number[];
  readonly rows: readonly Row[];
}

/** With the headings of its groups, its own heading and its rules. */
function linesOf(rows: readonly Row[]): number {
  return 4 + rows.length + 1.5 * new Set(rows.flatMap((row) => row.group ?? [])).size;
}

function pagesOf(rows: readonly Row[]): Row[][] {
  const size = Math.ceil(rows.length / Math.ceil((linesOf(rows) - 4) / (LINES - 6)));
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, k) =>
    rows.slice(k * size, (k + 1) * size),
  );
}

/** Short parts share a float. */
function deal(parts: readonly Part[]): Part[][] {
  const floats: Part[][] = [];
  let used = Infinity;
  for (const part of parts) {
    if (used + linesOf(part.rows) > LINES) {
      floats.push([]);
      used = 0;
    }
    floats[floats.length - 1].push(part);
    used += linesOf(part.rows);
  }
  return floats;
}

/** A numeric column with tails is two columns, so that the ± signs line up. A lone mark hangs in the gap. */
function tabular(
  { columns }: Table,
  block: readonly number[],
  rows: readonly Row[],
  widths: number[],
): string {
  const split = block.map((column) => rows.some(({ cells }) => (cells[column].tail ?? '').length > 1));
  const specs = block.map((column, k) => (split[k] ? 'r@{}l' : columns[column].numeric ? 'r' : 'l'));
  const span = block.length + split.filter(Boolean).length;
  const headings = block.map((column, k) => {
    const lines = wrap(columns[column].heading, widths[column]).map(latexText);
    const align = split[k] ? 'c' : specs[k];
    const text =
      lines.length > 1 ? `\\begin{tabular}[b]{@{}${align}@{}}${lines.join('\\\\')}\\end{tabular}` : lines[0];
    return split[k] ? `\\multicolumn{2}{c}{${text}}` : text;
  });
  const body = rows.flatMap(({ cells, total }, index) => {
    const group = groupStartedBy(rows, index);
    const texts = block.map((column, k) => cellLatex(cells[column], columns[column].numeric, split[k]));
    return [
      ...(total ? ['\\midrule'] : []),
      ...(group !== undefined && index > 0 ? ['\\addlinespace'] : []),
      ...(group === undefined ? [] : [`\\multicolumn{${span}}{l}{\\itshape ${latexText(group)}} \\\\`]),
      `${texts.join(' & ')} \\\\`,
    ];
  });
  return [
    `\\fitwidth{\\begin{tabular}{${specs.join(' ')}}`,
    '\\toprule',
    `${headings.join(' & ')} \\\\`,
    '\\midrule',
    ...body,
    '\\bottomrule',
    '\\end{tabular}}',
  ].join('\n');
}

function cellLatex({ text, tail = '', bold }: Cell, numeric: boolean, split: boolean): string {
  const plain = numeric ? latexText(text).replace(/^-(?=\d)/, () => '$-$') : latexText(text);
  const main = bold ? `\\textbf{${plain}}` : plain;
  return split
    ? `${main} & ${latexText(tail)
        .replace(' $\\pm$ ', () => '\\,$\\pm$\\,')
        .replace(' (', '~(')}`
    : main + (tail && `\\rlap{${latexText(tail)}}`);
}
