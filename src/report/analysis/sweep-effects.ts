import { mean, sampleVariance, sum } from 'simple-statistics';
import { tQuantile } from '../../statistics/distributions.js';
import type { Reference } from './references.js';
import type { Sample, Samples } from './samples.js';

/** How far the mean gaps of groups of a sweep's points can be trusted. */
export interface Margins {
  /** What varies between the repeats that the intervals rest on. */
  readonly over: 'seeds' | 'instances';
  /** Half the confidence interval of how far these settings' mean gap lies from that of the whole sweep. */
  of(settings: readonly number[]): number;
}

/**
 * Each seed that all the settings have run is one repeat of the sweep on an instance. Only the difference from the
 * repeat's own mean counts, so what a seed does to all settings alike, such as a poor tour, widens no interval.
 * With a single seed the instances are the repeats. Null where there is no second repeat.
 */
export function marginsOf(
  settings: readonly number[],
  instances: readonly number[],
  samples: Samples,
  references: readonly Reference[],
  alpha: number,
): Margins | null {
  const byInstance = instances.flatMap((instance) => {
    const reference = references[instance].value;
    return reference ? [repeatsOn(samples[instance], settings, Math.abs(reference))] : [];
  });
  if (byInstance.length === 0 || byInstance.some((repeats) => repeats.length === 0)) return null;
  const over = byInstance.every((repeats) => repeats.length > 1) ? 'seeds' : 'instances';
  if (over === 'instances' && byInstance.length < 2) return null;
  return {
    over,
    of(group) {
      const values = byInstance.map((repeats) =>
        repeats.map((repeat) => mean(group.map((setting) => repeat[setting]))),
      );
      return marginOfMean(over === 'seeds' ? values : [values.map((repeats) => mean(repeats))], alpha);
    },
  };
}

/** For each seed that all have, each setting's objective less the mean of all, in percent of `scale`. */
function repeatsOn(
  row: readonly (Sample | null)[],
  settings: readonly number[],
  scale: number,
): Float64Array[] {
  const bySeed = new Map<number, Float64Array>();
  for (const setting of new Set(settings)) {
    for (const { seed, objective } of row[setting]?.runs ?? []) {
      const repeat = bySeed.get(seed) ?? new Float64Array(row.length).fill(Number.NaN);
      repeat[setting] = (100 * (objective as number)) / scale;
      bySeed.set(seed, repeat);
    }
  }
  return [...bySeed.values()]
    .filter((repeat) => settings.every((setting) => !Number.isNaN(repeat[setting])))
    .map((repeat) => {
      const centre = mean(settings.map((setting) => repeat[setting]));
      return repeat.map((value) => value - centre);
    });
}

/** Of the mean of the strata's means, with Welch and Satterthwaite's degrees of freedom. */
function marginOfMean(strata: readonly number[][], alpha: number): number {
  const variances = strata.map((values) => sampleVariance(values) / values.length);
  const total = sum(variances);
  if (total < 1e-24) return 0;
  const freedom = total ** 2 / sum(variances.map((variance, k) => variance ** 2 / (strata[k].length - 1)));
  return (tQuantile(1 - alpha / 2, freedom) * Math.sqrt(total)) / strata.length;
}
