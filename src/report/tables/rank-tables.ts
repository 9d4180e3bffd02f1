import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import type { RankedSetting, Ranking } from '../analysis/ranking.js';
import { counted } from '../wording.js';
import {
  friedmanSentence,
  leftOutSentence,
  OVERALL_METHOD,
  referenceLegend,
  referenceNotes,
  sentences,
  untestedCauses,
} from './captions.js';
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
  UNDECIDED,
} from './table.js';

/** The ranks across all instances, after those of each block. */
export function rankTable(analysis: Analysis, atBudget: BudgetAnalysis): Table {
  const names = ({ setting }: RankedSetting): Cell[] => [{ text: settingName(analysis, setting), setting }];
  const tableOf = (ranking: Ranking, blocks?: Ranking[]) =>
    rankedTable(analysis, ranking, [textColumn('Algorithm')], names, blocks);
  const whole = tableOf(
    atBudget.ranking,
    atBudget.blocks.map((block) => block.ranking),
  );
  const sections =
    atBudget.blocks.length > 1
      ? [...atBudget.blocks, { title: ALL_INSTANCES, ranking: atBudget.ranking }]
      : [];
  const rows = sections.flatMap(({ title, ranking }) => {
    const group = `${title} (${counted(ranking.instances.length, 'instance')})`;
    return tableOf(ranking).rows.map((row) => ({ ...row, group }));
  });
  return {
    id: 'ranks',
    title: atBudget.ranking.race ? 'Order of the race' : 'Ranks across instances',
    ...whole,
    rows: sections.length > 0 ? rows : whole.rows,
    notes: notesOf(...(whole.notes ?? []), reportedNote(analysis, atBudget)),
  };
}

/** A row for each place, named by `keyCells` under the columns `keys`. The caption explains the marks of `blocks` too. */
export function rankedTable(
  analysis: Analysis,
  ranking: Ranking,
  keys: readonly Column[],
  keyCells: (place: RankedSetting) => Cell[],
  blocks: readonly Ranking[] = [],
): Omit<Table, 'id' | 'title'> {
  const { places, race } = ranking;
  const decimals = gapDecimals(places.map((place) => place.meanGapPercent));
  const top = places[0]?.meanRank;
  const leads = race ? [] : [ranking, ...blocks].flatMap(({ overall }) => [...overall.ofLeader().values()]);
  const causes = untestedCauses(leads, 'too few seeds or city sets');
  const showsRuns =
    race !== null || new Set(places.map(({ runs }) => runs).filter((runs) => runs > 0)).size > 1;
  const [survivors, dropped] = [new Set(race?.survivors), new Set(race?.dropped)];
  const fate = ({ setting }: RankedSetting): string =>
    survivors.has(setting) ? 'Survivors' : dropped.has(setting) ? 'Dropped' : 'Not in the race';
  let position = 0;
  const rows = places.map((place, k) => {
    if (place.meanRank !== places[k - 1]?.meanRank) position = k + 1;
    const rank = { text: fixed(place.meanRank, 2), bold: place.meanRank === top };
    return {
      group: race ? fate(place) : undefined,
      cells: [
        ...plainCells(position),
        ...keyCells(place),
        ...(showsRuns ? plainCells(place.runs || '–') : []),
        ...(race ? [] : [rank]),
        gapCell(ranking, place, decimals),
        ...plainCells(...(race ? [] : [place.timesBest]), seconds(place.meanSeconds)),
      ],
    };
  });
  const figures = race ? ['Mean gap (%)', 'Time (s)'] : ['Mean rank', 'Mean gap (%)', 'Best on', 'Time (s)'];
  return {
    columns: [...numberColumns('#'), ...keys, ...numberColumns(...(showsRuns ? ['n'] : []), ...figures)],
    keyColumns: 1 + keys.length,
    rows,
    bold: 'the best mean rank, and the best mean gap of an algorithm with runs',
    caption: sentences(
      leads.some(({ outcome }) => outcome !== 'better') &&
        `${NOT_WORSE}: not shown to be worse than that on ${blocks.length > 1 ? "the block's" : 'these'} instances (α = ${analysis.alpha}).`,
      causes && `${UNDECIDED}: untested (${causes}).`,
      friedmanSentence(analysis, ranking),
      showsRuns && 'n: the runs done.',
      originLegend(
        analysis,
        places.map(({ setting }) => setting),
      ),
      leftOutSentence(analysis, ranking),
    ),
    notes: notesOf(
      leads.some(({ shared }) => shared.length > 1) && OVERALL_METHOD,
      places.length > 0 && !race && 'Best on: the number of instances where it has the best mean.',
      ...(places.length > 0 ? [referenceLegend(analysis), ...referenceNotes(analysis)] : []),
    ),
  };
}

/** The mean gap, with the outcome of its test against the leader's. */
function gapCell(
  { overall, leader, race }: Ranking,
  { setting, meanGapPercent, runs }: RankedSetting,
  decimals: number,
): Cell {
  const text = fixed(meanGapPercent, decimals);
  if (race || runs === 0) return { text };
  const outcome = overall.ofLeader().get(setting)?.outcome ?? 'better';
  const tail = outcome === 'better' ? '' : NOT_WORSE + (outcome === 'untested' ? UNDECIDED : '');
  return { text, tail, bold: setting === leader };
}
