import { latexText } from './latex-text.js';

/**
 * Widths in ems of Computer Modern at 7 pt, rounded up; the first match counts. No usual text font is wider, so what
 * fits by these also fits in Times or Libertine.
 */
const EMS: readonly (readonly [RegExp, number])[] = [
  [/[\daog–]/, 0.57],
  [/[.,:;'!il|[\]]/, 0.34],
  [/[ fj_-]/, 0.39],
  [/[()rstI]/, 0.46],
  [/[cez†‡§?]/, 0.54],
  [/[bdhknpquvxyJS/*°]/, 0.63],
  [/[mMW%#&—…]/, 1.15],
];
const OTHER_EMS = 0.9;
const BOLD_WIDENING = 1.15;
/** Of a character that is printed as its code point. */
const CODE_POINT_EMS = 6.5;

const widths = new Map<string, number>();

function characterEms(character: string): number {
  let ems = widths.get(character);
  if (ems === undefined) {
    const listed = EMS.find(([pattern]) => pattern.test(character))?.[1];
    ems = latexText(character).includes('U+') ? CODE_POINT_EMS : (listed ?? OTHER_EMS);
    widths.set(character, ems);
  }
  return ems;
}

/** The width of plain text once LaTeX has set it, in ems. */
export function emsOf(text: string, bold: boolean = false): number {
  let ems = 0;
  for (const character of text) ems += characterEms(character);
  return bold ? BOLD_WIDENING * ems : ems;
}

export function widestEms(texts: readonly string[], bold: boolean = false): number {
  return texts.reduce((most, text) => Math.max(most, emsOf(text, bold)), 0);
}

/** Breaks text into lines of at most `ems`: at spaces, in a word that is too long after `_` or `-`, and else anywhere. */
export function linesWithin(text: string, ems: number): string[] {
  const fits = (piece: string): boolean => emsOf(piece.trimEnd()) <= ems;
  if (fits(text)) return [text];
  const pieces = text
    .split(/(?<= )/)
    .flatMap((word) => (fits(word) ? [word] : word.split(/(?<=[_-])/)))
    .flatMap((part) => (fits(part) ? [part] : [...part]));
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length > 0 && fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}
