import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import { type Difference, meanDifference } from '../analysis/baseline.js';
import { countOutcomes } from '../analysis/standings.js';
import { confidenceText } from '../wording.js';
import { methodNotes, OVERALL_METHOD, seedAdvice, sentences, untestedCauses } from './captions.js';
import { layOutGrid, type Total } from './grid.js';
import { originLegend, reportedNote, settingName } from './marks.js';
import { fixed, gapDecimals, pValue, winsText } from './numbers.js';
import { type Cell, MISSING, notesOf, type Table, UNDECIDED } from './table.js';

const OUTCOME_MARKS = { better: '+', 'not-different': '=', worse: '−', untested: UNDECIDED };

/** Each other algorithm against the baseline: the difference in percent, its interval and its test. */
export function baselineTable(analysis: Analysis, atBudget: BudgetAnalysis, baseline: number): Table {
  const { alpha } = analysis;
  const own = atBudget.baseline.filter((comparison) => comparison.baseline === baseline);
  const comparisons = new Map(own.map((comparison) => [comparison.setting, comparison]));
  const differences = own.flatMap(({ byInstance }) => byInstance).filter((difference) => difference !== null);
  const decimals = gapDecimals(differences.map(({ percent }) => percent));
  const pairs = atBudget.instances.flatMap((instance) => [
    ...atBudget.tests.against(instance, baseline).values(),
  ]);
  const anyUntested = differences.some(({ outcome }) => outcome === 'untested');
  const mean: Total = {
    name: 'Mean',
    cellsIn:
      ({ ranking }) =>
      (setting) =>
        differenceCells(meanDifference(ranking, setting, baseline, alpha), decimals),
  };
  const tally: Total = {
    name: `Better/tied/worse${anyUntested ? '/untested' : ''}`,
    cellsIn:
      ({ instances }) =>
      (setting) => {
        const outcomes = instances.flatMap((k) => comparisons.get(setting)?.byInstance[k]?.outcome ?? []);
        return [{ text: winsText(countOutcomes(outcomes), anyUntested) }];
      },
  };
  const grid = layOutGrid(analysis, atBudget, {
    parts: ['Δ (%)', `${confidenceText(alpha)} interval`, 'Adj. p'],
    settings: [...comparisons.keys()],
    cells: (instance, setting) => differenceCells(comparisons.get(setting)?.byInstance[instance], decimals),
    totals: [mean, tally],
  });
  const hasMark = (mark: string): boolean =>
    grid.rows.some(({ cells }) => cells.some((cell) => cell.tail === ` ${mark}`));
  const means = own.map(({ setting }) => atBudget.ranking.overall.contrast(setting, baseline));
  const causes = untestedCauses([...pairs, ...means.filter(({ p }) => p !== null)]) ?? 'too few runs';
  return {
    id: 'baseline',
    title: `Difference from ${settingName(analysis, baseline)}`,
    ...grid,
    bold: null,
    caption: sentences(
      "Δ: in percent of the baseline's mean; positive is better.",
      ['+', '=', '−'].some(hasMark) &&
        `+, =, −: significantly better, not shown to differ, worse (α = ${alpha}).`,
      hasMark(UNDECIDED) && `${UNDECIDED}: untested (${causes}).`,
      originLegend(analysis, atBudget.settings),
    ),
    advice: seedAdvice(atBudget, pairs),
    notes: notesOf(
      ...methodNotes(atBudget, pairs),
      atBudget.instances.length > 1 && OVERALL_METHOD,
      'Each t interval holds for its own difference, and is not corrected for the others.',
      differences.some(({ percent }) => percent === null) &&
        "There is no percentage where the baseline's mean is 0.",
      differences.some(({ percent }) => Math.abs(percent ?? 0) > 100) &&
        "Where the baseline's mean is near 0 or of the other sign, percentages are large and say little: see the gaps.",
      reportedNote(analysis, atBudget),
    ),
  };
}

function differenceCells(difference: Difference | null | undefined, decimals: number): Cell[] {
  if (!difference) return [{ text: MISSING }, { text: MISSING }, { text: MISSING }];
  const { percent, interval, pAdjusted, outcome } = difference;
  const mark = outcome === 'untested' && pAdjusted === null ? '' : OUTCOME_MARKS[outcome];
  return [
    { text: fixed(percent, decimals), tail: mark && ` ${mark}` },
    { text: interval ? `[${fixed(interval.low, decimals)}, ${fixed(interval.high, decimals)}]` : MISSING },
    { text: pValue(pAdjusted) },
  ];
}
