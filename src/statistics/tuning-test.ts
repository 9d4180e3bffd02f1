/** The closing test of a tuning: the tuned setting against the defaults, on instances and seeds that chose neither. */
import { mean, sum } from 'simple-statistics';
import { tInterval } from './intervals.js';
import { compareMeans, outcomeOf, type SeededScores } from './mean-comparison.js';

/** The runs of both settings on one test instance. */
export interface TestInstance {
  readonly citySet: number;
  /** What gaps are measured from. Without one, it is the best of these runs. */
  readonly reference: number | null;
  /** The solver may ignore its seed here, so identical repeats are one observation. */
  readonly seedless: boolean;
  /** A failed run has no objective. */
  readonly pairs: readonly {
    readonly seed: number;
    readonly tuned: number | null;
    readonly defaults: number | null;
  }[];
}

export interface TestFigures {
  readonly alpha: number;
  /** The pairs of runs that both finished. Every figure below is of these alone, and null without any. */
  readonly pairs: number;
  readonly tunedFailures: number;
  readonly defaultFailures: number;
  /** Mean gaps over the instances. Null where an instance's reference is 0. */
  readonly tunedGapPercent: number | null;
  readonly defaultGapPercent: number | null;
  /** The confidence interval, at 1 − alpha, of the defaults' gap less the tuned setting's. */
  readonly gainLow: number | null;
  readonly gainHigh: number | null;
  readonly p: number;
  readonly outcome: 'better' | 'worse' | 'undecided';
  /** What one observation is. Null where there are too few for any difference to be significant. */
  readonly testedOver: 'seeds' | 'city-sets' | null;
}

type Side = 'tuned' | 'defaults';

/** A setting that failed more often than the other is not called better. `sign` is 1 where higher is better, else −1. */
export function compareWithDefaults(
  instances: readonly TestInstance[],
  sign: number,
  alpha: number,
): TestFigures {
  const failures = (side: Side): number =>
    sum(instances.map(({ pairs }) => pairs.filter((pair) => pair[side] === null).length));
  const [tunedFailures, defaultFailures] = [failures('tuned'), failures('defaults')];
  const shared = instances.flatMap(({ citySet, reference, seedless, pairs }) => {
    const finished = pairs.filter(({ tuned, defaults }) => tuned !== null && defaults !== null);
    if (finished.length === 0) return [];
    const scoresOf = (side: Side): SeededScores => {
      const values = finished.map((pair) => sign * (pair[side] as number));
      const fixed = seedless && values.every((value) => value === values[0]);
      return { seeds: finished.map(({ seed }) => seed), values, fixed };
    };
    const [a, b] = [scoresOf('tuned'), scoresOf('defaults')];
    const scores = [...a.values, ...b.values];
    const top = reference === null ? Math.max(...scores) : sign * reference;
    const size = Math.abs(top) || Math.max(...scores.map(Math.abs)) || 1;
    return { a, b, citySet, top, scale: 100 / size };
  });
  const counts = {
    alpha,
    pairs: sum(shared.map(({ a }) => a.values.length)),
    tunedFailures,
    defaultFailures,
  };
  const hasGaps = shared.length > 0 && shared.every(({ top }) => top !== 0);
  const meanGap = (side: 'a' | 'b'): number | null =>
    hasGaps ? mean(shared.map((each) => each.scale * (each.top - mean([...each[side].values])))) : null;
  const comparison = shared.length > 0 ? compareMeans(shared, true) : null;
  const outcome = comparison ? outcomeOf(comparison, alpha) : 'untested';
  const interval =
    hasGaps && comparison?.error ? tInterval(comparison.difference, comparison.error, alpha) : null;
  const better = outcome === 'better' && tunedFailures <= defaultFailures;
  const worse = outcome === 'worse' && defaultFailures <= tunedFailures;
  return {
    ...counts,
    tunedGapPercent: meanGap('a'),
    defaultGapPercent: meanGap('b'),
    gainLow: interval?.low ?? null,
    gainHigh: interval?.high ?? null,
    p: comparison?.p ?? 1,
    outcome: better ? 'better' : worse ? 'worse' : 'undecided',
    testedOver: comparison && outcome !== 'untested' ? comparison.errorOver : null,
  };
}
