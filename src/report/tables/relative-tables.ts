import type { Analysis, Round } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import { leftOutSentence, referenceLegend, referenceNotes, sentences } from './captions.js';
import { type Layout, layOutGrid, placeTotal, rankTotal, type Total } from './grid.js';
import { originLegend, type RunCounts, reportedNote, runCountsOf } from './marks.js';
import { fixed, roundGapDecimals } from './numbers.js';
import { notesOf, type Table } from './table.js';

export function gapTable(analysis: Analysis, round: Round): Table {
  const decimals = roundGapDecimals(round);
  const counts = runCountsOf(analysis, round);
  const grid = figureGrid(
    analysis,
    round,
    counts,
    (sample) => sample.gapPercent,
    decimals,
    placeTotal('Mean', (place) => place.meanGapPercent, { decimals }),
  );
  return {
    id: 'gaps',
    title: 'Gap of the mean in percent',
    ...grid,
    bold: `the smallest gap${round.tuning ? ' of a survivor of the race' : ''}`,
    caption: sentences(
      referenceLegend(analysis),
      counts.legend,
      originLegend(analysis, round.settings),
      leftOutSentence(analysis, round.ranking),
    ),
    notes: notesOf(...referenceNotes(analysis), reportedNote(analysis, round)),
  };
}

export function rdiTable(analysis: Analysis, round: Round): Table {
  const counts = runCountsOf(analysis, round);
  const grid = figureGrid(
    analysis,
    round,
    counts,
    (sample) => sample.rdi,
    1,
    placeTotal('Mean', (place) => place.meanRdi, { decimals: 1, better: Math.max }),
  );
  return {
    id: 'rdi',
    title: 'Relative deviation index of the mean',
    ...grid,
    bold: `the best mean${round.tuning ? ' of a survivor of the race' : ''}`,
    caption: sentences(
      `0 is the worst and 100 the best single result on an instance${analysis.rounds.length > 1 ? ', under any budget' : ''}.`,
      counts.legend,
      originLegend(analysis, round.settings),
      leftOutSentence(analysis, round.ranking),
    ),
    notes: notesOf(
      'The index depends on what is compared: a weak algorithm lifts all others towards 100.',
      reportedNote(analysis, round),
    ),
  };
}

/** One figure for each sample, with their mean below, and in blocks the mean rank too. */
function figureGrid(
  analysis: Analysis,
  round: Round,
  counts: RunCounts,
  figure: (sample: Sample) => number | null,
  decimals: number,
  mean: Total,
): Layout {
  return layOutGrid(analysis, round, {
    cells: (instance, setting) => {
      const sample = round.samples[instance][setting];
      const value = sample && figure(sample);
      const isBest = round.standings[instance].bySetting[setting] === 'best';
      const bold = isBest && value !== null && round.settings.length > 1;
      return [{ text: fixed(value, decimals), tail: counts.tail(instance, setting), bold }];
    },
    totals: [mean, ...(round.blocks.length > 0 ? rankTotal(round) : [])],
  });
}
