import type { Sweep } from '../analysis/sweeps.js';
import type { Records } from './records.js';

/** A record for each value of a grid's parameter, and for each step along the curve of a sampled or searched one. */
export const effectRecords: Records = (_, { budget, sweeps }) =>
  sweeps.flatMap((sweep) =>
    [...levelsOf(sweep), ...stepsOf(sweep)].map((figures) => ({ entry: sweep.entry, ...budget, ...figures })),
  );

function levelsOf({ effects }: Sweep): object[] {
  return effects.flatMap(({ parameter, levels, varianceShare }) =>
    levels.map(({ value, points, meanRank, meanGapPercent: gap, bestGapPercent, marginPercent: margin }) => ({
      parameter,
      value,
      settings: points.length,
      meanRank,
      meanGapPercent: gap,
      bestGapPercent,
      varianceShare,
      totalShare: null,
      ciLow: gap === null || margin === null ? null : gap - margin,
      ciHigh: gap === null || margin === null ? null : gap + margin,
    })),
  );
}

function stepsOf({ landscape }: Sweep): object[] {
  return (landscape()?.curves ?? []).flatMap(({ dimension, mainShare, totalShare, steps }) =>
    steps.map(({ value, gap, low, high }) => ({
      parameter: dimension.name,
      value,
      settings: null,
      meanRank: null,
      meanGapPercent: gap,
      bestGapPercent: null,
      varianceShare: mainShare,
      totalShare,
      ciLow: low,
      ciHigh: high,
    })),
  );
}
