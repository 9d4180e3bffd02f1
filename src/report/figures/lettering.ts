import { printable } from '../wording.js';

export const FONT_SIZE = 12;
/** In pixels, like every width here. */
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

/** Of the widest of them. */
export function textWidth(labels: readonly string[]): number {
  const widths = labels.map((label) =>
    [...label].reduce((sum, character) => sum + characterWidth(character), 0),
  );
  return Math.ceil(widths.reduce((a, b) => Math.max(a, b), 0));
}

/** The end of a swept label tells it from the others, so the middle gives way. */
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

function leading(characters: readonly string[], room: number): string[] {
  let used = 0;
  return characters.filter((character) => {
    used += characterWidth(character);
    return used <= room;
  });
}
