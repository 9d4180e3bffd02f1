import { runsPlanned } from '../../store/results.js';
import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import { sentences, untestedCauses } from './captions.js';
import { NOT_WORSE, UNDECIDED } from './table.js';

const ORIGIN_MARKS = { reported: '‡', imported: '§' };
const OPTIMAL = '°';

/** A label as tables print it, with a mark where its numbers were not scored here. */
export function settingName({ results }: Analysis, setting: number): string {
  const { label, origin } = results.settings[setting];
  return origin ? label + ORIGIN_MARKS[origin] : label;
}

/** Explains the marks of `settingName`. */
export function originLegend({ results }: Analysis, settings: readonly number[]): string {
  const origins = new Set(settings.map((setting) => results.settings[setting].origin));
  return sentences(
    origins.has('reported') && `${ORIGIN_MARKS.reported}: reported values, without runs to test.`,
    origins.has('imported') && `${ORIGIN_MARKS.imported}: imported runs, not scored here.`,
  );
}

export function reportedNote({ results }: Analysis, { index }: BudgetAnalysis): string | null {
  const reported = (results.reported ?? []).filter(({ budget }) => budget === index);
  if (reported.length === 0) return null;
  const budget = reported.some(({ anyBudget }) => anyBudget) ? ' and under another budget' : '';
  return `Reported values count as means in gaps and ranks, though they may have been measured on other machines${budget}.`;
}

/** `least` of the sample's runs must be proved optimal, and by default all. */
export function optimalMark(sample: Sample, least: number = sample.runs.length): string {
  return sample.provedOptimal > 0 && sample.provedOptimal >= least ? OPTIMAL : '';
}

export function optimalLegend({ results }: Analysis, marked: readonly Sample[], what: string): string | null {
  if (marked.length === 0) return null;
  const packs = marked.some(({ setting }) => results.settings[setting].needsTour);
  return `${OPTIMAL}: ${what} proved optimal${packs ? ' (by a packing algorithm: for its tour only)' : ''}.`;
}

/** The marks of the tests against the best. Where no test could be made, there are none. */
export function standingMarks(atBudget: BudgetAnalysis): { of(sample: Sample): string; legend: string } {
  const { standings, samples, tests } = atBudget;
  const kinds = new Set(standings.flatMap(({ bySetting }) => bySetting));
  const marked = kinds.has('worse') || kinds.has('not-worse');
  const causes = untestedCauses(standings.flatMap(({ pairs }) => pairs));
  const reportedBest = standings.some(({ best }, k) => best !== null && samples[k][best]?.reported);
  return {
    of: ({ instance, setting }) => {
      const { best, bySetting } = standings[instance];
      if (bySetting[setting] === 'not-worse') return NOT_WORSE;
      if (!marked || best === null || bySetting[setting] === 'best') return '';
      return tests.against(instance, best).get(setting)?.outcome === 'untested' ? UNDECIDED : '';
    },
    legend: sentences(
      marked && `${NOT_WORSE}: not significantly worse (α = ${tests.alpha}).`,
      marked && reportedBest && 'Where a reported value is best, nothing is tested.',
      causes &&
        (marked
          ? `${UNDECIDED}: untested (${causes}).`
          : `Differences on an instance are untested (${causes}).`),
    ),
  };
}

/** How a table of one budget tells the number of runs behind its figures. */
export interface RunCounts {
  /** Such as "10 runs" or "up to 30 runs". Null where there are only reported values. */
  readonly usual: string | null;
  readonly most: number;
  /** What follows a figure that rests on fewer runs, such as " (8/10)". */
  tail(instance: number, setting: number): string;
  readonly legend: string;
}

/** `tune` leaves out runs on purpose, so there the runs that it made stand for those planned. */
export function plannedRunCount(
  { results }: Analysis,
  atBudget: BudgetAnalysis,
  instance: number,
  setting: number,
): number {
  if (atBudget.tuning) return atBudget.samples[instance][setting]?.runs.length ?? 0;
  return runsPlanned(results, { instance, setting, budget: atBudget.index });
}

export function runCountsOf(analysis: Analysis, atBudget: BudgetAnalysis): RunCounts {
  const done = (instance: number, setting: number): number =>
    atBudget.samples[instance][setting]?.runs.length ?? 0;
  const plans = new Set<number>();
  let incomplete = false;
  for (const instance of atBudget.instances) {
    for (const setting of atBudget.settings) {
      const planned = plannedRunCount(analysis, atBudget, instance, setting);
      if (planned > 0) plans.add(planned);
      incomplete ||= done(instance, setting) < planned;
    }
  }
  const most = Math.max(0, ...plans);
  const uneven = plans.size > 1;
  return {
    usual: most === 0 ? null : most === 1 ? 'one run' : `${uneven ? 'up to ' : ''}${most} runs`,
    most,
    tail: (instance, setting) => {
      const [n, planned] = [done(instance, setting), plannedRunCount(analysis, atBudget, instance, setting)];
      return n < planned ? ` (${n}/${planned})` : uneven && n > 0 ? ` (${n})` : '';
    },
    legend: sentences(
      uneven && '(n): the number of runs.',
      incomplete && `(n/${uneven ? 'm' : most}): runs done of those planned.`,
    ),
  };
}
