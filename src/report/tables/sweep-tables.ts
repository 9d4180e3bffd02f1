import type { IdleParameters } from '../../store/plan.js';
import type { PlannedSetting } from '../../store/results.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Landscape } from '../analysis/landscape.js';
import type { Place } from '../analysis/ranking.js';
import { goodValuesText, modelSentence } from '../analysis/sweep-answer.js';
import { type Effect, type Level, loss, type Sweep } from '../analysis/sweeps.js';
import { leftOutSentence, sentences } from './captions.js';
import { fixed, gapDecimals } from './numbers.js';
import { rankedTable } from './rank-tables.js';
import { type Cell, numberColumns, plainCells, type Table, textColumn } from './table.js';

const IDLE = 'any';

/** The settings of a sweep by rank, with a column for each parameter. */
export function sweepTable(analysis: Analysis, { entry, ranking, parameters }: Sweep): Table {
  const settings: readonly (PlannedSetting & { idle?: IdleParameters })[] = analysis.results.settings;
  const isIdle = ({ setting }: Place, name: string): boolean =>
    settings[setting].idle?.names.includes(name) ?? false;
  const columns = parameters.map((name) => ({
    heading: name,
    numeric: ranking.places.every(({ setting }) => typeof settings[setting].params[name] === 'number'),
  }));
  const values = (place: Place): Cell[] =>
    plainCells(
      ...parameters.map((name) =>
        isIdle(place, name) ? IDLE : String(settings[place.setting].params[name]),
      ),
    );
  const table = rankedTable(analysis, ranking, columns, values);
  const hasIdle = ranking.places.some((place) => parameters.some((name) => isIdle(place, name)));
  return {
    id: 'sweep',
    title: `Settings of ${entry}, ranked`,
    ...table,
    caption: sentences(hasIdle && `${IDLE}: the parameter has no effect in this setting.`, table.caption),
  };
}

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

/** Which parameters of a sample or a search matter, and where their good values lie. */
export function landscapeTable(entry: string, landscape: Landscape): Table {
  const percent = (share: number | null): string => fixed(share === null ? null : 100 * share, 0);
  const singles = landscape.curves.map((curve) =>
    plainCells(
      curve.dimension.name,
      percent(curve.mainShare),
      percent(curve.totalShare),
      landscape.informative ? goodValuesText(curve) : 'unknown',
    ),
  );
  const pairs = landscape.pairs
    .filter(({ share }) => share >= 0.01)
    .map(({ across, up, share }) =>
      plainCells(`${across.dimension.name} × ${up.dimension.name}`, percent(share), '', ''),
    );
  return {
    id: 'effects',
    title: `Importance of each parameter of ${entry}`,
    columns: [
      textColumn('Parameter'),
      ...numberColumns('Alone (%)', 'In all (%)'),
      textColumn('Good values'),
    ],
    keyColumns: 1,
    rows: [...singles, ...pairs].map((cells) => ({ cells })),
    bold: null,
    caption: sentences(
      modelSentence(landscape),
      landscape.informative &&
        "Alone: the share of the model's variance over the ranges that a parameter, or a pair only together, causes. In all: with its interactions. Good values are so on average over the other parameters, and the best setting may lie elsewhere.",
    ),
  };
}
