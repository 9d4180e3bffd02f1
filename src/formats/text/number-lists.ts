import { MAX_ITEMS } from '../limits.js';
import { fileError, quoted } from './file-error.js';
import type { Lines } from './lines.js';
import { spelledNumber } from './numerals.js';

/** Whole numbers from a file, each with its line. */
export interface NumberList {
  readonly values: number[];
  readonly lines: number[];
  /** Where the list begins, which an empty list has too. */
  readonly line: number;
}

const TOKEN = /[[\](){}]|[^\s,;|"'[\](){}]+/g;

export function emptyList(line: number): NumberList {
  return { values: [], lines: [], line };
}

/** Appends the whole numbers of the current line, however they are parted. */
export function appendLine(lines: Lines, list: NumberList): NumberList {
  for (const token of tokens(lines)) append(lines, list, token);
  return list;
}

/**
 * The first `most` lists that remain in the file. A list is what a pair of brackets holds, over any
 * number of lines, or else a line.
 */
export function readLists(lines: Lines, most: number): NumberList[] {
  const lists: NumberList[] = [];
  let bracketed: NumberList | null = null;
  for (; !lines.done; lines.advance()) {
    let plain: NumberList | null = null;
    for (const token of tokens(lines)) {
      const opens = '[({'.includes(token);
      if (bracketed === null && (opens || plain === null)) {
        if (lists.length === most) return lists;
        const list = emptyList(lines.number);
        lists.push(list);
        plain = opens ? null : list;
        bracketed = opens ? list : null;
        if (opens) continue;
      }
      if (bracketed !== null && '])}'.includes(token)) bracketed = null;
      else append(lines, lists[lists.length - 1], token);
    }
  }
  if (bracketed !== null)
    throw fileError(lines.path, bracketed.line, 'the file is cut short: this list has no closing bracket');
  return lists;
}

function* tokens(lines: Lines): Generator<string> {
  for (const [token] of lines.current.matchAll(TOKEN)) {
    if (token.startsWith('#')) return;
    yield token;
  }
}

function append(lines: Lines, list: NumberList, token: string): void {
  const value = spelledNumber(token);
  if (!Number.isSafeInteger(value)) throw lines.error(`${quoted(token)} is not a whole number`);
  if (list.values.length === MAX_ITEMS) throw lines.error('this list is longer than any instance allows');
  list.values.push(value);
  list.lines.push(lines.number);
}
