import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import { objectiveWords, sentences } from './captions.js';
import { originLegend, plannedRunCount, settingName } from './marks.js';
import { fixed, objectiveDecimals, seconds } from './numbers.js';
import { type Cell, lazyRow, MISSING, numberColumns, type Table, textColumn } from './table.js';

/** A row for each algorithm on each instance. */
export function detailTable(analysis: Analysis, atBudget: BudgetAnalysis): Table {
  const { name, direction } = objectiveWords(analysis);
  const hasProofs = atBudget.samples.some((row) =>
    row.some((sample) => sample && (sample.bound !== null || sample.provedOptimal > 0)),
  );
  const headings = [
    'Best',
    'Q1',
    'Median',
    'Q3',
    'CI from',
    'CI to',
    'Time (s)',
    ...(hasProofs ? ['Bound', 'Optimal'] : []),
  ];
  const rows = atBudget.instances.flatMap((instance) => {
    const decimals = objectiveDecimals(atBudget.samples[instance]);
    const cellsOf = (setting: number): Cell[] => {
      const sample = atBudget.samples[instance][setting];
      const planned = plannedRunCount(analysis, atBudget, instance, setting);
      const runs =
        planned > 0 && !atBudget.tuning ? `${sample?.n ?? 0}/${planned}` : String(sample?.n ?? MISSING);
      const figures = sample ? figuresOf(sample, decimals) : [];
      const texts = [runs, ...headings.map((_, k) => figures[k] ?? MISSING)];
      return [
        { text: settingName(analysis, setting), setting },
        ...texts.map((text) => ({ text, sample: { instance, setting } })),
      ];
    };
    const { name } = analysis.results.instances[instance];
    return atBudget.settings.map((setting) => lazyRow(() => cellsOf(setting), name));
  });
  return {
    id: 'details',
    title: `${name} in detail`,
    columns: [textColumn('Algorithm'), ...numberColumns('Runs', ...headings)],
    keyColumns: 1,
    rows,
    bold: null,
    caption: sentences(
      `Runs done${atBudget.tuning ? '' : ' of those planned'}; the best run (${direction}); the quartiles; the 95% t confidence interval of the mean; the mean time of a run.`,
      hasProofs && 'Optimal: the runs that reach a proved bound.',
      originLegend(analysis, atBudget.settings),
    ),
    notes: hasProofs
      ? [
          "A packing algorithm's bound holds for its tour only. Where each seed has its own tour, the mean bound is shown.",
        ]
      : [],
  };
}

function figuresOf(sample: Sample, decimals: number): string[] {
  if (sample.reported) return [fixed(sample.best, decimals)];
  return [
    ...[sample.best, sample.q1, sample.median, sample.q3].map((value) => fixed(value, decimals)),
    ...[sample.ciLow, sample.ciHigh].map((value) => fixed(sample.fixed ? null : value, decimals)),
    seconds(sample.meanSeconds),
    fixed(sample.bound, decimals),
    sample.bound === null && sample.provedOptimal === 0 ? MISSING : String(sample.provedOptimal),
  ];
}
