import stringWidth from 'string-width';

/** In terminal columns. Most text has one to a character, and that is much quicker to see than to measure. */
export function widthOf(text: string): number {
  return /^[ -~±†‡§°–−]*$/.test(text) ? text.length : stringWidth(text);
}

/**
 * Breaks at spaces, in a word that is too long after `_` or `-`, and failing that anywhere. The library
 * wrap-ansi cannot break an instance's name in that way, and prints a large sweep seven times more slowly.
 */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const pieces = text
    .split(/(?<= )/)
    .flatMap((word) => (widthOf(word.trimEnd()) > width ? word.split(/(?<=[_-])/) : [word]))
    .flatMap((part) => (widthOf(part.trimEnd()) > width ? [...part] : [part]));
  const lines = [''];
  for (const piece of pieces) {
    const line = lines[lines.length - 1];
    if (line !== '' && widthOf((line + piece).trimEnd()) > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

/** The narrowest width, of at least `least`, at which a heading takes three lines and no word is cut. */
export function headingWidth(heading: string, least: number, most: number): number {
  const longestWord = Math.max(...heading.split(/ |(?<=[_-])/).map(widthOf));
  let width = Math.min(most, Math.max(least, longestWord));
  while (width < most && wrap(heading, width).length > 3) width++;
  return width;
}
