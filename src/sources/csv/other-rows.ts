import { holdsNumber, isMissing } from './numbers.js';
import type { Row } from './sheet.js';

const TOTAL = /^((grand |sub)?totals?|sum|averages?|avg|means?|median|wins)([ .:(][^_]*)?$/i;
const NOTE = /^([#*†‡] |(sources?|notes?):)/i;

/** Whether a row is a subheading, a footnote, a total or a line of units. `instance` is the position of that column. */
export function isNoResult({ cells }: Row, instance: number): boolean {
  const [first, ...rest] = cells.filter((cell) => cell !== '');
  const name = cells[instance] ?? '';
  if (NOTE.test(first) || TOTAL.test(name || first)) return true;
  if (holdsNumber(first) || rest.some((cell) => /\d/.test(cell) || isMissing(cell))) return false;
  // A single word with something beside it is an instance, whose faulty values must be refused.
  return rest.length === 0 || name === '' || /\s/.test(name);
}
