import { shortCaptionOf, type Table } from '../tables/table.js';
import { type Layout, layOut, TIGHTEST, typeFor } from './latex-layout.js';
import type { Frame, Part } from './latex-sizes.js';
import { tabular } from './latex-tabular.js';
import { latexText } from './latex-text.js';

/** One column of a two-column `article`, which is the narrowest in use. */
const COLUMN: Frame = { width: 229, height: 541 };

/**
 * The paper's class is not known here, so a table is laid out for each of these pages, and LaTeX picks by its text
 * width. They are a one-column `article` or llncs; A4 with margins of an inch; a two-column `article`; and
 * IEEEtran or acmart.
 */
const PAGES: readonly Frame[] = [
  { width: 345, height: 541 },
  { width: 450, height: 541 },
  { width: 469, height: 541 },
  { width: 505, height: 620 },
];

/** LaTeX holds only so many floats that it has not placed. */
export const FLOATS_BEFORE_FLUSH = 15;

/** A table as one float, or as several where it is longer than a page, with the most floats that it takes. */
export function tableFloats(table: Table, label: string): { latex: string; floats: number } {
  const { environment, layouts } = chooseLayouts(table);
  const frames = environment === 'table' ? [COLUMN, ...PAGES] : PAGES;
  const footnote = latexText(shortCaptionOf(table));
  const float = (index: number, type: string, body: string): string =>
    [
      `\\begin{${environment}}[${environment === 'table' ? 'htbp' : 'tp'}]`,
      `\\caption{${latexText(table.title)}${index > 0 ? ', continued' : ''}}`,
      `\\label{${label}${index > 0 ? `-part${index + 1}` : ''}}`,
      '\\centering\\smallskip',
      type,
      body,
      ...(footnote
        ? [`\\par\\smallskip\\parbox{\\linewidth}{\\fontsize{7}{8}\\selectfont\\raggedright ${footnote}}`]
        : []),
      `\\end{${environment}}`,
    ].join('\n');
  const typeOf = (layout: Layout, frame: Frame): string => {
    const { size, leading, padding } = typeFor(table, layout, frame) ?? TIGHTEST;
    return `\\fontsize{${size}}{${leading}}\\selectfont\\setlength{\\tabcolsep}{${padding}pt}`;
  };
  const bodyOf = (parts: readonly Part[]): string =>
    parts.map((part) => tabular(table, part)).join('\\par\\medskip\n');
  const floats = Math.max(...layouts.map((layout) => layout.floats.length));

  if (floats === 1) {
    const type = byWidth('\\linewidth', frames, (frame, k) => typeOf(layouts[k], frame));
    const body = byWidth('\\linewidth', frames, (_, k) => bodyOf(layouts[k].floats[0]));
    return { latex: float(0, type, body), floats };
  }
  const latex = byWidth('\\textwidth', frames, (_, k) => {
    const type = typeOf(layouts[k], frames[layouts.indexOf(layouts[k])]);
    const flush = (index: number): string =>
      index > 0 && index % FLOATS_BEFORE_FLUSH === 0 ? '\\clearpage\n' : '';
    return layouts[k].floats
      .map((parts, index) => flush(index) + float(index, type, bodyOf(parts)))
      .join('\n');
  });
  return { latex, floats };
}

/** A `table` if it fits a column whole, with a layout for that and each page. Else a `table*`, with one for each page. */
function chooseLayouts(table: Table): { environment: string; layouts: Layout[] } {
  const layouts = [layOut(table, PAGES[0])];
  const inColumn = layOut(table, COLUMN);
  const whole = inColumn.blocks === 1 && !inColumn.hasTallRows && typeFor(table, inColumn, COLUMN);
  if (whole && (inColumn.floats.length === 1 || layouts[0].floats.length > 2)) {
    return { environment: 'table', layouts: [COLUMN, ...PAGES].map(() => inColumn) };
  }
  for (const page of PAGES.slice(1)) {
    const narrower = layouts[layouts.length - 1];
    const wider = layOut(table, page);
    layouts.push(isBetter(wider, narrower) ? wider : narrower);
  }
  return { environment: 'table*', layouts };
}

/** Whether a layout is worth a second copy of the numbers in the file. */
function isBetter(layout: Layout, other: Layout): boolean {
  if (
    layout.floats.length !== other.floats.length &&
    Math.min(layout.floats.length, other.floats.length) === 1
  ) {
    return layout.floats.length === 1;
  }
  return (layout.blocks - other.blocks || Number(layout.hasTallRows) - Number(other.hasTallRows)) < 0;
}

/** LaTeX that picks the version for the widest frame that `length` holds. Equal versions are written once. */
function byWidth(
  length: string,
  frames: readonly Frame[],
  version: (frame: Frame, k: number) => string,
): string {
  const versions = frames.map(version);
  let latex = versions[versions.length - 1];
  for (let k = versions.length - 2; k >= 0; k--) {
    if (versions[k] === versions[k + 1]) continue;
    latex = `\\ifdim${length}<${frames[k + 1].width}pt\n${versions[k]}\n\\else\n${latex}\n\\fi`;
  }
  return latex;
}
