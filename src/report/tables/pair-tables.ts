import { type Analysis, type Round, settingsByRank } from '../analysis/analysis.js';
import { type Pair, seedsToDecide } from '../analysis/family.js';
import type { Pairwise } from '../analysis/pairwise.js';
import { countWins, type Wins } from '../analysis/wins.js';
import { APPROXIMATED, disagreementSentence, sentences, testsUsed } from './captions.js';
import { MOST_COLUMNS } from './grid.js';
import { originLegend, settingName } from './marks.js';
import { fixed, pValue } from './numbers.js';
import { type Cell, MISSING, notesOf, numberColumns, plainCells, type Table, textColumn } from './table.js';

export function pairwiseTable(analysis: Analysis, round: Round, pairwise: Pairwise): Table {
  const { instances } = analysis.results;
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
      'A12: the chance that a run of A beats a run of B.',
      legend(analysis, round, pairwise),
    ),
    notes: method(analysis, round, pairwise),
  };
}

export function winsTable(analysis: Analysis, round: Round, pairwise: Pairwise): Table {
  const { settings } = analysis.results;
  const order = settingsByRank(analysis, round).filter((setting) => settings[setting].origin !== 'reported');
  const totals = countWins(pairwise.pairs, settings.length, false);
  const opponents = order.length <= MOST_COLUMNS ? order : [];
  const records = opponents.length > 0 ? countWins(pairwise.pairs, settings.length, true) : [];
  const cell = ({ wins, ties, losses }: Wins): Cell => ({
    text: wins + ties + losses > 0 ? `${wins}/${ties}/${losses}` : MISSING,
  });
  return {
    id: 'wins',
    title: 'Wins/ties/losses',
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
      "How often a row's algorithm is significantly better than another on an instance, not different, or worse.",
      legend(analysis, round, pairwise),
      disagreementSentence(round, pairwise),
    ),
    notes: method(analysis, round, pairwise),
  };
}

function testName({ comparison: { test, p, pOneSample } }: Pair): string {
  if (p === null) return 'by value';
  if (pOneSample !== null) return 'one-sample';
  return test === 'signed-rank' ? 'signed-rank' : 'Mann–Whitney';
}

function legend(analysis: Analysis, round: Round, { pairs, shortfalls }: Pairwise): string {
  const seeds = seedsToDecide(shortfalls, analysis.alpha);
  const which = pairs.some((pair) => pair.outcome !== 0) ? 'some of these tests' : 'these tests';
  const tested = round.settings.filter((setting) => analysis.results.settings[setting].origin !== 'reported');
  return sentences(
    seeds !== null && `Too few runs for ${which} to be significant; ${seeds} seeds would do.`,
    originLegend(analysis, tested),
    tested.length < round.settings.length && 'Reported values have no runs to test.',
  );
}

function method({ alpha }: Analysis, round: Round, { pairs }: Pairwise): string[] {
  return notesOf(
    `Two-sided tests at α = ${alpha}, with Holm's correction over all pairs of an instance (${testsUsed(round)}).`,
    pairs.some(({ comparison }) => comparison.approximated) && APPROXIMATED,
  );
}
