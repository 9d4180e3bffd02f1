import { OptionError } from '../../problem/input-error.js';

/** A number of TeX points, or a length with its unit, such as "347pt", "12.2cm", "122mm" or "7in". */
export type Length = number | string;

/** The text block of a paper. Its lengths are in TeX points. */
export interface Page {
  readonly width: number;
  readonly height: number;
  /** Equal to `width` where the page has one column. */
  readonly columnWidth: number;
}

const POINTS_PER_UNIT = { pt: 1, in: 72.27, cm: 72.27 / 2.54, mm: 72.27 / 25.4 };
const WIDTHS = { min: 140, max: 2000 };

/** Just under the text widths of acmart's sigconf, 506 pt, and of IEEEtran, 516 pt. */
const DEFAULT_WIDTH = 505;
/** The text heights of IEEEtran and of acmart's sigconf, by the width that tells them apart. */
const HEIGHTS = [
  { minWidth: 515, height: 670 },
  { minWidth: DEFAULT_WIDTH, height: 626 },
];
/** The text of `article` and llncs is at least this high. */
const SHORT_PAGE = 541;
/** No usual class sets lines this long in one column. A two-column `article` is 469 pt wide. */
const MIN_TWO_COLUMNS = 460;
const COLUMN_GAP = 24;

/** The page whose text has this width. The usual classes of that width give its height and its columns. */
export function pageOf(textWidth: Length = DEFAULT_WIDTH): Page {
  const width = pointsOf(textWidth, 'pageWidth');
  return {
    width,
    height: HEIGHTS.find(({ minWidth }) => width >= minWidth)?.height ?? SHORT_PAGE,
    columnWidth: width >= MIN_TWO_COLUMNS ? (width - COLUMN_GAP) / 2 : width,
  };
}

/** `option` is the name under which the user gave the length. */
export function pointsOf(length: Length, option: string): number {
  const [, number, unit = 'pt'] = /^(\d+\.?\d*|\.\d+) ?(pt|in|cm|mm)?$/.exec(String(length).trim()) ?? [];
  const points = Number(number) * POINTS_PER_UNIT[unit as keyof typeof POINTS_PER_UNIT];
  if (points >= WIDTHS.min && points <= WIDTHS.max) return points;
  throw new OptionError(
    option,
    `must be a length from ${WIDTHS.min}pt to ${WIDTHS.max}pt, such as 347pt, 12.2cm or 7in, not "${length}".`,
  );
}
