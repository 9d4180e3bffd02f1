/** In the order of a report. */
export const TABLE_NAMES = [
  'summary',
  'best',
  'gaps',
  'rdi',
  'baseline',
  'ranks',
  'sweep',
  'effects',
  'wins',
  'details',
  'pairwise',
  'setup',
] as const;

export type TableName = (typeof TABLE_NAMES)[number];

/** A table as every format prints it. All of its strings are plain text, which a format escapes. */
export interface Table {
  /** Of letters, digits and hyphens, and unique within a report. */
  readonly id: string;
  readonly title: string;
  readonly columns: readonly Column[];
  /** The first `keyColumns` name a row, and are repeated where a wide table is split. */
  readonly keyColumns: number;
  readonly rows: readonly Row[];
  /** What a bold cell means, such as "the best mean". */
  readonly bold: string | null;
  /** What a reader needs to read the table, such as the meaning of its marks. Short enough for a footnote. */
  readonly caption: string;
  /** Longer remarks on the method and its limits, for formats that have room for them. */
  readonly notes?: readonly string[];
  /** For the author and not for a paper's reader, such as how many seeds a test would need. */
  readonly advice?: readonly string[];
}

export interface Column {
  readonly heading: string;
  readonly numeric: boolean;
  /** A heading above the neighbouring columns that share it, such as an algorithm above Best, Mean and sd. */
  readonly group?: string;
  /** The setting that the column is about, as an index into the results. */
  readonly setting?: number;
  /** The instance that the heading names. */
  readonly instance?: number;
}

export interface Row {
  readonly cells: readonly Cell[];
  /** A heading, such as an instance, that is printed once above the rows that share it. */
  readonly group?: string;
  /** It sums up the rows above. A rule sets off the first of several such rows. */
  readonly total?: boolean;
}

export interface Cell {
  readonly text: string;
  /** Follows the text, and has no part in its alignment: a spread, a mark, a count. */
  readonly tail?: string;
  readonly bold?: boolean;
  /** The setting that the text names. */
  readonly setting?: number;
  /** The instance that the text names. */
  readonly instance?: number;
  /** The runs that the number comes from, under the budget of its table. */
  readonly sample?: { readonly instance: number; readonly setting: number };
}

export const NOT_WORSE = '†';
export const UNDECIDED = '?';
export const MISSING = '–';

/** A row whose cells are made when they are first read. A page shows only the first rows of a long table. */
export function lazyRow(cellsOf: () => readonly Cell[], group?: string): Row {
  let cells: readonly Cell[] | undefined;
  return {
    group,
    get cells() {
      cells ??= cellsOf();
      return cells;
    },
  };
}

/** The heading to print above a row, if it starts a group. */
export function groupStartedBy(rows: readonly Row[], index: number): string | undefined {
  return rows[index].group === rows[index - 1]?.group ? undefined : rows[index].group;
}

function hasBold({ rows }: Table): boolean {
  return rows.some(({ cells }) => cells.some((cell) => cell.bold));
}

/** The caption with the notes, for a format that shows a bold cell as `sign`. */
export function captionOf(table: Table, sign: string = 'Bold'): string {
  return [shortCaptionOf(table, sign), ...(table.notes ?? []), ...(table.advice ?? [])].join(' ').trim();
}

/** The caption without the notes. */
export function shortCaptionOf(table: Table, sign: string = 'Bold'): string {
  return hasBold(table) ? `${sign}: ${table.bold}. ${table.caption}`.trim() : table.caption;
}

/** Leaves out the remarks that do not apply. */
export function notesOf(...remarks: (string | false | null)[]): string[] {
  return remarks.filter((remark) => typeof remark === 'string');
}

export function textColumn(heading: string): Column {
  return { heading, numeric: false };
}

export function numberColumns(...headings: string[]): Column[] {
  return headings.map((heading) => ({ heading, numeric: true }));
}

export function plainCells(...texts: (string | number)[]): Cell[] {
  return texts.map((text) => ({ text: String(text) }));
}

/**
 * Splits the columns into the fewest blocks that fit `limit`, evenly, each with the key columns. Neighbours
 * that share one of `groups` stay together.
 */
export function columnBlocks(
  widths: readonly number[],
  keyColumns: number,
  limit: number,
  groups: readonly (string | undefined)[] = [],
): number[][] {
  const keys = [...widths.keys()].slice(0, keyColumns);
  const widthOf = (columns: readonly number[]): number =>
    columns.reduce((sum, column) => sum + widths[column], 0);
  const room = limit - widthOf(keys);
  const units = spansOf([...widths.keys()].slice(keyColumns), (column) => groups[column]).flatMap((span) =>
    widthOf(span) > room ? span.map((column) => [column]) : [span],
  );
  const split = (mostUnits: number): number[][] => {
    const blocks: number[][] = [[]];
    let [used, count] = [0, 0];
    for (const unit of units) {
      if (count > 0 && (used + widthOf(unit) > room || count >= mostUnits)) {
        blocks.push([]);
        [used, count] = [0, 0];
      }
      blocks[blocks.length - 1].push(...unit);
      used += widthOf(unit);
      count++;
    }
    return blocks;
  };
  const greedy = split(Infinity);
  const even = split(Math.ceil(units.length / greedy.length));
  return (even.length === greedy.length ? even : greedy).map((block) => [...keys, ...block]);
}

/** Gathers neighbours that share a group. One without a group stands alone. */
export function spansOf<T>(columns: readonly T[], groupOf: (column: T) => string | undefined): T[][] {
  const spans: T[][] = [];
  for (const [k, column] of columns.entries()) {
    const group = groupOf(column);
    if (k > 0 && group !== undefined && group === groupOf(columns[k - 1]))
      spans[spans.length - 1].push(column);
    else spans.push([column]);
  }
  return spans;
}
