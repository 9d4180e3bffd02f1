import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';

/** Stands after a `_` or `-` at which a long name may break. The library breaks at spaces only. */
const SOFT_BREAK = '\u200b ';

/** In terminal columns. Most text has one to a character, and that is much quicker to see than to measure. */
export function widthOf(text: string): number {
  return /^[ -~±†‡§°–−]*$/.test(text) ? text.length : stringWidth(text);
}

/** Breaks at spaces, in a word that is too long after `_` or `-`, and failing that anywhere. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const breakable = text.replace(/\S+/g, (word) =>
    widthOf(word) > width ? word.replace(/[_-](?=.)/g, `$&${SOFT_BREAK}`) : word,
  );
  return wrapAnsi(breakable, width, { hard: true })
    .replace(/\u200b ?/g, '')
    .split('\n');
}

/** The narrowest width, of at least `least`, at which a heading takes three lines and no word is cut. */
export function headingWidth(heading: string, least: number, most: number): number {
  const longestWord = Math.max(...heading.split(/ |(?<=[_-])/).map(widthOf));
  let width = Math.min(most, Math.max(least, longestWord));
  while (width < most && wrap(heading, width).length > 3) width++;
  return width;
}
