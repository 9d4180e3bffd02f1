import stringWidth from 'string-width';

/** The width of a text, in the unit of the medium that it is set in. */
export type TextWidth = (text: string) => number;

/** Where a line may break, the best place first: at a space outside brackets, at any space, after `_` or `-`, anywhere. */
const BREAKS: readonly RegExp[] = [
  /(?<= )(?![^()[\]]*[)\]])/,
  /(?<= )/,
  /(?<=[_-])(?<!(?:^|[([=])-)/,
  /(?:)/u,
];

/** In terminal columns. Most text has one column to a character, which is much quicker to see than to measure. */
export function terminalWidth(text: string): number {
  return /^[ -~±†‡§°–−]*$/.test(text) ? text.length : stringWidth(text);
}

/**
 * Breaks a text into lines of at most `width`. The library wrap-ansi measures only terminals, and cannot break an
 * instance's name at its underscores.
 */
export function wrap(text: string, width: number, measure: TextWidth = terminalWidth): string[] {
  const fits = (piece: string): boolean => measure(piece.trimEnd()) <= width;
  if (measure(text) <= width) return [text];
  let pieces = [text];
  for (const place of BREAKS) pieces = pieces.flatMap((piece) => (fits(piece) ? piece : piece.split(place)));
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length > 0 && fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

/** The narrowest width from `min` to `max` at which a heading takes at most `lines`, with its words and brackets whole. */
export function headingWidth(
  heading: string,
  min: number,
  max: number,
  measure: TextWidth = terminalWidth,
  lines: number = 3,
): number {
  const words = heading
    .split(BREAKS[0])
    .flatMap((word) => (/[([]/.test(word) ? word : word.split(BREAKS[2])));
  let width = Math.min(max, Math.max(min, ...words.map((word) => measure(word.trimEnd()))));
  while (width < max && wrap(heading, width, measure).length > lines) width++;
  return width;
}
