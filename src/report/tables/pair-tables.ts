import { type Analysis, type Round, settingsByRank } from '../analysis/analysis.js';
import { countWins, type Pair, type Pairwise, type Wins } from '../analysis/pairwise.js';
import { seedsToDecide, sentences, testsUsed } from './captions.js';
import { MOST_COLUMNS } from './instance-tables.js';
import { fixed, pValue } from './numbers.js';
import { type Cell, MISSING, numberColumns, plainCells, type Table, textColumn } from './table.js';

export function pairwiseTable(analysis: Analysis, round: Round, pairwise: Pairwise): Table {
  const { instances, settings } = analysis.results;
  const named = (setting: number, bold: boolean): Cell => ({ text: settings[setting].label, setting, bold });
  return {
    id: 'pairwise',
    title: 'Pairwise tests',
    columns: [...['A', 'B', 'Test'].map(textColumn), ...numberColumns('p', 'Holm p', 'A12')],
    keyColumns: 2,
    rows: pairwise.pairs.map((pair) => ({
      group: instances[pair.instance].name,
      cells: [
        named(pair.a, pair.outcome > 0),
        named(pair.b, pair.outcome < 0),
        ...plainCells(
          testName(pair),
          pValue(pair.comparison.pOneSample ?? pair.comparison.p),
          pValue(pair.pOneSampleAdjusted ?? pair.pAdjusted),
          fixed(pair.comparison.a12, 2),
        ),
      ],
    })),
    bold: 'the winner',
    caption: sentences(
      method(analysis, round, pairwise),
      'A12: the chance that a run of A beats a run of B.',
    ),
  };
}

export function winsTable(analysis: Analysis, round: Round, pairwise: Pairwise): Table {
  const { settings } = analysis.results;
  const order = settingsByRank(analysis, round);
  const totals = countWins(pairwise.pairs, settings.length, false);
  const opponents = settings.length <= MOST_COLUMNS ? order : [];
  const records = opponents.length > 0 ? countWins(pairwise.pairs, settings.length, true) : [];
  const cell = ({ wins, ties, losses }: Wins): Cell => ({
    text: wins + ties + losses > 0 ? `${wins}/${ties}/${losses}` : MISSING,
  });
  return {
    id: 'wins',
    title: 'Wins/ties/losses',
    columns: [
      textColumn('Algorithm'),
      ...opponents.map((setting) => ({ heading: settings[setting].label, numeric: true, setting })),
      ...numberColumns('Against all'),
    ],
    keyColumns: 1,
    rows: order.map((setting) => ({
      cells: [
        { text: settings[setting].label, setting },
        ...opponents.map((opponent) => cell(records[setting][opponent])),
        cell(totals[setting][0]),
      ],
    })),
    bold: null,
    caption: sentences(
      "How often a row's algorithm is significantly better than another on an instance, not different, or worse.",
      method(analysis, round, pairwise),
    ),
  };
}

function testName({ comparison: { test, p, pOneSample } }: Pair): string {
  if (p === null) return 'by value';
  if (pOneSample !== null) return 'one-sample';
  return test === 'signed-rank' ? 'signed-rank' : 'Mann–Whitney';
}

function method({ alpha }: Analysis, round: Round, { pairs, shortfalls }: Pairwise): string {
  const seeds = seedsToDecide(shortfalls, alpha);
  const which = pairs.some((pair) => pair.outcome !== 0) ? 'some of these tests' : 'these tests';
  return sentences(
    `Two-sided tests at α = ${alpha}, with Holm's correction over all pairs of an instance (${testsUsed(round)}).`,
    seeds !== null && `Too few runs for ${which} to be significant; ${seeds} seeds would do.`,
  );
}
