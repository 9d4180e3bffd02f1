import type { Results } from '../../store/results.js';
import { analyse } from '../analysis/analysis.js';
import { headingWidth, terminalWidth, wrap } from '../line-breaking.js';
import { type ReportDocument, selectTables, tablesOf } from '../tables/selection.js';
import { type Cell, captionOf, columnBlocks, groupStartedBy, spansOf, type Table } from '../tables/table.js';
import { printable } from '../wording.js';

const WIDTH = 100;
const GAP = '  ';
const BEST = '*';
/** The most that names may take, so that numbers always have room beside them. */
const NAMES_WIDTH = 66;
const NAME_WIDTH = 44;

/** The answer, the summary table and the warnings, as `run` prints them. Ends with a line break. */
export function summaryText(results: Results): string {
  const analysis = analyse(results);
  const summary = selectTables(analysis, 'summary');
  // Without a baseline that is asked for, only an ablation has this table.
  const ablations = analysis.byBudget.flatMap((atBudget) => tablesOf(analysis, atBudget, 'baseline'));
  return toText({ ...summary, tables: [...summary.tables, ...ablations] });
}

export function toText({ verdicts = [], tables, warnings, hints }: ReportDocument): string {
  const notes = [...warnings.map((warning) => `Note: ${warning}`), ...hints].map(paragraph);
  return `${[...verdicts.map(paragraph), ...tables.map(tableText), ...notes].join('\n\n')}\n`;
}

function paragraph(text: string): string {
  return wrap(printable(text), WIDTH).join('\n');
}

/** A column as lines of text, each padded to its width. */
interface ColumnText {
  readonly group: string | undefined;
  readonly width: number;
  readonly heading: string[];
  readonly cells: string[][];
}

function tableText(table: Table): string {
  const names = table.columns.filter((column, k) => k < table.keyColumns && !column.numeric).length;
  const nameWidth = Math.max(8, Math.min(NAME_WIDTH, Math.floor(NAMES_WIDTH / Math.max(1, names))));
  const attempt = (roomy: boolean): ColumnText[] =>
    table.columns.map((_, column) => layOut(table, column, nameWidth, roomy));
  const excess = (columns: ColumnText[]): number =>
    columns.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length) - WIDTH;
  // Headings wrap before the table is split. A name stays whole, so that it can be searched for and copied.
  let columns = attempt(true);
  if (excess(columns) > 0) columns = attempt(false);
  const widths = columns.map(({ width }) => width + GAP.length);
  const blocks =
    table.rows.length > 0
      ? columnBlocks(
          widths,
          table.keyColumns,
          WIDTH + GAP.length,
          columns.map(({ group }) => group),
        )
      : [];
  const body = blocks.map((block) =>
    blockText(
      table,
      block.map((column) => columns[column]),
    ),
  );
  return [paragraph(table.title), ...body, paragraph(captionOf(table, BEST))].filter(Boolean).join('\n\n');
}

/** Numbers line up at the end of their text, whatever follows. A roomy column keeps its heading on one line. */
function layOut({ columns, rows }: Table, column: number, nameWidth: number, roomy: boolean): ColumnText {
  const { numeric, group } = columns[column];
  const heading = printable(columns[column].heading);
  const cells = rows.map((row) => row.cells[column]);
  const tailOf = ({ tail = '', bold }: Cell): string => tail.replace(/(?= \(|$)/, bold ? BEST : '');
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, terminalWidth(text)), 0);
  const tailWidth = widest(cells.map(tailOf));
  const texts = cells.map((cell) =>
    numeric ? cell.text + tailOf(cell).padEnd(tailWidth) : printable(cell.text) + tailOf(cell),
  );
  const needed = numeric ? widest(texts) : Math.min(nameWidth, widest(texts));
  const width = roomy
    ? Math.max(needed, terminalWidth(heading))
    : Math.max(needed, headingWidth(heading, needed, 30));
  const pad = (text: string): string => {
    const space = ' '.repeat(Math.max(0, width - terminalWidth(text)));
    return numeric ? space + text : text + space;
  };
  return {
    group,
    width,
    heading: wrap(heading, width).map(pad),
    cells: texts.map((text) => wrap(text, width).map(pad)),
  };
}

function blockText({ rows }: Table, columns: readonly ColumnText[]): string {
  const rule = '─'.repeat(columns.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length));
  const sideBySide = (
    stacks: string[][],
    atBottom: boolean,
    widths = columns.map(({ width }) => width),
  ): string[] => {
    const height = Math.max(...stacks.map((stack) => stack.length));
    return Array.from({ length: height }, (_, line) =>
      stacks
        .map((stack, k) => stack[atBottom ? line - height + stack.length : line] ?? ' '.repeat(widths[k]))
        .join(GAP)
        .trimEnd(),
    );
  };
  const body = rows.flatMap((row, index) => {
    const group = groupStartedBy(rows, index);
    return [
      ...(group === undefined ? [] : [...(index > 0 ? [''] : []), paragraph(group)]),
      ...(row.total && !rows[index - 1]?.total ? [rule] : []),
      ...sideBySide(
        columns.map(({ cells }) => cells[index]),
        false,
      ),
    ];
  });
  const headings = columns.map(({ heading }) => heading);
  const spans = spansOf(columns, ({ group }) => group);
  const spanWidths = spans.map((span) =>
    span.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length),
  );
  const groups = spans.map(([{ group }], k) =>
    group === undefined ? [] : groupHeading(group, spanWidths[k]),
  );
  return [...sideBySide(groups, true, spanWidths), ...sideBySide(headings, true), rule, ...body].join('\n');
}

/** Centred above a rule that spans its columns. */
function groupHeading(group: string, width: number): string[] {
  const centred = wrap(printable(group), width).map((line) => {
    const space = Math.max(0, width - terminalWidth(line));
    return ' '.repeat(Math.floor(space / 2)) + line + ' '.repeat(Math.ceil(space / 2));
  });
  return [...centred, '─'.repeat(width)];
}
