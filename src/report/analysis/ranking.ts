import { mean } from 'simple-statistics';
import { friedman } from '../../statistics/friedman.js';
import { criticalDifference } from '../../statistics/nemenyi.js';
import type { Sample, Samples } from './samples.js';

export interface Place {
  readonly setting: number;
  readonly meanRank: number;
  /** Over the ranked instances that have a gap. */
  readonly meanGapPercent: number | null;
  readonly meanSeconds: number;
  /** On how many instances no other setting has a better mean. */
  readonly timesBest: number;
}

export interface Ranking {
  /** The instances on which every one of the settings has results. No other counts. */
  readonly instances: readonly number[];
  readonly leftOut: readonly number[];
  /** Best first. Empty where no instance counts. */
  readonly places: readonly Place[];
  /** It needs two instances and two settings. */
  readonly test: {
    readonly statistic: number;
    readonly p: number;
    readonly criticalDifference: number;
  } | null;
}

/** Ranks some settings across the instances by their means. */
export function rankSettings(samples: Samples, settings: readonly number[], alpha: number): Ranking {
  const instances: number[] = [];
  const leftOut: number[] = [];
  for (const [instance, row] of samples.entries()) {
    (settings.every((setting) => row[setting]) ? instances : leftOut).push(instance);
  }
  if (instances.length === 0) return { instances, leftOut, places: [], test: null };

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
    };
  });
  places.sort((a, b) => a.meanRank - b.meanRank || (a.meanGapPercent ?? 0) - (b.meanGapPercent ?? 0));
  const testable = instances.length > 1 && settings.length > 1;
  const test = testable
    ? { statistic, p, criticalDifference: criticalDifference(settings.length, instances.length, alpha) }
    : null;
  return { instances, leftOut, places, test };
}
