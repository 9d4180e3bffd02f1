import { mean } from 'simple-statistics';
import { friedman } from '../../statistics/friedman.js';
import { criticalDifference } from '../../statistics/nemenyi.js';
import type { Sample, Samples } from './samples.js';

export interface Place {
  readonly setting: number;
  /** After a race, its place in that race. */
  readonly meanRank: number;
  /** Over the ranked instances that have a gap. */
  readonly meanGapPercent: number | null;
  readonly meanRdi: number;
  /** NaN where unknown, as for reported values. */
  readonly meanSeconds: number;
  /** On how many instances no other setting has a better mean. */
  readonly timesBest: number;
  /** Its done runs, on the instances that are left out too. */
  readonly runs: number;
}

export interface Ranking {
  /** The instances on which every one of the settings has results. No other counts. */
  readonly instances: readonly number[];
  readonly leftOut: readonly number[];
  /** Best first. Empty where no instance counts. */
  readonly places: readonly Place[];
  /** It needs two instances and two settings, and is not made after a race. */
  readonly test: {
    readonly statistic: number;
    readonly p: number;
    readonly criticalDifference: number;
  } | null;
  /** The race that gave the order, if one did. */
  readonly race: Race | null;
}

/** The outcome of `tune`, as indices of settings. */
export interface Race {
  /** The best first. */
  readonly survivors: readonly number[];
  /** The last to go first. */
  readonly dropped: readonly number[];
}

export interface RankingScope {
  /** All by default. */
  readonly instances?: readonly number[];
  readonly race?: Race | null;
}

/** Ranks some settings across the instances by their means, or else in the order of the race that they ran. */
export function rankSettings(
  samples: Samples,
  settings: readonly number[],
  alpha: number,
  { instances: candidates = [...samples.keys()], race = null }: RankingScope = {},
): Ranking {
  const instances: number[] = [];
  const leftOut: number[] = [];
  for (const instance of candidates) {
    (settings.every((setting) => samples[instance][setting]) ? instances : leftOut).push(instance);
  }
  if (instances.length === 0 || settings.length === 0)
    return { instances: [], leftOut, places: [], test: null, race };

  const rows = instances.map((instance) => settings.map((setting) => samples[instance][setting] as Sample));
  const { statistic, p, meanRanks } = friedman(rows.map((row) => row.map((sample) => -sample.meanScore)));
  const tops = rows.map((row) => row.reduce((top, sample) => Math.max(top, sample.meanScore), -Infinity));
  const places = settings.map((setting, k): Place => {
    const column = rows.map((row) => row[k]);
    const gaps = column.flatMap((sample) => sample.gapPercent ?? []);
    return {
      setting,
      meanRank: meanRanks[k],
      meanGapPercent: gaps.length > 0 ? mean(gaps) : null,
      meanSeconds: mean(column.map((sample) => sample.meanSeconds)),
      timesBest: column.filter((sample, row) => sample.meanScore === tops[row]).length,
      meanRdi: mean(column.map((sample) => sample.rdi)),
      runs: candidates.reduce((sum, instance) => sum + (samples[instance][setting]?.runs.length ?? 0), 0),
    };
  });
  places.sort((a, b) => a.meanRank - b.meanRank || (a.meanGapPercent ?? 0) - (b.meanGapPercent ?? 0));
  if (race) return { instances, leftOut, places: inOrderOf(race, places), test: null, race };
  const testable = instances.length > 1 && settings.length > 1;
  const test = testable
    ? { statistic, p, criticalDifference: criticalDifference(settings.length, instances.length, alpha) }
    : null;
  return { instances, leftOut, places, test, race };
}

/** A mean of a few lucky runs must not lift a dropped setting above a survivor. Settings outside the race come last. */
function inOrderOf({ survivors, dropped }: Race, places: readonly Place[]): Place[] {
  const order = new Map([...survivors, ...dropped].map((setting, position) => [setting, position]));
  const positionOf = ({ setting }: Place): number => order.get(setting) ?? order.size;
  return places
    .toSorted((a, b) => positionOf(a) - positionOf(b))
    .map((place, k) => ({ ...place, meanRank: k + 1 }));
}
