import type { Analysis, Round } from '../analysis/analysis.js';
import { type Difference, meanDifferences } from '../analysis/baseline.js';
import { confidenceText } from '../wording.js';
import { sentences, testsUsed } from './captions.js';
import { layOutGrid, type Total } from './grid.js';
import { originLegend, reportedNote, settingName } from './marks.js';
import { fixed, gapDecimals, pValue } from './numbers.js';
import { type Cell, MISSING, notesOf, type Table, UNDECIDED } from './table.js';

/** For the outcomes −1, 0 and 1. */
const OUTCOME_MARKS = ['−', '=', '+'];

/** Each other algorithm against the baseline: the difference in percent, its interval and its test. */
export function baselineTable(analysis: Analysis, round: Round, baseline: number): Table {
  const { alpha } = analysis;
  const comparisons = new Map(round.baseline.map((comparison) => [comparison.setting, comparison]));
  const differences = round.baseline
    .flatMap(({ byInstance }) => byInstance)
    .filter((difference) => difference !== null);
  const decimals = gapDecimals(differences.map(({ percent }) => percent));
  const mean: Total = {
    name: 'Mean',
    cellsIn: ({ instances }) => {
      const means = meanDifferences(round.baseline, instances, alpha);
      const bySetting = new Map(round.baseline.map(({ setting }, k) => [setting, means[k]]));
      return (setting) => differenceCells(bySetting.get(setting), decimals);
    },
  };
  const tally: Total = {
    name: 'Better/tied/worse',
    cellsIn:
      ({ instances }) =>
      (setting) => {
        const { byInstance = [], reported = true } = comparisons.get(setting) ?? {};
        const count = (outcome: number): number =>
          instances.filter((k) => byInstance[k]?.outcome === outcome).length;
        return [{ text: reported ? MISSING : [1, 0, -1].map(count).join('/') }];
      },
  };
  const grid = layOutGrid(analysis, round, {
    parts: ['Δ (%)', `${confidenceText(alpha)} interval`, 'Holm p'],
    settings: [...comparisons.keys()],
    cells: (instance, setting) => differenceCells(comparisons.get(setting)?.byInstance[instance], decimals),
    totals: [mean, tally],
  });
  const hasMark = (mark: string): boolean =>
    grid.rows.some(({ cells }) => cells.some((cell) => cell.tail === ` ${mark}`));
  const family = round.standings.every(({ oneFamily }) => oneFamily)
    ? 'all pairs of an instance, as for the wins'
    : 'the tests against the baseline wherever all pairs would be too many, so the wins can show fewer differences';
  return {
    id: 'baseline',
    title: `Difference from ${settingName(analysis, baseline)}`,
    ...grid,
    bold: null,
    caption: sentences(
      "Δ: in percent of the baseline's mean; positive is better.",
      OUTCOME_MARKS.some(hasMark) && `+, =, −: significantly better, not different, worse (α = ${alpha}).`,
      hasMark(UNDECIDED) && `${UNDECIDED}: too few runs or instances for the test to be significant.`,
      originLegend(analysis, round.settings),
    ),
    notes: notesOf(
      testsUsed(round) !== '' &&
        `On an instance, the t interval is that of the difference of the means, and is not corrected, so it can exclude 0 where the test does not (${testsUsed(round)}; Holm's correction over ${family}).`,
      round.instances.length > 1 && 'The mean has the t interval and the signed-rank test across instances.',
      differences.some(({ percent }) => percent === null) &&
        "There is no percentage where the baseline's mean is 0.",
      differences.some(({ percent }) => Math.abs(percent ?? 0) > 100) &&
        "Where the baseline's mean is near 0 or of the other sign, percentages are large and say little: see the gaps.",
      reportedNote(analysis, round),
    ),
  };
}

function differenceCells(difference: Difference | null | undefined, decimals: number): Cell[] {
  if (!difference) return [{ text: MISSING }, { text: MISSING }, { text: MISSING }];
  const { percent, interval, pAdjusted, outcome, tested } = difference;
  const mark = tested ? OUTCOME_MARKS[outcome + 1] : pAdjusted === null ? '' : UNDECIDED;
  return [
    { text: fixed(percent, decimals), tail: mark && ` ${mark}` },
    { text: interval ? `[${fixed(interval.low, decimals)}, ${fixed(interval.high, decimals)}]` : MISSING },
    { text: pValue(pAdjusted) },
  ];
}
