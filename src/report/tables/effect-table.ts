import type { Analysis } from '../analysis/analysis.js';
import { type Effect, type Level, loss, type Sweep } from '../analysis/sweeps.js';
import { landscapeTable } from '../parameters/landscape-table.js';
import { leftOutSentence, sentences } from './captions.js';
import { fixed, gapDecimals } from './numbers.js';
import { numberColumns, plainCells, type Table, textColumn } from './table.js';

/** The effects of a grid's parameters, or the importance of those of a sample or a search. */
export function effectTables(analysis: Analysis, sweep: Sweep): Table[] {
  const landscape = sweep.landscape();
  if (landscape) return [landscapeTable(sweep.entry, landscape)];
  return sweep.effects.length > 0 ? [gridTable(analysis, sweep)] : [];
}

/** What the intervals of a grid's effects mean. `mark` is how they are shown. */
export function marginSentence({ alpha }: Analysis, { margins }: Sweep, mark: string): string {
  if (!margins) return 'There are no intervals, which take two seeds or two instances.';
  const level = Number((100 * (1 - alpha)).toPrecision(10));
  return `${mark}: the ${level}% interval, over the ${margins.over}, of the difference from the mean of the whole grid.`;
}

function gridTable(analysis: Analysis, sweep: Sweep): Table {
  const { entry, ranking, effects } = sweep;
  const decimals = gapDecimals(ranking.places.map((place) => place.meanGapPercent));
  const rows = effects.flatMap((effect) => {
    const best = clearlyBest(effect);
    return effect.levels.map((level) => ({
      group: `${effect.parameter}: ${fixed(100 * effect.varianceShare, 0)}% of the variance`,
      cells: [
        { text: String(level.value), bold: level === best },
        ...plainCells(level.points.length, fixed(level.meanRank, 2)),
        {
          text: fixed(level.meanGapPercent, decimals),
          tail: level.marginPercent === null ? '' : ` ± ${fixed(level.marginPercent, decimals)}`,
        },
        ...plainCells(fixed(level.bestGapPercent, decimals)),
      ],
    }));
  });
  return {
    id: 'effects',
    title: `Effect of each parameter of ${entry}`,
    columns: [textColumn('Value'), ...numberColumns('Settings', 'Mean rank', 'Mean gap (%)', 'Best gap (%)')],
    keyColumns: 1,
    rows,
    bold: "the best value on average, where its interval meets no other's",
    caption: sentences(
      'Each row averages the settings with that value, and gives the gap of the best of them.',
      marginSentence(analysis, sweep, '±'),
      ranking.race !== null && 'The race gave the settings that it dropped fewer runs.',
      leftOutSentence(analysis, ranking),
    ),
    notes: [
      "The variance is that of the settings' mean gaps. What the shares leave is interaction and noise.",
    ],
  };
}

function clearlyBest({ levels }: Effect): Level | undefined {
  const [best, ...rest] = levels.toSorted((a, b) => loss(a) - loss(b));
  const apart = (level: Level): boolean =>
    loss(level) - loss(best) > (level.marginPercent ?? Infinity) + (best.marginPercent ?? Infinity);
  return rest.every(apart) ? best : undefined;
}
