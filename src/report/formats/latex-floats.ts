import { shortCaptionOf, type Table } from '../tables/table.js';
import { TIGHTEST, typeFor } from './latex-layout.js';
import { tabular } from './latex-tabular.js';
import { latexText } from './latex-text.js';
import { COLUMN, type Version, versionsOf, wholeOnTallPage } from './latex-versions.js';

/** LaTeX holds only so many floats that it has not placed. */
export const FLOATS_BEFORE_FLUSH = 15;

/** A table as one float, or as several where it is longer than a page, with the most floats that it takes. */
export function tableFloats(table: Table, label: string): { latex: string; floats: number } {
  const versions = versionsOf(table);
  const environment = versions[0].frame === COLUMN ? 'table' : 'table*';
  const float = (index: number, content: string): string =>
    floatOf(table, { environment, label, index }, content);
  const floatsOf = (version: Version): string =>
    version.layout.floats
      .map((_, index) => float(index, `${typeOf(table, version)}\n${tabulars(table, version, index)}`))
      .join('\n');
  const floats = Math.max(...versions.map(({ layout }) => layout.floats.length));

  if (floats === 1) {
    const type = byWidth('\\linewidth', versions, (version) => typeOf(table, version));
    const body = byWidth('\\linewidth', versions, (version) => tabulars(table, version, 0));
    return { latex: float(0, `${type}\n${body}`), floats };
  }
  // A layout keeps the type of its narrowest page, so that its numbers are written only once.
  const distinct = versions.filter(({ layout }, k) => layout !== versions[k - 1]?.layout);
  const latex = byWidth('\\textwidth', distinct, floatsOf);
  const tall = environment === 'table*' ? wholeOnTallPage(table, versions) : undefined;
  if (!tall) return { latex, floats };
  const { width, height } = tall.frame;
  const tooSmall = `\\ifnum0\\ifdim\\textwidth<${width}pt 1\\fi\\ifdim\\textheight<${height}pt 1\\fi>0 % too small for one float`;
  return { latex: [tooSmall, latex, '\\else', floatsOf(tall), '\\fi'].join('\n'), floats };
}

function typeOf(table: Table, { layout, frame }: Version): string {
  const { size, leading, padding } = typeFor(table, layout, frame) ?? TIGHTEST;
  return `\\fontsize{${size}}{${leading}}\\selectfont\\setlength{\\tabcolsep}{${padding}pt}`;
}

function tabulars(table: Table, { layout }: Version, float: number): string {
  return layout.floats[float].map((part) => tabular(table, part)).join('\\par\\medskip\n');
}

/** `index` counts the floats of one table, which all have its number. */
function floatOf(
  table: Table,
  place: { environment: string; label: string; index: number },
  content: string,
): string {
  const { environment, label, index } = place;
  const footnote = latexText(shortCaptionOf(table));
  return [
    index > 0 && index % FLOATS_BEFORE_FLUSH === 0 && '\\clearpage',
    `\\begin{${environment}}[${environment === 'table' ? 'htbp' : 'tp'}]`,
    index > 0 && '\\addtocounter{table}{-1}',
    `\\caption{${latexText(table.title)}${index > 0 ? ', continued' : ''}}`,
    `\\label{${label}${index > 0 ? `-part${index + 1}` : ''}}`,
    '\\centering\\smallskip',
    content,
    footnote &&
      `\\par\\smallskip\\parbox{\\linewidth}{\\fontsize{7}{8}\\selectfont\\raggedright ${footnote}}`,
    `\\end{${environment}}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** LaTeX that picks the version for the widest frame that `length` holds. Equal versions are written once. */
function byWidth(length: string, versions: readonly Version[], write: (version: Version) => string): string {
  const texts = versions.map(write);
  let latex = texts[texts.length - 1];
  for (let k = texts.length - 2; k >= 0; k--) {
    if (texts[k] === texts[k + 1]) continue;
    latex = `\\ifdim${length}<${versions[k + 1].frame.width}pt\n${texts[k]}\n\\else\n${latex}\n\\fi`;
  }
  return latex;
}
