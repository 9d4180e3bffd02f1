import type { Analysis, Round } from '../analysis/analysis.js';
import type { Place, Ranking } from '../analysis/ranking.js';
import { counted } from '../wording.js';
import { friedmanSentence, leftOutSentence, referenceLegend, referenceNotes, sentences } from './captions.js';
import { ALL_INSTANCES } from './grid.js';
import { originLegend, reportedNote, settingName } from './marks.js';
import { fixed, gapDecimals, seconds } from './numbers.js';
import {
  type Cell,
  type Column,
  NOT_WORSE,
  notesOf,
  numberColumns,
  plainCells,
  type Table,
  textColumn,
} from './table.js';

/** The ranks across all instances, after those of each block. */
export function rankTable(analysis: Analysis, round: Round): Table {
  const names = ({ setting }: Place): Cell[] => [{ text: settingName(analysis, setting), setting }];
  const tableOf = (ranking: Ranking) => rankedTable(analysis, ranking, [textColumn('Algorithm')], names);
  const whole = tableOf(round.ranking);
  const sections =
    round.blocks.length > 1 ? [...round.blocks, { title: ALL_INSTANCES, ranking: round.ranking }] : [];
  const rows = sections.flatMap(({ title, ranking }) => {
    const group = `${title} (${counted(ranking.instances.length, 'instance')})`;
    return tableOf(ranking).rows.map((row) => ({ ...row, group }));
  });
  return {
    id: 'ranks',
    title: round.ranking.race ? 'Order of the race' : 'Ranks across instances',
    ...whole,
    rows: sections.length > 0 ? rows : whole.rows,
    caption: sentences(
      rows.some(({ cells }) => cells.some((cell) => cell.tail === NOT_WORSE)) &&
        `In a block, ${NOT_WORSE} is by that block's own Friedman test and critical difference.`,
      whole.caption,
    ),
    notes: notesOf(...(whole.notes ?? []), reportedNote(analysis, round)),
  };
}

/** A row for each place, named by `keyCells` under the columns `keys`. */
export function rankedTable(
  analysis: Analysis,
  ranking: Ranking,
  keys: readonly Column[],
  keyCells: (place: Place) => Cell[],
): Omit<Table, 'id' | 'title'> {
  const { places, test, race } = ranking;
  const decimals = gapDecimals(places.map((place) => place.meanGapPercent));
  const top = places[0]?.meanRank;
  const powerless = test !== null && test.criticalDifference > places.length - 1;
  // Nemenyi's test follows only a significant Friedman test.
  const reach = test && !powerless && test.p < analysis.alpha ? test.criticalDifference : null;
  const isNear = ({ meanRank }: Place): boolean => reach !== null && meanRank > top && meanRank - top < reach;
  const showsRuns =
    race !== null || new Set(places.map(({ runs }) => runs).filter((runs) => runs > 0)).size > 1;
  const [survivors, dropped] = [new Set(race?.survivors), new Set(race?.dropped)];
  const fate = ({ setting }: Place): string =>
    survivors.has(setting) ? 'Survivors' : dropped.has(setting) ? 'Dropped' : 'Not in the race';
  let position = 0;
  const rows = places.map((place, k) => {
    if (place.meanRank !== places[k - 1]?.meanRank) position = k + 1;
    const rank = {
      text: fixed(place.meanRank, 2),
      bold: place.meanRank === top,
      tail: isNear(place) ? NOT_WORSE : '',
    };
    return {
      group: race ? fate(place) : undefined,
      cells: [
        ...plainCells(position),
        ...keyCells(place),
        ...(showsRuns ? plainCells(place.runs || '–') : []),
        ...(race ? [] : [rank]),
        ...plainCells(
          fixed(place.meanGapPercent, decimals),
          ...(race ? [] : [place.timesBest]),
          seconds(place.meanSeconds),
        ),
      ],
    };
  });
  const figures = race ? ['Mean gap (%)', 'Time (s)'] : ['Mean rank', 'Mean gap (%)', 'Best on', 'Time (s)'];
  return {
    columns: [...numberColumns('#'), ...keys, ...numberColumns(...(showsRuns ? ['n'] : []), ...figures)],
    keyColumns: 1 + keys.length,
    rows,
    bold: 'the best mean rank',
    caption: sentences(
      reach !== null && `${NOT_WORSE}: within the critical difference of it.`,
      friedmanSentence(analysis, ranking),
      powerless && 'No two ranks can be that far apart: it would take more instances.',
      showsRuns && 'n: the runs done.',
      originLegend(
        analysis,
        places.map(({ setting }) => setting),
      ),
      leftOutSentence(analysis, ranking),
    ),
    notes: notesOf(
      places.some(isNear) &&
        places.length > 2 &&
        'The critical difference guards all pairs at once, so a test of just two can separate what it does not.',
      places.length > 0 && !race && 'Best on: the number of instances where it has the best mean.',
      ...(places.length > 0 ? [referenceLegend(analysis), ...referenceNotes(analysis)] : []),
    ),
  };
}
