import { mean, sampleStandardDeviation } from 'simple-statistics';
import { tQuantile } from '../../statistics/distributions.js';
import { sameObjective } from '../../statistics/round-off.js';
import { signedRank } from '../../statistics/wilcoxon.js';
import type { TuningTest } from '../../store/tuning.js';

/** The winner's and the defaults' run on one block. A failed run has no objective. */
export interface TestPair {
  readonly instance: string;
  readonly bestKnown: number | null;
  readonly tuned: number | null;
  readonly defaults: number | null;
}

type Figures = Omit<TuningTest, 'tuned' | 'defaults' | 'declaredDefaults'>;

/**
 * Tuning has helped only if the signed-rank test and the interval of the mean both say so, and the winner
 * failed no more often than the defaults. `sign` is 1 where objectives are maximised, and else −1.
 */
export function compareWithDefaults(all: readonly TestPair[], sign: number, alpha: number): Figures {
  const bestFound = new Map<string, number>();
  for (const { instance, tuned, defaults } of all) {
    for (const objective of [tuned, defaults]) {
      if (objective !== null && sign * objective >= sign * (bestFound.get(instance) ?? objective))
        bestFound.set(instance, objective);
    }
  }
  const pairs = all.flatMap(({ instance, bestKnown, tuned, defaults }) => {
    if (tuned === null || defaults === null) return [];
    const reference = bestKnown ?? (bestFound.get(instance) as number);
    const gap = (objective: number): number =>
      (100 * sign * (reference - objective)) / (Math.abs(reference) || 1);
    const gain = sameObjective(tuned, defaults) ? 0 : gap(defaults) - gap(tuned);
    return { tuned: gap(tuned), defaults: gap(defaults), gain, hasGap: reference !== 0 };
  });
  const { p, lean } = signedRank(pairs.map(({ gain }) => gain));
  const withGap = pairs.filter(({ hasGap }) => hasGap);
  const meanOf = (key: 'tuned' | 'defaults'): number | null =>
    withGap.length > 0 ? mean(withGap.map((pair) => pair[key])) : null;
  const [gainLow, gainHigh] = intervalOfMean(
    withGap.map(({ gain }) => gain),
    alpha,
  );
  const failures = (key: 'tuned' | 'defaults'): number => all.filter((pair) => pair[key] === null).length;
  const better = p < alpha && lean > 0 && (gainLow ?? 1) > 0 && failures('tuned') <= failures('defaults');
  const worse = p < alpha && lean < 0 && (gainHigh ?? -1) < 0 && failures('defaults') <= failures('tuned');
  return {
    alpha,
    pairs: pairs.length,
    tunedFailures: failures('tuned'),
    defaultFailures: failures('defaults'),
    tunedGapPercent: meanOf('tuned'),
    defaultGapPercent: meanOf('defaults'),
    gainLow,
    gainHigh,
    p,
    outcome: better ? 'better' : worse ? 'worse' : 'undecided',
  };
}

function intervalOfMean(values: number[], alpha: number): [number, number] | [null, null] {
  const { length } = values;
  if (length < 2) return [null, null];
  const margin = (tQuantile(1 - alpha / 2, length - 1) * sampleStandardDeviation(values)) / Math.sqrt(length);
  return [mean(values) - margin, mean(values) + margin];
}
