import type { ReportDocument } from '../tables/selection.js';
import { type Cell, captionOf, groupStartedBy, type Table } from '../tables/table.js';
import { printable } from '../wording.js';

export function toMarkdown({ verdicts = [], tables, warnings }: ReportDocument): string {
  const notes = warnings.map((warning) => `> **Note:** ${escaped(warning)}`);
  return `${[...verdicts.map(escaped), ...tables.map(tableMarkdown), ...notes].join('\n\n')}\n`;
}

/** An underscore between letters or digits has no meaning in Markdown, so instance names stay readable. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\\`*[\]|~$#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/&/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;');
}

function cellMarkdown({ text, tail = '', bold }: Cell): string {
  return (bold ? `**${escaped(text.trim())}**` : escaped(text)) + escaped(tail);
}

function tableMarkdown(table: Table): string {
  const { columns, rows } = table;
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const body = rows.flatMap((row, index) => {
    const group = groupStartedBy(rows, index);
    const heading =
      group === undefined ? [] : [columns.map((_, k) => (k === 0 ? `*${escaped(group.trim())}*` : ''))];
    return [...heading, row.cells.map(cellMarkdown)].map(line);
  });
  const grid = [
    line(
      columns.map(({ heading, group }) => escaped(group === undefined ? heading : `${group}: ${heading}`)),
    ),
    line(columns.map(({ numeric }) => (numeric ? '--:' : ':--'))),
    ...body,
  ];
  const parts = [
    `### ${escaped(table.title)}`,
    rows.length > 0 ? grid.join('\n') : '',
    escaped(captionOf(table)),
  ];
  return parts.filter(Boolean).join('\n\n');
}
