import { wrap } from '../../line-breaking.js';
import { printable } from '../../wording.js';

/** In pixels, like every size and width here. */
export const FONT_SIZE = 12;
/** No type in a figure is smaller. A PDF sets it at 7 pt. */
export const SMALL_FONT_SIZE = 11;
/** The size of a pixel on paper, in TeX points. */
export const PRINTED_PIXEL: number = 7.08 / SMALL_FONT_SIZE;
export const LINE_HEIGHT = 13;
const MAX_LABEL_WIDTH = 330;
/** A label is shortened only where it would take more than about this many lines. */
const LABEL_LINES = 2;

/**
 * No font is at hand to measure with. These are the widths in DejaVu Sans, rounded up: Linux falls back on it, and it
 * is wider than Helvetica and Arial. In ems; the first match counts.
 */
const EMS: readonly (readonly [RegExp, number])[] = [
  [/[ .,:;|'/\\ijlI]/, 0.34],
  [/[-()[\]!frt]/, 0.42],
  [/[mMW%@…\u2e80-\u{10ffff}]/u, 1],
  [/[a-vx-z\d_]/, 0.64],
];
const OTHER_EMS = 0.84;

function characterWidth(character: string): number {
  return FONT_SIZE * (EMS.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER_EMS);
}

/** The width of the widest text, or 0 if there is none. */
export function textWidth(texts: readonly string[]): number {
  const widths = texts.map((text) =>
    [...text].reduce((sum, character) => sum + characterWidth(character), 0),
  );
  return Math.ceil(widths.reduce((a, b) => Math.max(a, b), 0));
}

export function linesOf(text: string, room: number, size: number = FONT_SIZE): string[] {
  return wrap(printable(text), (room * FONT_SIZE) / size, (piece) => textWidth([piece]));
}

/** Cuts a label down to `room`. It loses its middle, since the labels of a sweep differ at their ends. */
export function shortened(label: string, room: number = MAX_LABEL_WIDTH): string {
  const whole = printable(label);
  if (textWidth([whole]) <= room) return whole;
  const start = `${leading([...whole], room / 4).join('')}…`;
  const end = leading([...whole].reverse(), room - textWidth([start])).reverse();
  return start + end.join('');
}

/** As many of the first characters as fit into `room`. */
function leading(characters: readonly string[], room: number): string[] {
  let used = 0;
  return characters.filter((character) => {
    used += characterWidth(character);
    return used <= room;
  });
}

/** Shortens each label to `room`, but keeps those whole that would then read the same. */
export function shortenedApart(labels: readonly string[], room: number = MAX_LABEL_WIDTH): string[] {
  const short = labels.map((label) => shortened(label, room));
  const counts = new Map<string, number>();
  for (const text of short) counts.set(text, (counts.get(text) ?? 0) + 1);
  return short.map((text, k) => (counts.get(text) === 1 ? text : printable(labels[k])));
}

/** The label of a setting, and the marks of its caveats, which follow it and are never cut off. */
export interface Label {
  readonly label: string;
  readonly mark: string;
}

/** The lines of each label with its mark, each at most `room` wide. Labels that differ stay different. */
export function labelLines(labels: readonly Label[], room: number): string[][] {
  const texts = shortenedApart(
    labels.map(({ label }) => label),
    LABEL_LINES * room,
  );
  return texts.map((text, k) => linesOf(text + labels[k].mark, room));
}

/** The height of a row that holds the tallest of these labels. */
export function rowHeightFor(labels: readonly (readonly string[])[]): number {
  return LINE_HEIGHT * Math.max(1, ...labels.map((lines) => lines.length)) + 6;
}
