import type { Instance, Items } from '../problem/instance.js';
import { expectMore } from './sections.js';
import { quoted } from './text/file-error.js';
import { sectionOf } from './text/header.js';
import { MAX_ITEMS } from './text/limits.js';
import { Lines } from './text/lines.js';
import { Numerals } from './text/numerals.js';
import { atTitle, fieldsOf, readRow } from './text/rows.js';

/** The plain knapsack files in use, none of which has a keyword. */
interface Layout {
  /** The values on each line before the items. Where the capacity is not among them, it follows the items. */
  readonly heading: string[][];
  readonly columns: string[];
}

const COUNT = 'number of items';
const CAPACITY = 'capacity';
const LAYOUTS: Layout[] = [
  { heading: [[COUNT, CAPACITY]], columns: ['profit', 'weight'] },
  { heading: [[COUNT], [CAPACITY]], columns: ['profit', 'weight'] },
  { heading: [[COUNT]], columns: ['index', 'profit', 'weight'] },
];

/** The instance of a plain knapsack file, or null if the text does not begin as one. */
export function parseKnapsack(path: string, text: string): Omit<Instance, 'name'> | null {
  const layout = layoutOf(new Lines(path, text));
  if (layout === undefined) return null;
  const lines = new Lines(path, text);
  const numerals = new Numerals(path);
  const sizes: number[] = [];
  for (const names of layout.heading) {
    skipTitles(lines);
    sizes.push(...readSizes(lines, numerals, names));
  }
  const items = readItems(lines, numerals, layout.columns, sizes[0]);
  const capacity = sizes[1] ?? readSizes(lines, numerals, [CAPACITY])[0];
  readEnding(lines, items.count);
  numerals.confirm();
  const [x, y] = [new Float64Array(1), new Float64Array(1)];
  const cities = { count: 1, metric: 'CEIL_2D', x, y, matrix: null } as const;
  return { kind: 'kp', cities, items, capacity, minSpeed: 1, maxSpeed: 1, rentingRatio: 0 };
}

export function formatKnapsack({ items, capacity }: Instance): string {
  const rows = Array.from(items.profit, (profit, item) => `${profit} ${items.weight[item]}\n`);
  return `${items.count} ${capacity}\n${rows.join('')}`;
}

/** The layout is told by how many values the first rows of numbers have. */
function layoutOf(lines: Lines): Layout | undefined {
  const rows: string[][] = [];
  let hasNumbers = false;
  for (; !lines.done && rows.length < 3; lines.advance()) {
    if (sectionOf(lines.current) !== null) break;
    if (!atTitle(lines)) rows.push([...fieldsOf(lines.current.slice(0, 200))]);
    hasNumbers ||= lines.atNumbers;
  }
  if (!hasNumbers) return undefined;
  const isEmpty = rows[0]?.[0] === '0' && rows.length === 1;
  return LAYOUTS.find(({ heading, columns }) =>
    (isEmpty ? heading : [...heading, columns]).every((names, row) => names.length === rows[row]?.length),
  );
}

function skipTitles(lines: Lines): void {
  for (; !lines.done && atTitle(lines); lines.advance()) {
    if (/weights?\W{1,9}(profit|value)/i.test(lines.current))
      throw lines.error(`the columns must be profit, weight, in this order: ${quoted(lines.current)}`);
  }
}

function readSizes(lines: Lines, numerals: Numerals, names: string[]): Float64Array {
  if (lines.done) throw lines.error(`the file is cut short: it has no ${names[0]}`);
  const row = new Float64Array(names.length);
  readRow(lines, numerals, names, row);
  for (const [column, name] of names.entries()) {
    if (row[column] < 0) throw lines.error(`the ${name} is negative, ${row[column]}`);
    if (name === COUNT && !(Number.isInteger(row[column]) && row[column] <= MAX_ITEMS)) {
      const limit = MAX_ITEMS.toLocaleString('en');
      throw lines.error(`the ${name} is ${row[column]}, but must be a whole number of at most ${limit}`);
    }
  }
  lines.advance();
  return row;
}

function readItems(lines: Lines, numerals: Numerals, columns: string[], count: number): Items {
  const profit = new Float64Array(count);
  const weight = new Float64Array(count);
  const row = new Float64Array(columns.length);
  skipTitles(lines);
  for (let item = 0; item < count; item++, lines.advance()) {
    expectMore(lines, item, count, 'items');
    readRow(lines, numerals, columns, row);
    [profit[item], weight[item]] = row.subarray(-2);
    if (profit[item] < 0 || weight[item] < 0)
      throw lines.error(`item ${item + 1} has a negative ${profit[item] < 0 ? 'profit' : 'weight'}`);
  }
  return { count, profit, weight, city: new Int32Array(count) };
}

/** Copies of Pisinger's instances end with an optimal solution, as one line with a 0/1 flag for each item. */
function readEnding(lines: Lines, count: number): void {
  const fields = [...fieldsOf(lines.current)];
  if (fields.length === count && fields.every((field) => field === '0' || field === '1')) lines.advance();
  if (sectionOf(lines.current) === 'EOF') lines.advance();
  if (!lines.done)
    throw lines.error(`the file promises ${count} items, but goes on after them: ${quoted(lines.current)}`);
}
