import { tQuantile, tTails } from './distributions.js';

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** The uncertainty of an estimate: its squared standard error, and the degrees of freedom of that. */
export interface StandardError {
  readonly variance: number;
  readonly freedom: number;
}

/** The standard error of a value that does not depend on chance. */
export const NO_ERROR: StandardError = { variance: 0, freedom: Infinity };

/** Of a sum or difference of independent estimates, with Welch and Satterthwaite's degrees of freedom. */
export function errorOfSum(terms: readonly StandardError[]): StandardError {
  const variance = terms.reduce((sum, term) => sum + term.variance, 0);
  if (variance === 0) return NO_ERROR;
  const shares = terms.reduce((sum, term) => sum + (term.variance / variance) ** 2 / term.freedom, 0);
  return { variance, freedom: 1 / shares };
}

/** The t interval that misses the true value with chance `alpha`. */
export function tInterval(estimate: number, { variance, freedom }: StandardError, alpha: number): Interval {
  const reach = variance === 0 ? 0 : tQuantile(1 - alpha / 2, freedom) * Math.sqrt(variance);
  return { low: estimate - reach, high: estimate + reach };
}

/** The two-sided p-value of the t test that goes with `tInterval`. */
export function tTest(estimate: number, { variance, freedom }: StandardError): number {
  return estimate === 0 ? 1 : tTails(estimate / Math.sqrt(variance), freedom);
}
