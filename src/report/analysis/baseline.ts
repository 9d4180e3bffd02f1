import { InputError } from '../../problem/input-error.js';
import { type Interval, tInterval } from '../../statistics/intervals.js';
import type { TestOutcome } from '../../statistics/mean-comparison.js';
import { sameObjective } from '../../statistics/round-off.js';
import type { Results } from '../../store/results.js';
import { listed } from '../wording.js';
import { decidingTest, type InstanceTests, outcomeFor } from './instance-tests.js';
import { compareSamples, type SamplePair } from './overall-tests.js';
import type { Ranking } from './ranking.js';
import type { Samples } from './samples.js';

/** A setting against the baseline, on one instance or over several. The test is the one that all other tables read. */
export interface Difference {
  /** In percent of the baseline's mean, and positive where the setting is better. Null where that mean is 0. */
  readonly percent: number | null;
  /** At the level 1 − α. Null where the spread is unknown or none. */
  readonly interval: Interval | null;
  readonly p: number | null;
  readonly pAdjusted: number | null;
  readonly outcome: TestOutcome;
}

export interface BaselineComparison {
  readonly setting: number;
  readonly baseline: number;
  /** Null where either has no result. */
  readonly byInstance: readonly (Difference | null)[];
  /** Null where they share no instance. */
  readonly overall: Difference | null;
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

/** The settings to compare: each with the baseline, or without one each variant of an ablation with its full algorithm. */
export function baselinePairs(
  results: Results,
  settings: readonly number[],
  baseline: number | null,
): [setting: number, baseline: number][] {
  if (baseline !== null)
    return settings.includes(baseline)
      ? settings.filter((k) => k !== baseline).map((k) => [k, baseline])
      : [];
  const members = settings.flatMap((setting) =>
    (results.settings[setting].ablations ?? []).map((role) => ({ ...role, setting })),
  );
  return members.flatMap(({ name, full, setting }): [number, number][] => {
    // Where sources differ in their full algorithms, it is not known which one a variant belongs to.
    const fulls = members.filter((other) => other.full && other.name === name);
    return full || new Set(fulls.map((each) => each.setting)).size !== 1 ? [] : [[setting, fulls[0].setting]];
  });
}

export function compareWithBaseline(
  samples: Samples,
  setting: number,
  baseline: number,
  tests: InstanceTests,
  ranking: Ranking,
): BaselineComparison {
  const byInstance = samples.map(({ [setting]: own, [baseline]: base }, instance): Difference | null => {
    if (!own || !base) return null;
    const pair = tests.against(instance, baseline).get(setting);
    return {
      ...percentOfBaseline([[own, base]], tests.alpha),
      ...(pair ? decidingTest(pair) : { p: null, pAdjusted: null }),
      outcome: pair ? outcomeFor(pair, setting) : 'untested',
    };
  });
  return { setting, baseline, byInstance, overall: meanDifference(ranking, setting, baseline, tests.alpha) };
}

/** A setting's mean difference from the baseline, over the instances of a ranking. */
export function meanDifference(
  ranking: Ranking,
  setting: number,
  baseline: number,
  alpha: number,
): Difference | null {
  const { shared, p, pAdjusted, outcome } = ranking.overall.contrast(setting, baseline);
  return shared.length > 0 ? { ...percentOfBaseline(shared, alpha), p, pAdjusted, outcome } : null;
}

function percentOfBaseline(
  shared: readonly SamplePair[],
  alpha: number,
): Pick<Difference, 'percent' | 'interval'> {
  const usable = shared.filter(([, base]) => !sameObjective(base.mean, 0));
  if (usable.length === 0) return { percent: null, interval: null };
  const { difference, error } = compareSamples(usable, (base) => 100 / Math.abs(base.mean));
  return { percent: difference, interval: error && tInterval(difference, error, alpha) };
}
