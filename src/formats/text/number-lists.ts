import { fileError, quoted } from './file-error.js';
import { MAX_ITEMS, MAX_LISTS } from './limits.js';
import { COMMENT, isDigit, type Lines } from './lines.js';
import { spelledNumber } from './numerals.js';

/** Whole numbers from a file, each with its line. */
export interface NumberList {
  readonly values: number[];
  readonly lines: number[];
  /** Where the list begins, which an empty list has too. */
  readonly line: number;
  /** The bracket that opens it, if one does. */
  bracket?: string;
  /** The part of a solution that words before it announce, as in `tour: 1 3 2`. */
  label?: 'tour' | 'items';
  /** Whether an empty line or a comment separates it from the list before. */
  afterGap?: boolean;
}

const TOKEN = /[[\](){}]|[^\s,;|"'[\](){}]+/g;
const LABEL =
  /^[\s"]*(?:(?<tour>(?:tsp[ _])?(?:tour|route))|(?:pi|pa)ck(?:ing|ed)(?:[ _]?(?:plan|items))?|plan|items)[\s"]*[:=]/i;

export function emptyList(line: number): NumberList {
  return { values: [], lines: [], line };
}

/** The values of all the lists, as one list. */
export function joinLists(lists: NumberList[]): NumberList {
  const values = lists.flatMap((list) => list.values);
  return { values, lines: lists.flatMap((list) => list.lines), line: lists[0]?.line ?? 1 };
}

export function hasLabel(line: string): boolean {
  return LABEL.test(line);
}

/** Appends the whole numbers of the current line, however they are separated. */
export function appendLine(lines: Lines, list: NumberList): NumberList {
  for (const token of tokens(lines.current)) append(lines, list, token);
  return list;
}

/** The lists that remain in the file. A list is what a pair of brackets holds, over any number of lines, or else a line. */
export function readLists(lines: Lines): NumberList[] {
  const lists: NumberList[] = [];
  let lastLine = lines.number;
  /** The list that takes the next value. */
  let open = null as NumberList | null;
  const begin = (): NumberList => {
    if (lists.length === MAX_LISTS) throw lines.error('the file has more lists than any solution needs');
    const list = { ...emptyList(lines.number), afterGap: lines.number > lastLine + 1 };
    lists.push(list);
    return list;
  };
  for (; !lines.done; lastLine = lines.number, lines.advance()) {
    const label: RegExpExecArray | null = open?.bracket ? null : LABEL.exec(lines.current);
    if (label) open = Object.assign(begin(), { label: label.groups?.tour ? 'tour' : 'items' } as const);
    const text = lines.current.slice(label?.[0].length ?? 0);
    for (const token of tokens(text)) {
      if ('[({'.includes(token)) {
        if (open?.bracket)
          throw lines.error(`a list opens here, but that of line ${open.line} is not closed`);
        if (open === null || open.values.length > 0) open = begin();
        open.bracket = token;
      } else if ('])}'.includes(token)) {
        // A writer that cuts the last comma off a list cuts the opening bracket off an empty one.
        if (!open?.bracket && /[^\s,;"]/.test(text.replace(token, '')))
          throw lines.error(`the list has no opening bracket for this "${token}"`);
        (open ?? begin()).bracket ??= token;
        open = null;
      } else {
        open ??= begin();
        append(lines, open, token);
      }
    }
    if (open && !open.bracket && open.values.length > 0) open = null;
  }
  if (open?.bracket)
    throw fileError(lines.path, open.line, 'the file is cut short: this list has no closing bracket');
  return lists;
}

function* tokens(text: string): Generator<string> {
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith('#') && token.search(COMMENT) === 0) return;
    yield token;
  }
}

function append(lines: Lines, list: NumberList, token: string): void {
  // A front on a large instance is millions of flags, so one digit is read without a pattern.
  const code = token.charCodeAt(0);
  const value = token.length === 1 && isDigit(code) ? code - 48 : spelledNumber(token);
  if (!Number.isSafeInteger(value)) {
    const form = Number.isNaN(value)
      ? '; write the tour and the items as lists, such as [1,3,2] and [2]'
      : '';
    throw lines.error(`${quoted(token)} is not a whole number${form}`);
  }
  if (list.values.length === MAX_ITEMS) throw lines.error('this list is longer than any instance allows');
  list.values.push(value);
  list.lines.push(lines.number);
}
