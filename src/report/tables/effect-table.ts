import type { Analysis } from '../analysis/analysis.js';
import { loss, type Sweep } from '../analysis/sweeps.js';
import { leftOutSentence, sentences } from './captions.js';
import { fixed, gapDecimals } from './numbers.js';
import { numberColumns, plainCells, type Table, textColumn } from './table.js';

export function effectTable(analysis: Analysis, { entry, ranking, effects }: Sweep): Table {
  const decimals = gapDecimals(ranking.places.map((place) => place.meanGapPercent));
  const rows = effects.flatMap(({ parameter, levels, varianceShare }) => {
    const least = levels.reduce((low, level) => Math.min(low, loss(level)), Infinity);
    return levels.map((level) => ({
      group: `${parameter}: ${fixed(100 * varianceShare, 0)}% of the variance`,
      cells: [
        { text: String(level.value), bold: varianceShare > 0 && loss(level) === least },
        ...plainCells(level.places.length, fixed(level.meanRank, 2)),
        ...plainCells(fixed(level.meanGapPercent, decimals), fixed(level.bestGapPercent, decimals)),
      ],
    }));
  });
  return {
    id: 'effects',
    title: `Effect of each parameter of ${entry}`,
    columns: [textColumn('Value'), ...numberColumns('Settings', 'Mean rank', 'Mean gap (%)', 'Best gap (%)')],
    keyColumns: 1,
    rows,
    bold: 'the best value on average',
    caption: sentences(
      "Each row averages the settings with that value, and gives the gap of the best of them. The variance is that of the settings' mean gaps; what the shares leave of 100% is due to interactions and noise.",
      leftOutSentence(analysis, ranking),
    ),
  };
}
