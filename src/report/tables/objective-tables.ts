import { scoreSign } from '../../problem/problem.js';
import { sameObjective } from '../../statistics/round-off.js';
import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import {
  leftOutSentence,
  methodNotes,
  objectiveWords,
  referenceLegend,
  referenceNotes,
  seedAdvice,
  sentences,
  toursSentence,
} from './captions.js';
import { layOutGrid, placeTotal, rankTotal, type Total } from './grid.js';
import {
  optimalLegend,
  optimalMark,
  originLegend,
  reportedNote,
  runCountsOf,
  standingMarks,
} from './marks.js';
import { budgetGapDecimals, fixed, objectiveDecimals } from './numbers.js';
import { type Cell, MISSING, notesOf, type Table } from './table.js';

/** Instances by algorithms: mean ± sd. */
export function summaryTable(analysis: Analysis, atBudget: BudgetAnalysis): Table {
  const { name, direction } = objectiveWords(analysis);
  const counts = runCountsOf(analysis, atBudget);
  const marks = standingMarks(atBudget);
  const pairs = atBudget.standings.flatMap((standings) => standings.pairs);
  const decimals = atBudget.samples.map(objectiveDecimals);
  const samples = atBudget.samples.flat().filter((sample) => sample !== null);
  const grid = layOutGrid(analysis, atBudget, {
    cells: (instance, setting) => {
      const sample = atBudget.samples[instance][setting];
      const count = counts.tail(instance, setting);
      if (!sample) return [{ text: MISSING, tail: count }];
      const spread = sample.sd === null || sample.fixed ? '' : ` ± ${fixed(sample.sd, decimals[instance])}`;
      return [
        meanCell(
          atBudget,
          sample,
          decimals[instance],
          spread + optimalMark(sample) + marks.of(sample) + count,
        ),
      ];
    },
    totals: blockTotals(atBudget, 0),
  });
  const title =
    counts.usual === null
      ? withoutRuns(atBudget)
      : `${counts.most > 1 ? ', mean ± sd' : ''} of ${counts.usual}`;
  return {
    id: 'summary',
    title: name + title,
    ...grid,
    bold: `the best mean of ${atBudget.tuning ? 'a survivor of the race' : 'an instance'} (${direction})`,
    caption: sentences(
      marks.legend,
      optimalLegend(
        analysis,
        samples.filter((sample) => optimalMark(sample)),
        'every run is',
      ),
      counts.legend,
      sharedLegend(analysis, atBudget),
    ),
    advice: seedAdvice(atBudget, pairs),
    notes: notesOf(
      ...methodNotes(atBudget, pairs),
      counts.most > 1 && samples.some((sample) => sample.fixed) && 'A deterministic result has no spread.',
      ...sharedNotes(analysis, atBudget),
    ),
  };
}

/** Instances by algorithms: the best run, the mean and the standard deviation side by side. */
export function bestTable(analysis: Analysis, atBudget: BudgetAnalysis): Table {
  const { name, direction } = objectiveWords(analysis);
  const sign = scoreSign(analysis.results.problem);
  const counts = runCountsOf(analysis, atBudget);
  const marks = standingMarks(atBudget);
  const pairs = atBudget.standings.flatMap((standings) => standings.pairs);
  const decimals = atBudget.samples.map(objectiveDecimals);
  // A reported mean counts too: the best run behind it is at least as good.
  const tops = atBudget.samples.map((row) =>
    row.reduce(
      (top, sample) => (sample ? Math.max(top, sign * (sample.best ?? sample.mean)) : top),
      -Infinity,
    ),
  );
  const grid = layOutGrid(analysis, atBudget, {
    parts: ['Best', 'Mean', 'sd'],
    cells: (instance, setting) => {
      const sample = atBudget.samples[instance][setting];
      const count = counts.tail(instance, setting);
      if (!sample) return [{ text: MISSING }, { text: MISSING, tail: count }, { text: MISSING }];
      const isTop = sample.best !== null && sameObjective(sign * sample.best, tops[instance]);
      return [
        {
          text: fixed(sample.best, decimals[instance]),
          tail: optimalMark(sample, 1),
          bold: isTop && atBudget.settings.length > 1,
        },
        meanCell(atBudget, sample, decimals[instance], marks.of(sample) + count),
        { text: fixed(sample.fixed ? null : sample.sd, decimals[instance]) },
      ];
    },
    totals: blockTotals(atBudget, 1),
  });
  const proved = atBudget.samples
    .flat()
    .filter((sample) => sample !== null)
    .filter((sample) => optimalMark(sample, 1));
  return {
    id: 'best',
    title: `${name}: best, mean and sd${counts.usual === null ? withoutRuns(atBudget) : ` of ${counts.usual}`}`,
    ...grid,
    bold: `the best run and the best mean of an instance (${direction})`,
    caption: sentences(
      marks.legend,
      optimalLegend(analysis, proved, 'a run is'),
      counts.legend,
      sharedLegend(analysis, atBudget),
    ),
    advice: seedAdvice(atBudget, pairs),
    notes: notesOf(...methodNotes(atBudget, pairs), ...sharedNotes(analysis, atBudget)),
  };
}

function meanCell(
  { standings, settings }: BudgetAnalysis,
  sample: Sample,
  decimals: number,
  tail: string,
): Cell {
  const isBest = standings[sample.instance].bySetting[sample.setting] === 'best';
  return { text: fixed(sample.mean, decimals), tail, bold: isBest && settings.length > 1 };
}

/** The objectives of different instances have no common scale, so a block is summed up by gaps and ranks. */
function blockTotals(atBudget: BudgetAnalysis, part: number): Total[] {
  if (atBudget.blocks.length === 0) return [];
  const gaps = placeTotal('Mean gap (%)', (place) => place.meanGapPercent, {
    decimals: budgetGapDecimals(atBudget),
    part,
  });
  return [gaps, ...rankTotal(atBudget, part)];
}

function sharedLegend(analysis: Analysis, atBudget: BudgetAnalysis): string {
  const totals = atBudget.blocks.length > 0;
  return sentences(
    originLegend(analysis, atBudget.settings),
    totals && referenceLegend(analysis),
    totals && leftOutSentence(analysis, atBudget.ranking),
  );
}

function sharedNotes(analysis: Analysis, atBudget: BudgetAnalysis): (string | null)[] {
  return [
    toursSentence(analysis),
    reportedNote(analysis, atBudget),
    ...(atBudget.blocks.length > 0 ? referenceNotes(analysis) : []),
  ];
}

/** The end of a title where no run is done. */
function withoutRuns({ samples }: BudgetAnalysis): string {
  return samples.some((row) => row.some(Boolean)) ? ', as reported' : '';
}
