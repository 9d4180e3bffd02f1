import type { Document } from '../tables/selection.js';
import { FLOATS_BEFORE_FLUSH, tableFloats } from './latex-floats.js';
import { shortInstanceNames, withShortNames } from './latex-names.js';
import { latexComment, latexText, latexWarning } from './latex-text.js';

const TABLES_INTRODUCTION =
  'Needs \\usepackage{booktabs}. Where a table has several versions, \\ifdim picks the one that fits your page.';

/**
 * A fragment to `\input`, which prints nothing but floats: the answer and the notes are comments. Each table stands
 * alone, so any one can be pasted into a paper.
 */
export function toLatex({ name, tables, warnings, verdicts = [] }: Document): string {
  const names = shortInstanceNames(tables);
  const pieces = tables.map((table) => {
    if (table.rows.length === 0)
      return { latex: latexWarning(`${table.title}: ${table.caption}`), floats: 0 };
    const { latex, floats } = tableFloats(withShortNames(table, names), labelOf('tab', name, table.id));
    return { latex: [...(table.notes ?? []).map(latexComment), latex].join('\n'), floats };
  });
  const key = [...names].map(([full, short]) => latexComment(`${short} is ${full}`));
  const head = [`% ${TABLES_INTRODUCTION}`, ...verdicts.map(latexComment), ...warnings.map(latexWarning)];
  return `${[...head, ...flushed(pieces), ...(key.length > 0 ? [key.join('\n')] : [])].join('\n\n')}\n`;
}

/** A float for each PDF figure, at its natural size, since scaling it down would take its type below 7 pt. */
export function figureFloats(
  experiment: string,
  figures: readonly { name: string; caption: string }[],
): string {
  const pieces = figures.map(({ name, caption }) => ({
    floats: 1,
    latex: [
      '\\begin{figure}[htbp]',
      '\\centering',
      `\\includegraphics{${name}.pdf}`,
      `\\caption{${latexText(caption)}}`,
      `\\label{${labelOf('fig', experiment, name)}}`,
      '\\end{figure}',
    ].join('\n'),
  }));
  const head =
    '% Needs \\usepackage{graphicx}, and this folder in \\graphicspath, as in \\graphicspath{{figures/}}.';
  return `${[head, ...flushed(pieces)].join('\n\n')}\n`;
}

function labelOf(kind: string, experiment: string, id: string): string {
  return `${kind}:${experiment.replace(/[^A-Za-z0-9]+/g, '-')}:${id}`;
}

/** Puts in a \clearpage wherever LaTeX could otherwise run out of room for floats that wait for a page. */
function flushed(pieces: readonly { latex: string; floats: number }[]): string[] {
  let waiting = 0;
  return pieces.map(({ latex, floats }) => {
    const flush = waiting > 0 && waiting + floats > FLOATS_BEFORE_FLUSH;
    waiting = (flush ? 0 : waiting) + floats;
    return flush ? `\\clearpage\n${latex}` : latex;
  });
}
