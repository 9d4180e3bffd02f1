import type { Analysis, Round } from '../analysis/analysis.js';
import type { Place, Ranking } from '../analysis/ranking.js';
import type { Sweep } from '../analysis/sweeps.js';
import { friedmanSentence, leftOutSentence, referenceSentence, sentences } from './captions.js';
import { fixed, gapDecimals, seconds } from './numbers.js';
import {
  type Cell,
  type Column,
  NOT_WORSE,
  numberColumns,
  plainCells,
  type Table,
  textColumn,
} from './table.js';

export function rankTable(analysis: Analysis, { ranking }: Round): Table {
  const names = ({ setting }: Place): Cell[] => [{ text: analysis.results.settings[setting].label, setting }];
  return {
    id: 'ranks',
    title: 'Ranks across instances',
    ...ranked(analysis, ranking, [textColumn('Algorithm')], names),
  };
}

export function sweepTable(analysis: Analysis, { entry, ranking, effects }: Sweep): Table {
  const columns = effects.map(({ parameter, levels }) => ({
    heading: parameter,
    numeric: levels.every(({ value }) => typeof value === 'number'),
  }));
  const values = ({ setting }: Place): Cell[] =>
    plainCells(
      ...effects.map(({ parameter }) => String(analysis.results.settings[setting].params[parameter])),
    );
  return {
    id: 'sweep',
    title: `Settings of ${entry}, ranked`,
    ...ranked(analysis, ranking, columns, values),
  };
}

function ranked(
  analysis: Analysis,
  ranking: Ranking,
  keys: readonly Column[],
  keyCells: (place: Place) => Cell[],
): Omit<Table, 'id' | 'title'> {
  const { places, test } = ranking;
  const decimals = gapDecimals(places.map((place) => place.meanGapPercent));
  const top = places[0]?.meanRank;
  const powerless = test !== null && test.criticalDifference > places.length - 1;
  // Nemenyi's test follows only a significant Friedman test.
  const reach = test && !powerless && test.p < analysis.alpha ? test.criticalDifference : null;
  let position = 0;
  return {
    columns: [
      ...numberColumns('#'),
      ...keys,
      ...numberColumns('Mean rank', 'Mean gap (%)', 'Best on', 'Time (s)'),
    ],
    keyColumns: 1 + keys.length,
    rows: places.map((place, k) => {
      if (place.meanRank !== places[k - 1]?.meanRank) position = k + 1;
      const near = reach !== null && place.meanRank > top && place.meanRank - top < reach;
      return {
        cells: [
          ...plainCells(position),
          ...keyCells(place),
          { text: fixed(place.meanRank, 2), bold: place.meanRank === top, tail: near ? NOT_WORSE : '' },
          ...plainCells(fixed(place.meanGapPercent, decimals), place.timesBest, seconds(place.meanSeconds)),
        ],
      };
    }),
    bold: 'the best mean rank',
    caption: sentences(
      reach !== null && `${NOT_WORSE}: within the critical difference of it.`,
      friedmanSentence(analysis, ranking),
      powerless && 'No two ranks can be that far apart: it would take more instances.',
      places.length > 0 &&
        `Best on: the number of instances where it has the best mean. ${referenceSentence(analysis)}`,
      leftOutSentence(analysis, ranking),
    ),
  };
}
