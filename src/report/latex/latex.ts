import { abbreviationsIn, shortInstanceNames } from '../instance-names.js';
import type { ReportDocument } from '../tables/selection.js';
import { shortCaptionOf, type Table } from '../tables/table.js';
import { layOut } from './layout.js';
import { type Length, type Page, pageOf } from './page.js';
import { tabular } from './tabular.js';
import { latexComment, latexText } from './text.js';

/** LaTeX holds only so many floats that it has not placed. */
const MAX_WAITING_FLOATS = 15;

export interface LatexOptions {
  /** The width of the paper's text, across both columns if it has two. The default fits acmart and IEEEtran. */
  readonly pageWidth?: Length;
}

/** A PDF file that a float places. */
export interface PlacedFigure {
  readonly name: string;
  readonly caption: string;
  /** For readers who cannot see the figure. */
  readonly description: string;
  /** In TeX points. */
  readonly width: number;
}

/**
 * A fragment to `\input`, which prints nothing but floats: what is meant for the author is in comments. Each table
 * stands alone, so any one can be pasted into a paper.
 */
export function toLatex(
  { name, tables, warnings, verdicts = [] }: ReportDocument,
  options: LatexOptions = {},
): string {
  const page = pageOf(options.pageWidth);
  const names = shortInstanceNames(new Set(tables.flatMap(textsOf)));
  const floats = tables.flatMap((table) => {
    if (table.rows.length === 0) return latexComment(`${table.title}: ${table.caption}`);
    const [first, ...rest] = tableFloats(table, names, labelOf('tab', name, table.id), page);
    return [
      [...[...(table.notes ?? []), ...(table.advice ?? [])].map(latexComment), first].join('\n'),
      ...rest,
    ];
  });
  const head = `% Needs \\usepackage{booktabs}. Laid out for a \\textwidth of ${Math.round(page.width)}pt: if yours is less, give it as the page width.`;
  const notes = [...verdicts, ...warnings.map((warning) => `Note: ${warning}`)].map(latexComment);
  const key = [...names].map(([full, short]) => latexComment(`${short} is ${full}`)).join('\n');
  return fragment([head, ...notes, ...flushed(floats), key]);
}

/** The texts of a table that may name an instance. */
function textsOf({ columns, rows }: Table): string[] {
  return [
    ...columns.map(({ heading }) => heading),
    ...rows.flatMap(({ cells, group = '' }) => [cells[0].text, group]),
  ];
}

/** One float, or several with the same number where the table is longer than a page. */
function tableFloats(full: Table, names: ReadonlyMap<string, string>, label: string, page: Page): string[] {
  const short = (text: string): string => names.get(text) ?? text;
  const table = {
    ...full,
    columns: full.columns.map((column) => ({ ...column, heading: short(column.heading) })),
    rows: full.rows.map((row) => ({
      ...row,
      group: row.group === undefined ? undefined : short(row.group),
      cells: row.cells.map((cell) => ({ ...cell, text: short(cell.text) })),
    })),
  };
  const abbreviations = abbreviationsIn(textsOf(full).flatMap((text) => names.get(text) ?? []));
  const footnote = `${shortCaptionOf(table)} ${abbreviations}`.trim();
  const { floats, type, spansColumns, alignsFootnote } = layOut(table, footnote, page);
  const under = (width: string): string =>
    `\\par\\smallskip\\parbox{${width}}{\\fontsize{7}{8}\\selectfont\\raggedright ${withWholeEquations(footnote)}}`;
  return floats.map((parts, index) => {
    const body = tabular(table, parts);
    return float('table', spansColumns, [
      ...(index > 0 ? ['\\addtocounter{table}{-1}'] : []),
      `\\caption{${latexText(table.title)}${index > 0 ? ', continued' : ''}}`,
      `\\label{${label}${index > 0 ? `-part${index + 1}` : ''}}`,
      `\\smallskip\\fontsize{${type.size}}{${type.leading}}\\selectfont\\setlength{\\tabcolsep}{${type.padding}pt}`,
      ...(footnote === ''
        ? [body]
        : alignsFootnote
          ? ['\\sbox0{% measures the table for its footnote', `${body}}\\usebox0`, under('\\wd0')]
          : [body, under('\\linewidth')]),
    ]);
  });
}

/** Escapes a sentence, and keeps a line from breaking inside "p = 0.01". */
function withWholeEquations(sentence: string): string {
  const pieces = sentence.split(/([\p{L}²]+ [=<] [\d.]*\d)/u).map(latexText);
  return pieces.map((piece, k) => (k % 2 === 1 ? `\\mbox{${piece}}` : piece)).join('');
}

/**
 * A float for each PDF figure. A figure keeps its natural size, since scaling would change the size of its type. One
 * that was drawn for the whole page takes the page's true width.
 */
export function figureFloats(experiment: string, figures: readonly PlacedFigure[], page: Page): string {
  const floats = figures.map(({ name, caption, description, width }) =>
    float('figure', width > page.columnWidth, [
      `\\includegraphics${width >= page.width ? '[width=\\linewidth]' : ''}{${name}.pdf}`,
      `\\caption{${latexText(caption)}}`,
      `\\label{${labelOf('fig', experiment, name)}}`,
      // Only acmart defines it, and warns of a figure without it.
      '\\providecommand{\\Description}[1]{}',
      `\\Description{${latexText(description)}}`,
    ]),
  );
  const head =
    '% Needs \\usepackage{graphicx}, and this folder in \\graphicspath, as in \\graphicspath{{figures/}}.';
  return fragment([head, ...flushed(floats)]);
}

function float(kind: 'table' | 'figure', spansColumns: boolean, lines: readonly string[]): string {
  const environment = spansColumns ? `${kind}*` : kind;
  const begin = `\\begin{${environment}}[${spansColumns ? 'tp' : 'tbp'}]`;
  return [begin, '\\centering', ...lines, `\\end{${environment}}`].join('\n');
}

function labelOf(kind: string, experiment: string, id: string): string {
  return `${kind}:${experiment.replace(/[^A-Za-z0-9]+/g, '-')}:${id}`;
}

/** Puts in a \clearpage wherever LaTeX could otherwise run out of room for floats that wait for a page. */
function flushed(floats: readonly string[]): string[] {
  return floats.map((latex, k) => (k > 0 && k % MAX_WAITING_FLOATS === 0 ? `\\clearpage\n${latex}` : latex));
}

function fragment(paragraphs: readonly string[]): string {
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}
