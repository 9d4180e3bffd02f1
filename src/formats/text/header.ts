import type { InputError } from '../../problem/input-error.js';
import { fileError, quoted } from './file-error.js';
import type { Lines } from './lines.js';
import type { Numerals } from './numerals.js';
import { bare } from './rows.js';

const KEYS = [
  'TYPE',
  'DIMENSION',
  'EDGE_WEIGHT_TYPE',
  'EDGE_WEIGHT_FORMAT',
  'NUMBER OF ITEMS',
  'CAPACITY OF KNAPSACK',
  'MIN SPEED',
  'MAX SPEED',
  'RENTING RATIO',
  'MAX TIME',
  'DROPPING RATE',
] as const;

const KEYS_OF_VARIANTS: readonly string[] = ['MAX TIME', 'DROPPING RATE'];
const OTHER_KEY = /^([a-z][\w -]*)[:=](.*)$/is;
/** These describe an instance, and are no part of it. */
const DESCRIPTIVE_KEY =
  /^((problem[ _]+)?name|comment|(knapsack|display)[ _]+data[ _]+type|node[ _]coord[ _]type)\s*$/i;

export type Key = (typeof KEYS)[number];

/** A key in any letter case, with spaces or underscores. It may lack its colon where it cannot be a title. */
const KEY_PATTERNS = KEYS.map((key) => {
  const words = key.replace(/[ _]/g, '[\\s_,;]+');
  const value = key.startsWith('EDGE') ? '' : '(?=[-.\\d])';
  return new RegExp(`^${words}([\\s,;"]*[:=]|[\\s,;"]+${value})`, 'i');
});

/** The name of the section that a line opens, such as ITEMS_SECTION or EOF; otherwise null. */
export function sectionOf(line: string): string | null {
  // Some copies of TSPLIB's linhp318 write this section's name as a key.
  if (/^fixed_edges\W*$/i.test(bare(line))) return 'FIXED_EDGES_SECTION';
  const name = /^(?:[a-z]+[\s_,;]){1,4}section\b|^eof$/i.exec(bare(line))?.[0];
  return name === undefined || /^(comment|name)/i.test(name) ? null : name.toUpperCase().replace(/\W/g, '_');
}

/** Steps over an EOF line, and throws if data follows it, as it does where two files were joined. */
export function expectEnd(lines: Lines): void {
  for (; !lines.done; lines.advance()) {
    if (!lines.atWords || (sectionOf(lines.current) ?? 'EOF') !== 'EOF')
      throw lines.error('there is more data after EOF; give it a file of its own, or remove it');
  }
}

/** The `KEY: value` lines of a TSPLIB-style file, in any order. Keys that decide nothing are passed over. */
export class Header {
  private readonly entries: Map<Key, { value: string; line: number }> = new Map();

  /** The `KEY: value` lines that mean nothing to the TTP, by their key in capitals. */
  readonly others: Map<string, string> = new Map();

  constructor(
    private readonly lines: Lines,
    private readonly numerals: Numerals,
  ) {}

  /** Takes in lines up to the next section, row of numbers or the end. */
  read(): void {
    const lines = this.lines;
    for (; !lines.done && lines.atWords && sectionOf(lines.current) === null; lines.advance()) {
      const line = bare(lines.current);
      const index = KEY_PATTERNS.findIndex((pattern) => pattern.test(line));
      const [, key, rest = ''] =
        index >= 0
          ? [line, KEYS[index], line.replace(KEY_PATTERNS[index], '')]
          : (OTHER_KEY.exec(line) ?? []);
      if (key === undefined) continue;
      const value = bare(rest.split('#', 1)[0]);
      if (index >= 0) this.set(KEYS[index], value);
      if (index < 0 ? !DESCRIPTIVE_KEY.test(key) : KEYS_OF_VARIANTS.includes(key))
        this.others.set(key.trim().toUpperCase().replace(/\s+/g, ' '), value);
    }
  }

  has(key: Key): boolean {
    return this.entries.has(key);
  }

  /** The value's first word, in capitals. */
  word(key: Key): string {
    return this.entry(key)
      .value.split(/[\s,;]/, 1)[0]
      .toUpperCase();
  }

  nonNegative(key: Key): number {
    const { value, line } = this.entry(key);
    const number = this.numerals.read(value, line, key);
    if (number < 0) throw this.error(key, 'must not be negative');
    return number;
  }

  count(key: Key, least: number, limit: number, of: string): number {
    const count = this.nonNegative(key);
    if (!Number.isInteger(count) || count < least)
      throw this.error(key, `must be a whole number of at least ${least}`);
    if (count > limit) throw this.error(key, `the limit is ${limit.toLocaleString('en')} ${of}`);
    return count;
  }

  error(key: Key, objection: string): InputError {
    return this.errorAt(key, `${key} is ${quoted(this.entry(key).value)}, but ${objection}`);
  }

  /** An error at the key's line. */
  errorAt(key: Key, cause: string): InputError {
    return fileError(this.lines.path, this.entry(key).line, cause);
  }

  private set(key: Key, value: string): void {
    const earlier = this.entries.get(key);
    if (earlier === undefined) this.entries.set(key, { value, line: this.lines.number });
    else if (earlier.value !== value)
      throw this.lines.error(`${key} is given again, with another value than on line ${earlier.line}`);
  }

  private entry(key: Key): { value: string; line: number } {
    const entry = this.entries.get(key);
    if (entry === undefined) throw fileError(this.lines.path, null, `the header has no ${key} line`);
    return entry;
  }
}
