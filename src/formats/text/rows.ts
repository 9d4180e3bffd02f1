import { COMMENT, isDigit, type Lines } from './lines.js';
import { type Numerals, spelledNumber } from './numerals.js';

const TAB = 9;
const RETURN = 13;
const SPACE = 32;
const POINT = 46;
/** With at most 15 digits, digits / 10^k is one rounding of exact values, and so equals `Number`'s result. */
const EXACT_DIGITS = 15;

/**
 * The fields of a row. Where spaces, tabs or semicolons separate the numbers, a comma is a decimal mark;
 * otherwise it separates them, except inside quotes.
 */
export function* fieldsOf(line: string): Generator<string> {
  const comment = line.search(COMMENT);
  const row = comment < 0 ? line : line.slice(0, comment);
  const pattern = /\d[\s;|]+[-+−.\w]/.test(row) ? /[^\s;|"]+/g : /"[^"]*"|[^\s,;|"]+/g;
  for (const [match] of row.matchAll(pattern)) {
    const field = bare(match);
    if (field !== '') yield field;
  }
}

/** A value without the spaces, quotes and empty cells that a spreadsheet leaves around it. */
export function bare(text: string): string {
  const padding = /[\s,;|"]/;
  let start = 0;
  let end = text.length;
  while (start < end && padding.test(text[start])) start++;
  while (start < end && padding.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Whether the current line is a title or names columns. A short row that ends in a number is a damaged row. */
export function atTitle(lines: Lines): boolean {
  if (lines.atNumbers) return false;
  const fields = [...fieldsOf(lines.current.slice(0, 200))];
  return fields.length < 2 || fields.length > 3 || Number.isNaN(spelledNumber(fields[fields.length - 1]));
}

/** Reads the current line into `row`, which has one place for each of the named columns. */
export function readRow(lines: Lines, numerals: Numerals, columns: string[], row: Float64Array): void {
  if (readPlainRow(lines, row)) return;
  const expected = `a row here has ${columns.length} values (${columns.join(', ')})`;
  let count = 0;
  for (const field of fieldsOf(lines.current)) {
    if (count === columns.length) throw lines.error(`${expected}, but this one has more`);
    row[count] = numerals.read(field, lines.number, `the ${columns[count]}`);
    count++;
  }
  if (count < columns.length) throw lines.error(`${expected}, but this one has ${count}`);
}

/** The fast path, with no allocation: unsigned decimals between spaces or tabs. False for all else. */
function readPlainRow({ text, start, end }: Lines, row: Float64Array): boolean {
  let count = 0;
  for (let at = start; at < end; at++) {
    let code = text.charCodeAt(at);
    if (isBlank(code)) continue;
    const first = at;
    let digits = 0;
    let scale = 0;
    for (; at < end; code = text.charCodeAt(++at)) {
      if (isDigit(code)) {
        digits = digits * 10 + (code - 48);
        scale *= 10;
      } else if (code === POINT && scale === 0 && at > first) scale = 1;
      else if (isBlank(code)) break;
      else return false;
    }
    // Three decimals may be a thousands group, which Numerals must see.
    if (count === row.length || at - first > EXACT_DIGITS || scale === 1000) return false;
    row[count++] = scale > 1 ? digits / scale : digits;
  }
  return count === row.length;
}

function isBlank(code: number): boolean {
  return code === TAB || code === SPACE || code === RETURN;
}
