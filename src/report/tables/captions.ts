import type { Analysis, Round } from '../analysis/analysis.js';
import type { Pairwise } from '../analysis/pairwise.js';
import type { Ranking } from '../analysis/ranking.js';
import { referenceName } from '../analysis/references.js';
import { hasRuns, type Sample } from '../analysis/samples.js';
import { countDisagreements } from '../analysis/standings.js';
import { capitalised, counted, listed, pText } from '../wording.js';

export const APPROXIMATED: string =
  'There are too many tests with ties to make them all exact: those with the largest p use the normal approximation.';

export function sentences(...parts: (string | false | null)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** What the objective is called, with its direction. */
export function measure({ results }: Analysis): { name: string; direction: string } {
  const { words, better } = results.problem;
  return { name: capitalised(words.objective), direction: `${better} is better` };
}

/** The tests that some pair of samples takes, as a list of their names. */
export function testsUsed({ samples }: Round): string {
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

/** Which tests Holm's method corrects together for the marks of the summary, as the end of a sentence. */
export function familyOfMarks({ standings }: Round): string {
  const own = standings.filter(({ oneFamily }) => !oneFamily).length;
  const family =
    own === 0
      ? 'all pairs of an instance, as for the wins'
      : own === standings.length
        ? 'the tests against the best'
        : 'all pairs of an instance, or over the tests against the best where the runs are too few for that';
  return sentences(
    `Holm's correction over ${family}.`,
    standings.some(({ approximated }) => approximated) && APPROXIMATED,
  );
}

/** Null where the marks of the summary and the wins agree. */
export function disagreementSentence({ standings }: Round, pairwise: Pairwise | null): string | null {
  const count = pairwise ? countDisagreements(standings, pairwise) : 0;
  if (count === 0) return null;
  return `The marks of the summary and the wins differ in ${counted(count, 'test')}: the wins are corrected over all pairs, and the marks only over the tests against the best.`;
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

export function leftOutOfMeans(analysis: Analysis, ranking: Ranking): string | null {
  return leftOutSentence(analysis, ranking)?.replace('Left out', 'Left out of the mean') ?? null;
}

export function leftOutSentence({ results }: Analysis, { leftOut }: Ranking): string | null {
  if (leftOut.length === 0) return null;
  const names = leftOut.map((instance) => results.instances[instance].name);
  return `Left out, since not every algorithm has results there: ${listed(names)}.`;
}

export function friedmanSentence({ alpha }: Analysis, { test, places, instances, race }: Ranking): string {
  if (places.length === 0) return 'No instance has results of every algorithm, so there are no ranks.';
  if (race)
    return 'The order is that of the race. A dropped setting has fewer runs, so its gap is less sure.';
  if (!test) return 'The Friedman test needs two instances.';
  return (
    `Friedman test on the means of ${counted(instances.length, 'instance')}: χ² = ${test.statistic.toFixed(2)}, ` +
    `df = ${places.length - 1}, ${pText(test.p)}${test.p < alpha ? '' : ' (not significant)'}. ` +
    `Nemenyi critical difference at α = ${alpha}: ${test.criticalDifference.toFixed(2)}.`
  );
}
