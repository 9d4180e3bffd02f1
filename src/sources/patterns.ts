import picomatch from 'picomatch';
import { OptionError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';

/** What one option chooses among. */
export interface Choices {
  readonly option: string;
  readonly noun: string;
  /** For each member, the names that it answers to. Messages list the first. */
  readonly names: readonly (readonly string[])[];
  /** The members that a pattern means in another way, asked where it is no member's name. */
  otherwise(pattern: string): number[];
}

/** The indices that match, in the order of the patterns. A pattern that starts with `!` leaves its matches out. */
export function choose(patterns: readonly string[], choices: Choices): number[] {
  const kept: number[][] = [];
  const dropped = new Set<number>();
  for (const pattern of patterns.flatMap((given) => parts(given, choices))) {
    const literal = matches(pattern, choices);
    const excludes = literal.length === 0 && pattern.startsWith('!');
    const found = excludes ? matches(pattern.slice(1), choices) : literal;
    if (found.length === 0) {
      const advice = didYouMean(
        pattern.replace(/^!/, ''),
        choices.names.map(([name]) => name),
      );
      throw new OptionError(choices.option, `no ${choices.noun} matches "${pattern}". ${advice}`);
    }
    if (excludes) for (const index of found) dropped.add(index);
    else kept.push(found);
  }
  const chosen = [...new Set(kept.length > 0 ? kept.flat() : choices.names.keys())].filter(
    (index) => !dropped.has(index),
  );
  if (chosen.length === 0) throw new OptionError(choices.option, `it leaves out every ${choices.noun}.`);
  return chosen;
}

/** "a,b" is two patterns, unless it matches as a whole: a label may have a comma in it. */
function parts(given: string, choices: Choices): string[] {
  const isWhole = matches(given, choices).length > 0 || matches(given.replace(/^!/, ''), choices).length > 0;
  return isWhole ? [given] : given.split(/,(?![^{]*\})/).map((part) => part.trim());
}

/** A name comes before a glob, so that `CS2SA*` is the solver of that name where there is one. */
function matches(pattern: string, { names, otherwise }: Choices): number[] {
  if (pattern === '') return [];
  const where = (test: (name: string) => boolean): number[] =>
    names.flatMap((own, index) => (own.some(test) ? [index] : []));
  const shown = names.findIndex(([name]) => name === pattern);
  const named = shown >= 0 ? [shown] : where((name) => name === pattern);
  if (named.length > 0) return named;
  const others = otherwise(pattern);
  return others.length > 0 ? others : where(globMatcher(pattern));
}

/** Only `*`, `?`, `[…]` and `{a,b}` are special. A slash or a dot in a name is a character like any other. */
function globMatcher(pattern: string): (name: string) => boolean {
  const plain = (text: string): string =>
    text.replace(/[/\\()|+!@^$"]|^\./g, (sign) => String.fromCharCode(0xe000 + sign.charCodeAt(0)));
  const isMatch = picomatch(plain(pattern), { dot: true });
  return (name) => isMatch(plain(name));
}
