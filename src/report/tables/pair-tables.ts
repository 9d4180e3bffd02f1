import { type Analysis, type BudgetAnalysis, settingsByRank } from '../analysis/analysis.js';
import { decidingTest, type PairTest } from '../analysis/instance-tests.js';
import { countWins, type Wins } from '../analysis/standings.js';
import { methodNotes, seedAdvice, sentences, untestedCauses } from './captions.js';
import { MAX_COLUMNS } from './grid.js';
import { originLegend, settingName } from './marks.js';
import { fixed, pValue, winsText } from './numbers.js';
import { type Cell, numberColumns, plainCells, type Table, textColumn, UNDECIDED } from './table.js';

export function pairwiseTable(
  analysis: Analysis,
  atBudget: BudgetAnalysis,
  pairs: readonly PairTest[],
): Table {
  const { instances } = analysis.results;
  const causes = untestedCauses(pairs);
  const named = (setting: number, bold: boolean): Cell => ({
    text: settingName(analysis, setting),
    setting,
    bold,
  });
  return {
    id: 'pairwise',
    title: 'Pairwise tests',
    columns: [...['A', 'B', 'Test'].map(textColumn), ...numberColumns('p', 'Holm p', 'A12')],
    keyColumns: 2,
    rows: pairs.map((pair) => ({
      group: instances[pair.instance].name,
      cells: [
        named(pair.a, pair.outcome === 'better'),
        named(pair.b, pair.outcome === 'worse'),
        ...plainCells(testName(pair), pValue(decidingTest(pair).p)),
        { text: pValue(decidingTest(pair).pAdjusted), tail: pair.outcome === 'untested' ? UNDECIDED : '' },
        ...plainCells(fixed(pair.comparison.a12, 2)),
      ],
    })),
    bold: 'the winner',
    caption: sentences(
      'A12: the chance that a run of A beats a run of B.',
      causes && `${UNDECIDED}: untested (${causes}).`,
      legend(analysis, atBudget),
    ),
    notes: methodNotes(atBudget, pairs),
    advice: seedAdvice(atBudget, pairs),
  };
}

export function winsTable(analysis: Analysis, atBudget: BudgetAnalysis, pairs: readonly PairTest[]): Table {
  const { settings } = analysis.results;
  const order = settingsByRank(atBudget).filter((setting) => settings[setting].origin !== 'reported');
  const totals = countWins(pairs, settings.length, false);
  const opponents = order.length <= MAX_COLUMNS ? order : [];
  const records = opponents.length > 0 ? countWins(pairs, settings.length, true) : [];
  const causes = untestedCauses(pairs);
  const cell = (wins: Wins): Cell => ({ text: winsText(wins, causes !== null) });
  return {
    id: 'wins',
    title: `Wins/ties/losses${causes ? '/untested' : ''}`,
    columns: [
      textColumn('Algorithm'),
      ...opponents.map((setting) => ({ heading: settingName(analysis, setting), numeric: true, setting })),
      ...numberColumns('Against all'),
    ],
    keyColumns: 1,
    rows: order.map((setting) => ({
      cells: [
        { text: settingName(analysis, setting), setting },
        ...opponents.map((opponent) => cell(records[setting][opponent])),
        cell(totals[setting][0]),
      ],
    })),
    bold: null,
    caption: sentences(
      "How often a row's algorithm is significantly better than another on an instance, not shown to differ, or worse.",
      causes && `Untested: ${causes}.`,
      legend(analysis, atBudget),
    ),
    notes: methodNotes(atBudget, pairs),
    advice: seedAdvice(atBudget, pairs),
  };
}

function testName({ comparison: { test, p, pOneSample } }: PairTest): string {
  if (p === null) return 'by value';
  if (pOneSample !== null) return 'one-sample';
  return test === 'signed-rank' ? 'signed-rank' : 'Mann–Whitney';
}

function legend(analysis: Analysis, atBudget: BudgetAnalysis): string {
  const tested = atBudget.settings.filter(
    (setting) => analysis.results.settings[setting].origin !== 'reported',
  );
  return sentences(
    originLegend(analysis, tested),
    tested.length < atBudget.settings.length && 'Reported values have no runs to test.',
  );
}
