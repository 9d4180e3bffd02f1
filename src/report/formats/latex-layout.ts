import { columnBlocks, groupStartedBy, type Table } from '../tables/table.js';
import { columnGroups, type Squeeze } from './latex-columns.js';
import {
  type Frame,
  heightOf,
  type Part,
  roomForParts,
  rowHeight,
  type Type,
  widthOf,
} from './latex-sizes.js';

export interface Layout {
  /** The parts that each float holds. */
  readonly floats: readonly (readonly Part[])[];
  /** Into how many sets its columns are split. */
  readonly blocks: number;
  /** Some row takes several lines, for a long name or for a spread under its mean. */
  readonly hasTallRows: boolean;
}

export const TIGHTEST: Type = { size: 7, leading: 7.3, padding: 2 };
/** The most comfortable first. */
const TYPES: readonly Type[] = [
  ...[5, 3].map((padding) => ({ size: 8, leading: 9.6, padding })),
  ...[8.6, 8, 7.6, TIGHTEST.leading].flatMap((leading) =>
    [5, 3, TIGHTEST.padding].map((padding) => ({ size: 7, leading, padding })),
  ),
];

const SQUEEZES: readonly Squeeze[] = [
  { wrapsHeadings: false, stacksSpread: false },
  { wrapsHeadings: true, stacksSpread: false },
  { wrapsHeadings: true, stacksSpread: true },
];

/** The layout with the fewest floats, and then the fewest blocks, at type of at least 7 pt. */
export function layOut(table: Table, frame: Frame): Layout {
  let best: Layout | undefined;
  for (const squeeze of SQUEEZES) {
    const layout = layOutSqueezed(table, frame, squeeze);
    if (!best || (layout.floats.length - best.floats.length || layout.blocks - best.blocks) < 0)
      best = layout;
    if (best.blocks === 1) break;
  }
  return best as Layout;
}

/** The most comfortable type at which every float fits the frame, or undefined if none does. */
export function typeFor(table: Table, { floats }: Layout, frame: Frame): Type | undefined {
  const room = roomForParts(table, frame);
  return TYPES.find((type) =>
    floats.every(
      (parts) =>
        parts.every(({ groups }) => widthOf(groups, type) - 2 * type.padding <= frame.width) &&
        parts.reduce((sum, part) => sum + heightOf(table, part, type), 0) <= room,
    ),
  );
}

function layOutSqueezed(table: Table, frame: Frame, squeeze: Squeeze): Layout {
  const groups = columnGroups(table, squeeze, frame.width / TIGHTEST.size);
  const widths = groups.map((group) => widthOf([group], TIGHTEST));
  // Where the columns that name a row would leave no room beside them, only the first is repeated.
  const keyWidth = widthOf(groups.slice(0, table.keyColumns), TIGHTEST);
  const keys = keyWidth > 0.75 * frame.width ? 1 : table.keyColumns;
  const blocks = columnBlocks(widths, keys, frame.width + 2 * TIGHTEST.padding);
  const room = roomForParts(table, frame);
  const lineWidth = frame.width / TYPES[0].size;
  const floats: Part[][] = [];
  let used = Infinity;
  for (const block of blocks) {
    const whole = { groups: block.map((k) => groups[k]), first: 0, end: table.rows.length, lineWidth };
    for (const part of splitRows(table, whole, room)) {
      const height = heightOf(table, part, TIGHTEST);
      if (used + height > room) {
        floats.push([]);
        used = 0;
      }
      floats[floats.length - 1].push(part);
      used += height;
    }
  }
  const cells = groups.flatMap(({ columns }) => columns).flatMap((column) => column.cells);
  return { floats, blocks: blocks.length, hasTallRows: cells.some(({ lines }) => lines.length > 1) };
}

/** Into parts of about equal length that each fit `room`, if possible where a group of rows starts. */
function splitRows(table: Table, whole: Part, room: number): Part[] {
  const head = heightOf(table, { ...whole, end: 0 }, TIGHTEST);
  const body = heightOf(table, whole, TIGHTEST) - head;
  if (head + body <= room) return [whole];
  const evenHeight = body / Math.ceil(body / Math.max(1, room - head));
  const parts: Part[] = [];
  for (let first = 0; first < whole.end; first = parts[parts.length - 1].end) {
    const part = { ...whole, first };
    // Ends at which the part still fits, with the height of its rows.
    const ends: { end: number; height: number }[] = [];
    for (let end = first + 1, height = 0; end <= whole.end; end++) {
      height += rowHeight(table, part, end - 1, TIGHTEST);
      if (head + height > room && ends.length > 0) break;
      ends.push({ end, height });
    }
    const longest = ends[ends.length - 1];
    const breaks = ({ end }: { end: number }): boolean =>
      end === whole.end || (groupStartedBy(table.rows, end) !== undefined && !table.rows[end].total);
    const atGroup = ends.findLast((one) => breaks(one) && one.height > longest.height / 2);
    parts.push({ ...part, end: (atGroup ?? ends.find(({ height }) => height >= evenHeight) ?? longest).end });
  }
  return parts;
}
