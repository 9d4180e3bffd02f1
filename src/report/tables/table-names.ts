/** In the order of a report. */
export const TABLE_NAMES = [
  'summary',
  'best',
  'gaps',
  'rdi',
  'baseline',
  'ranks',
  'sweep',
  'effects',
  'wins',
  'details',
  'pairwise',
] as const;

export type TableName = (typeof TABLE_NAMES)[number];
