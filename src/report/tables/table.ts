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
  /** It sums up the rows above, and a rule sets it off. */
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

/** The heading to print above a row, if it starts a group. */
export function groupStartedBy(rows: readonly Row[], index: number): string | undefined {
  return rows[index].group === rows[index - 1]?.group ? undefined : rows[index].group;
}

function hasBold({ rows }: Table): boolean {
  return rows.some(({ cells }) => cells.some((cell) => cell.bold));
}

/** The caption with the notes, for a format that shows a bold cell as `sign`. */
export function captionOf(table: Table, sign: string = 'Bold'): string {
  return [shortCaptionOf(table, sign), ...(table.notes ?? [])].join(' ').trim();
}

/** The caption without the notes. */
export function shortCaptionOf(table: Table, sign: string = 'Bold'): string {
  return hasBold(table) ? `${sign}: ${table.bold}. ${table.caption}`.trim() : table.caption;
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

/** Deals the columns into the fewest blocks that fit `limit`, evenly, each with the key columns. */
export function columnBlocks(widths: readonly number[], keyColumns: number, limit: number): number[][] {
  const keys = [...widths.keys()].slice(0, keyColumns);
  const room = limit - keys.reduce((sum, column) => sum + widths[column], 0);
  const deal = (most: number): number[][] => {
    const blocks: number[][] = [[]];
    let used = 0;
    for (let column = keyColumns; column < widths.length; column++) {
      const { length } = blocks[blocks.length - 1];
      if (length > 0 && (used + widths[column] > room || length >= most)) {
        blocks.push([]);
        used = 0;
      }
      blocks[blocks.length - 1].push(column);
      used += widths[column];
    }
    return blocks;
  };
  const greedy = deal(Infinity);
  const even = deal(Math.ceil((widths.length - keyColumns) / greedy.length));
  return (even.length === greedy.length ? even : greedy).map((block) => [...keys, ...block]);
}
