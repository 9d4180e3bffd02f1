import { mean, sampleStandardDeviation } from 'simple-statistics';
import { tInterval } from './intervals.js';

export interface Summary {
  readonly mean: number;
  /** The sample standard deviation and the 95% t interval of the mean need two values. */
  readonly sd: number | null;
  readonly ciLow: number | null;
  readonly ciHigh: number | null;
  readonly min: number;
  readonly q1: number;
  readonly median: number;
  readonly q3: number;
  readonly max: number;
}

/** Of one value or more. Their order has no effect, not even on the last digit. */
export function summarise(values: readonly number[]): Summary {
  const sorted = values.toSorted((a, b) => a - b);
  const n = sorted.length;
  const [min, max] = [sorted[0], sorted[n - 1]];
  // A sum of equal values rounds, which would give a constant sample a spread.
  const centre = min === max ? min : mean(sorted);
  const sd = n < 2 ? null : min === max ? 0 : sampleStandardDeviation(sorted);
  const interval = sd === null ? null : tInterval(centre, { variance: (sd * sd) / n, freedom: n - 1 }, 0.05);
  return {
    mean: centre,
    sd,
    ciLow: interval?.low ?? null,
    ciHigh: interval?.high ?? null,
    min,
    q1: quantile(sorted, 0.25),
    median: quantile(sorted, 0.5),
    q3: quantile(sorted, 0.75),
    max,
  };
}

/** R's default quantile (type 7) of values in ascending order. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}
