import { seedsNeeded } from '../../statistics/power.js';
import type { Analysis, Round } from '../analysis/analysis.js';
import { BEST_KNOWN_SOURCE } from '../analysis/best-known.js';
import type { Shortfall } from '../analysis/comparison.js';
import type { Ranking } from '../analysis/ranking.js';
import type { Sample } from '../analysis/samples.js';
import { counted, listed } from '../wording.js';
import { pValue } from './numbers.js';

export function sentences(...parts: (string | false | null)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** What the objective is called, with its direction. */
export function measure({ results }: Analysis): { name: string; direction: string } {
  return {
    ttp: { name: 'Objective', direction: 'higher is better' },
    tsp: { name: 'Tour length', direction: 'lower is better' },
    kp: { name: 'Profit', direction: 'higher is better' },
  }[results.problem];
}

/** The tests that some pair of samples takes, as a list of their names. */
export function testsUsed({ samples }: Round): string {
  const used = { independent: false, paired: false, oneSample: false, byValue: false };
  for (const row of samples) {
    const count = (is: (sample: Sample) => boolean): number => row.filter((s) => s && is(s)).length;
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

/** The seeds that would give every test of these families a chance, or null if all had one. */
export function seedsToDecide(shortfalls: readonly (Shortfall | null)[], alpha: number): number | null {
  const needs = shortfalls.flatMap((family) =>
    family ? seedsNeeded(family.paired, family.tests, alpha) : [],
  );
  return needs.length > 0 ? needs.reduce((a, b) => Math.max(a, b)) : null;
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

export function referenceSentence({ results, references }: Analysis): string {
  const has = (source: string): boolean => references.some((reference) => reference.source === source);
  const sources = [has('built-in') && BEST_KNOWN_SOURCE, has('config') && 'as given in the config'];
  const known = `the best-known value (${sources.filter(Boolean).join(', or ')})`;
  const found = 'the best value found in this experiment';
  const namesWhere = (is: (instance: number) => boolean): string[] =>
    results.instances.filter((_, instance) => is(instance)).map(({ name }) => name);
  const unknown = namesWhere((instance) => references[instance].source === 'best-found');
  const zero = namesWhere((instance) => references[instance].value === 0);
  return sentences(
    unknown.length === 0
      ? `Gaps are to ${known}.`
      : unknown.length === references.length
        ? `Gaps are to ${found}.`
        : `Gaps are to ${known}, but on ${listed(unknown)} to ${found}.`,
    zero.length > 0 && `There is no gap on ${listed(zero)}, where that value is 0.`,
  );
}

export function leftOutSentence({ results }: Analysis, { leftOut }: Ranking): string | null {
  if (leftOut.length === 0) return null;
  const names = leftOut.map((instance) => results.instances[instance].name);
  return `Left out, since not every algorithm has results there: ${listed(names)}.`;
}

export function friedmanSentence({ alpha }: Analysis, { test, places, instances }: Ranking): string {
  if (places.length === 0) return 'No instance has results of every algorithm, so there are no ranks.';
  if (!test) return 'The Friedman test needs two instances.';
  const p = pValue(test.p).replace(/^<?/, (less) => (less ? '< ' : '= '));
  return (
    `Friedman test on the means of ${counted(instances.length, 'instance')}: χ² = ${test.statistic.toFixed(2)}, ` +
    `df = ${places.length - 1}, p ${p}${test.p < alpha ? '' : ' (not significant)'}. ` +
    `Nemenyi critical difference at α = ${alpha}: ${test.criticalDifference.toFixed(2)}.`
  );
}
