import type { Value } from '../../space/space.js';
import { inRanges } from '../analysis/landscape.js';
import type { Sweep } from '../analysis/sweeps.js';
import type { Records } from './records.js';

/** A record for each value of a grid's parameter, and for each step along the curve of a sampled or searched one. */
export const effectRecords: Records = (_, { budget, sweeps }) =>
  sweeps.flatMap((sweep) =>
    [...levelsOf(sweep), ...stepsOf(sweep)].map((figures) => {
      const { outcome = 'untested', take = [] } =
        sweep.findings.find(({ parameter }) => parameter === figures.parameter) ?? {};
      return { entry: sweep.entry, ...budget, ...figures, outcome, take: inRanges(figures.value, take) };
    }),
  );

interface Figures {
  readonly parameter: string;
  readonly value: Value;
}

function levelsOf({ effects }: Sweep): Figures[] {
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

function stepsOf({ landscape }: Sweep): Figures[] {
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
