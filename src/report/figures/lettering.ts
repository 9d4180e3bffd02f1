import { printable } from '../wording.js';

/** In pixels, like every size and width here. */
export const FONT_SIZE = 12;
/** No type in a figure is smaller. A PDF sets it at 7 pt. */
export const SMALL_FONT_SIZE = 11;
const WIDEST_LABEL = 330;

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

/** The width of the widest label, or 0 if there is none. */
export function textWidth(labels: readonly string[]): number {
  const widths = labels.map((label) =>
    [...label].reduce((sum, character) => sum + characterWidth(character), 0),
  );
  return Math.ceil(widths.reduce((a, b) => Math.max(a, b), 0));
}

/** Cuts a label down to `room`. It loses its middle, since the labels of a sweep differ at their ends. */
export function shortened(label: string, room: number = WIDEST_LABEL): string {
  const whole = printable(label);
  if (textWidth([whole]) <= room) return whole;
  const start = `${leading([...whole], room / 4).join('')}…`;
  return (
    start +
    leading([...whole].reverse(), room - textWidth([start]))
      .reverse()
      .join('')
  );
}

/** Breaks a sentence at its spaces into lines that fit `room`. */
export function brokenLines(sentence: string, room: number): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth([longer]) <= room) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, room));
  }
  return lines;
}

/** As many of the first characters as fit into `room`. */
function leading(characters: readonly string[], room: number): string[] {
  let used = 0;
  return characters.filter((character) => {
    used += characterWidth(character);
    return used <= room;
  });
}
