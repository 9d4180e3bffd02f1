/**
 * An objective is a long sum, whose last digits depend on the order of its terms: a tour and its reverse
 * can differ in the 16th digit. The absolute part covers a profit and a rent that nearly cancel.
 */
const RELATIVE = 1e-12;
const ABSOLUTE = 1e-10;

/** The most by which two objectives of about this size can differ through round-off alone. */
export function roundOffAt(size: number): number {
  return ABSOLUTE + RELATIVE * Math.abs(size);
}

/** Whether two objectives differ by round-off at most. Sums of whole numbers have none. */
export function sameObjective(a: number, b: number): boolean {
  if (a === b) return true;
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return false;
  return Math.abs(a - b) <= roundOffAt(Math.min(Math.abs(a), Math.abs(b)));
}

/**
 * The objectives of one instance in their order, with those that differ by round-off alone made exactly
 * equal, so that ranks and tests see a tie. Each group takes the value of its smallest member.
 */
export function mergeRoundOff(values: ArrayLike<number>): number[] {
  const sorted = Float64Array.from(values).sort();
  const replacements = new Map<number, number>();
  for (let k = 1, smallest = sorted[0]; k < sorted.length; k++) {
    if (!sameObjective(smallest, sorted[k])) smallest = sorted[k];
    else if (sorted[k] !== smallest) replacements.set(sorted[k], smallest);
  }
  return Array.from(values, (value) => replacements.get(value) ?? value);
}
