import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import type { Unfairness } from '../analysis/fairness.js';
import type { PairTest } from '../analysis/instance-tests.js';
import type { Ranking } from '../analysis/ranking.js';
import { referenceName } from '../analysis/references.js';
import { hasRuns, type Sample } from '../analysis/samples.js';
import { capitalised, counted, listed, pText } from '../wording.js';

export const APPROXIMATED: string =
  'There are too many tests with ties to make them all exact: those with the largest p use the normal approximation.';

const UNFAIRNESS: Record<Unfairness, string> = {
  'different-units': 'evaluations that count different things',
  'different-scales': 'hypervolumes that may differ in scale',
  'over-time-limit': 'a lead from runs past the time limit',
  'failed-runs': 'a lead with more failed runs',
};

export function sentences(...parts: (string | false | null)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** What the objective is called, with its direction. */
export function objectiveWords({ results }: Analysis): { name: string; direction: string } {
  const { words, better } = results.problem;
  return { name: capitalised(words.objective), direction: `${better} is better` };
}

/** Why some of these comparisons are untested, such as "too few runs". Null if all are tested. */
export function untestedCauses(
  comparisons: readonly Pick<PairTest, 'outcome' | 'unfairness'>[],
  tooFew: string = 'too few runs',
): string | null {
  const untested = comparisons.filter(({ outcome }) => outcome === 'untested');
  const causes = new Set(untested.map(({ unfairness }) => (unfairness ? UNFAIRNESS[unfairness] : tooFew)));
  return causes.size > 0 ? [...causes].join(', or ') : null;
}

/** How the tests on single instances are made. */
export function methodNotes(atBudget: BudgetAnalysis, pairs: readonly PairTest[]): string[] {
  if (pairs.length === 0) return [];
  return [
    `Two-sided tests at α = ${atBudget.tests.alpha}, with Holm's correction over all pairs of an instance (${testsUsed(atBudget)}).`,
    ...(pairs.some(({ comparison }) => comparison.approximated) ? [APPROXIMATED] : []),
  ];
}

export function seedAdvice({ tests }: BudgetAnalysis, pairs: readonly PairTest[]): string[] {
  const seeds = tests.seedsNeeded(pairs);
  return seeds === null ? [] : [`Tests on single instances need at least ${seeds} seeds here.`];
}

/** How the tests over several instances are made. */
export const OVERALL_METHOD: string =
  "Over instances, mean gaps are tested with the seeds as observations, or else the city sets, and with Bonferroni's correction over all pairs unless one algorithm beats every other.";

/** The tests that some pair of samples takes, as a list of their names. */
function testsUsed({ samples }: BudgetAnalysis): string {
  const used = { independent: false, paired: false, oneSample: false, byValue: false };
  for (const row of samples) {
    const count = (is: (sample: Sample) => boolean): number => row.filter(hasRuns).filter(is).length;
    const fixed = count((sample) => sample.fixed);
    const varying = count((sample) => !sample.fixed);
    const onTours = count((sample) => sample.scoreByTour !== null);
    used.independent ||= varying > 1 && varying > onTours;
    used.paired ||= onTours > 1;
    used.oneSample ||= fixed > 0 && varying > 0;
    used.byValue ||= fixed > 1;
  }
  return [
    used.independent && 'Mann–Whitney test',
    used.paired &&
      `Wilcoxon signed-rank test${used.independent ? ' where tours are shared' : ', paired by tour'}`,
    used.oneSample && 'one-sample signed-rank test against a deterministic result',
    used.byValue && 'deterministic results compared by value',
  ]
    .filter(Boolean)
    .join('; ');
}

export function toursSentence({ results }: Analysis): string | null {
  if (!results.settings.some((setting) => setting.needsTour)) return null;
  const given = results.instances.filter(({ tours }) => tours === 'given').map(({ name }) => name);
  const built = 'tours built for each seed, off the clock';
  if (given.length === 0) return `Packing algorithms share ${built}.`;
  if (given.length === results.instances.length)
    return 'Packing algorithms share the given tour of each instance.';
  return `Packing algorithms share a given tour on ${listed(given)}, and elsewhere ${built}.`;
}

/** What gaps are measured from, with the sources of the values. */
export function referenceSentence(analysis: Analysis): string {
  return sentences(referenceLegend(analysis), ...referenceNotes(analysis));
}

export function referenceLegend({ results, references }: Analysis): string {
  const namesWhere = (is: (instance: number) => boolean): string[] =>
    results.instances.filter((_, instance) => is(instance)).map(({ name }) => name);
  const given = references.filter(({ source }) => source !== 'best-found');
  const known = `the ${referenceName(given)}${given.every(({ source }) => source === 'config') ? ', as given in the config' : ''}`;
  const found = results.reported?.length
    ? 'the best value found or reported here'
    : 'the best value found in this experiment';
  const unknown = namesWhere((instance) => references[instance].source === 'best-found');
  const zero = namesWhere((instance) => references[instance].value === 0);
  return sentences(
    unknown.length === 0
      ? `Gaps are to ${known}.`
      : unknown.length === references.length
        ? `Gaps are to ${found}.`
        : `Gaps are to ${known}, but on ${listed(unknown, 2)} to ${found}.`,
    zero.length > 0 && `There is no gap on ${listed(zero)}, where that value is 0.`,
  );
}

/** Where the reference values come from, with the number of instances of each source. */
export function referenceNotes({ references, referenceKind }: Analysis): string[] {
  if (!references.some(({ citation }) => citation)) {
    return referenceKind === 'published' ? ['No published value is known for these instances.'] : [];
  }
  const counts = new Map<string, number>();
  for (const { source, citation } of references) {
    const words = source === 'config' ? 'the config' : citation;
    if (words) counts.set(words, (counts.get(words) ?? 0) + 1);
  }
  const sources = [...counts].map(([words, count]) =>
    references.length > 1 ? `${words} (${counted(count, 'instance')})` : words,
  );
  return [`Reference values: ${sources.join('; ')}.`];
}

/** What the ranks and the means over instances leave out. */
export function leftOutSentence(
  { results }: Analysis,
  { leftOut, unranked, places }: Ranking,
): string | null {
  if (places.length === 0) return null;
  const instances = listed(leftOut.map((instance) => results.instances[instance].name));
  const labels = listed(unranked.map((setting) => results.settings[setting].label));
  return (
    sentences(
      instances && `Left out of ranks and means, since not every algorithm has results there: ${instances}.`,
      labels && `Not ranked, for lack of results: ${labels}.`,
    ) || null
  );
}

export function friedmanSentence({ alpha }: Analysis, { test, places, race }: Ranking): string {
  if (places.length === 0) return 'No algorithm has results, so there are no ranks.';
  if (race)
    return 'The order is that of the race. A dropped setting has fewer runs, so its gap is less sure.';
  if (!test || test.citySets < 2) return '';
  const opening = `Friedman test across ${counted(test.citySets, 'city set')}: χ² = ${test.statistic.toFixed(2)}, df = ${places.length - 1}`;
  if (test.overruled) return `${opening}, but the mean gaps do not bear it out (${pText(test.p)}).`;
  return test.p < alpha
    ? `${opening}, ${pText(test.p)}; Nemenyi's critical difference at α = ${alpha} is ${test.criticalDifference.toFixed(2)}.`
    : `${opening}, ${pText(test.p)} (not significant).`;
}
