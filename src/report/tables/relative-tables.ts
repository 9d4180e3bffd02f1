import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import { leftOutSentence, referenceLegend, referenceNotes, sentences } from './captions.js';
import { type GridCells, layOutGrid, placeTotal, rankTotal, type Total } from './grid.js';
import { originLegend, type RunCounts, reportedNote, runCountsOf } from './marks.js';
import { budgetGapDecimals, fixed } from './numbers.js';
import { notesOf, type Table } from './table.js';

export function gapTable(analysis: Analysis, atBudget: BudgetAnalysis): Table {
  const decimals = budgetGapDecimals(atBudget);
  const counts = runCountsOf(analysis, atBudget);
  const grid = figureGrid(
    analysis,
    atBudget,
    counts,
    (sample) => sample.gapPercent,
    decimals,
    placeTotal('Mean', (place) => place.meanGapPercent, { decimals }),
  );
  return {
    id: 'gaps',
    title: 'Gap of the mean in percent',
    ...grid,
    bold: `the smallest gap${atBudget.tuning ? ' of a survivor of the race' : ''}`,
    caption: sentences(
      referenceLegend(analysis),
      counts.legend,
      originLegend(analysis, atBudget.settings),
      leftOutSentence(analysis, atBudget.ranking),
    ),
    notes: notesOf(...referenceNotes(analysis), reportedNote(analysis, atBudget)),
  };
}

export function rdiTable(analysis: Analysis, atBudget: BudgetAnalysis): Table {
  const counts = runCountsOf(analysis, atBudget);
  const grid = figureGrid(
    analysis,
    atBudget,
    counts,
    (sample) => sample.rdi,
    1,
    placeTotal('Mean', (place) => place.meanRdi, { decimals: 1, better: Math.max }),
  );
  return {
    id: 'rdi',
    title: 'Relative deviation index of the mean',
    ...grid,
    bold: `the best mean${atBudget.tuning ? ' of a survivor of the race' : ''}`,
    caption: sentences(
      `0 is the worst and 100 the best single result on an instance${analysis.byBudget.length > 1 ? ', under any budget' : ''}.`,
      counts.legend,
      originLegend(analysis, atBudget.settings),
      leftOutSentence(analysis, atBudget.ranking),
    ),
    notes: notesOf(
      'The index depends on what is compared: a weak algorithm lifts all others towards 100.',
      reportedNote(analysis, atBudget),
    ),
  };
}

/** One figure for each sample, with their mean below, and in blocks the mean rank too. */
function figureGrid(
  analysis: Analysis,
  atBudget: BudgetAnalysis,
  counts: RunCounts,
  figure: (sample: Sample) => number | null,
  decimals: number,
  mean: Total,
): GridCells {
  return layOutGrid(analysis, atBudget, {
    cells: (instance, setting) => {
      const sample = atBudget.samples[instance][setting];
      const value = sample && figure(sample);
      const isBest = atBudget.standings[instance].bySetting[setting] === 'best';
      const bold = isBest && value !== null && atBudget.settings.length > 1;
      return [{ text: fixed(value, decimals), tail: counts.tail(instance, setting), bold }];
    },
    totals: [mean, ...(atBudget.blocks.length > 0 ? rankTotal(atBudget) : [])],
  });
}
