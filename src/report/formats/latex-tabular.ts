import type { Table } from '../tables/table.js';
import type { ColumnGroup, SetCell, SetColumn } from './latex-columns.js';
import { groupHeading, hasRuleAbove, type Part } from './latex-sizes.js';
import { latexText } from './latex-text.js';

/** One part of a table in booktabs' style. */
export function tabular(table: Table, part: Part): string {
  const columns = part.groups.flatMap((group) => group.columns);
  const specs = columns.map(({ hasTails, numeric }) => (hasTails ? 'r@{}l' : numeric ? 'r' : 'l'));
  const headings = columns.map((column, k) => {
    const text = stacked(column.heading, column.hasTails ? 'c' : specs[k]);
    return column.hasTails ? spanning(2, text, k === columns.length - 1) : text;
  });
  const lines = [...groupHeadings(part.groups), `${headings.join(' & ')} \\\\`, '\\midrule'];
  for (let row = part.first; row < part.end; row++) {
    const heading = groupHeading(table, part, row);
    if (row > part.first && hasRuleAbove(table, row)) lines.push('\\midrule');
    else if (row > part.first && heading.length > 0) lines.push('\\addlinespace[2pt]');
    for (const line of heading) {
      lines.push(`\\multicolumn{${spanOf(columns)}}{@{}l@{}}{\\itshape ${latexText(line)}} \\\\`);
    }
    const height = Math.max(...columns.map(({ cells }) => cells[row].lines.length));
    for (let line = 0; line < height; line++) {
      const texts = columns.map((column) => cellLine(column, column.cells[row], line));
      lines.push(`${texts.join(' & ')} \\\\${line > 0 && line === height - 1 ? '[1.5pt]' : ''}`);
    }
  }
  const begin = `\\begin{tabular}{@{}${specs.join(' ')}@{}}`;
  return [begin, '\\toprule', ...lines, '\\bottomrule', '\\end{tabular}'].join('\n');
}

/** The number of LaTeX columns that these take. */
function spanOf(columns: readonly SetColumn[]): number {
  return columns.length + columns.filter(({ hasTails }) => hasTails).length;
}

function spanning(span: number, text: string, isLast: boolean): string {
  return `\\multicolumn{${span}}{c${isLast ? '@{}' : ''}}{${text}}`;
}

function stacked(lines: readonly string[], align: string): string {
  const text = lines.map(latexText).join('\\\\');
  return lines.length > 1 ? `\\begin{tabular}[b]{@{}${align}@{}}${text}\\end{tabular}` : text;
}

/** The row of headings that span several columns, and the short rules under them. */
function groupHeadings(groups: readonly ColumnGroup[]): string[] {
  const rules: string[] = [];
  let next = 1;
  const cells = groups.map(({ heading, columns }, k) => {
    const [first, span, isLast] = [next, spanOf(columns), k === groups.length - 1];
    next += span;
    if (heading.length === 0) return ' & '.repeat(span - 1);
    rules.push(`\\cmidrule(l{2pt}${isLast ? '' : 'r{2pt}'}){${first}-${next - 1}}`);
    return spanning(span, stacked(heading, 'c'), isLast);
  });
  return rules.length > 0 ? [`${cells.join(' & ')} \\\\`, rules.join('')] : [];
}

function cellLine({ numeric, hasTails }: SetColumn, { lines, tail, bold }: SetCell, line: number): string {
  const plain = latexText(lines[line] ?? '');
  const text = bold && plain !== '' && (line === 0 || !numeric) ? `\\textbf{${plain}}` : plain;
  return hasTails ? `${text} & ${line === 0 ? latexText(tail).replace(/^ /, '~') : ''}` : text;
}
