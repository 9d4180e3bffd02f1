import { mean } from 'simple-statistics';
import { InputError } from '../../problem/input-error.js';
import { holm } from '../../statistics/holm.js';
import { type Interval, intervalOfMean, scaledError, tInterval } from '../../statistics/intervals.js';
import { roundOffAt, sameObjective } from '../../statistics/round-off.js';
import { signedRank } from '../../statistics/wilcoxon.js';
import type { Results } from '../../store/results.js';
import { listed } from '../wording.js';
import { errorOfDifference } from './difference.js';
import type { Challenge, Tests } from './pairwise.js';
import type { Sample, Samples } from './samples.js';

/** A setting's mean against the baseline's. */
export interface Difference {
  /** In percent of the baseline's mean, and positive where the setting is better. Null where that mean is 0. */
  readonly percent: number | null;
  /** At the level 1 − α. Null where the spread is unknown or none. */
  readonly interval: Interval | null;
  readonly p: number | null;
  readonly pAdjusted: number | null;
  /** 1 where the setting is significantly better, −1 where it is significantly worse, else 0. */
  readonly outcome: number;
  /** False for a reported value, and where there are too few observations for a significant result. */
  readonly tested: boolean;
}

/** The mean of the instances' percentages, with the t interval and the signed-rank test across instances. */
export interface MeanDifference extends Difference {
  readonly instances: number;
}

export interface BaselineComparison {
  readonly setting: number;
  readonly baseline: number;
  /** Null where either has no result. */
  readonly byInstance: readonly (Difference | null)[];
  /** Null where no instance has a percentage. */
  readonly overall: MeanDifference | null;
  /** No test is made, since one of the two is a column of reported values. */
  readonly reported: boolean;
}

export function findBaseline({ settings }: Results, label: string): number {
  const baseline = settings.findIndex((setting) => setting.label === label);
  const labels = listed(
    settings.map((setting) => `"${setting.label}"`),
    30,
  );
  if (baseline < 0)
    throw new InputError(`The baseline "${label}" is not in this report, which has ${labels}.`);
  if (settings.length === 1)
    throw new InputError(`The baseline "${label}" is the only algorithm of this report.`);
  return baseline;
}

export function compareWithBaseline(
  samples: Samples,
  settings: readonly number[],
  baseline: number,
  tests: Tests,
  alpha: number,
): BaselineComparison[] {
  if (!settings.includes(baseline)) return [];
  const challenges = samples.map((_, instance) => tests.against(instance, baseline).bySetting);
  const comparisons = settings
    .filter((setting) => setting !== baseline)
    .map((setting) => ({
      setting,
      baseline,
      byInstance: samples.map(({ [setting]: own, [baseline]: base }, instance) =>
        own && base ? differenceOf(own, base, challenges[instance].get(setting), alpha) : null,
      ),
      reported: samples.some((row) => row[setting]?.reported || row[baseline]?.reported),
    }));
  const overall = meanDifferences(comparisons, [...samples.keys()], alpha);
  return comparisons.map((comparison, k) => ({ ...comparison, overall: overall[k] }));
}

/** For each comparison, over some of the instances. Holm's method corrects their tests together. */
export function meanDifferences(
  comparisons: readonly Omit<BaselineComparison, 'overall'>[],
  instances: readonly number[],
  alpha: number,
): (MeanDifference | null)[] {
  const percents = comparisons.map(({ byInstance }) =>
    instances.flatMap((k) => byInstance[k]?.percent ?? []),
  );
  const tests = percents.map((values, k) =>
    values.length > 1 && !comparisons[k].reported ? signedRank(values, roundOffAt(100)) : null,
  );
  const adjusted = holm(tests.map((test) => test?.p ?? null));
  const open = adjusted.filter((p) => p !== null && p >= alpha).length;
  return percents.map((values, k) => {
    if (values.length === 0) return null;
    const [test, pAdjusted] = [tests[k], adjusted[k]];
    const outcome = test && pAdjusted !== null && pAdjusted < alpha ? Math.sign(test.lean) : 0;
    return {
      instances: values.length,
      percent: mean(values),
      interval: intervalOfMean(values, alpha),
      p: test?.p ?? null,
      pAdjusted,
      outcome,
      tested: test !== null && (outcome !== 0 || open * 2 ** (1 - values.length) < alpha),
    };
  });
}

function differenceOf(
  own: Sample,
  base: Sample,
  challenge: Challenge | undefined,
  alpha: number,
): Difference {
  const factor = 100 / Math.abs(base.mean);
  const percent = sameObjective(base.mean, 0) ? null : factor * (own.meanScore - base.meanScore);
  const error = errorOfDifference(own, base);
  return {
    percent,
    interval:
      percent !== null && error?.variance ? tInterval(percent, scaledError(error, factor), alpha) : null,
    p: challenge?.p ?? null,
    pAdjusted: challenge?.pAdjusted ?? null,
    outcome: challenge?.outcome ?? 0,
    tested: challenge !== undefined && !challenge.undecided,
  };
}
