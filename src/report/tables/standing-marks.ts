import type { Analysis, Round } from '../analysis/analysis.js';
import { seedsToDecide } from '../analysis/family.js';
import type { Sample } from '../analysis/samples.js';
import { disagreementSentence, familyOfMarks, sentences, testsUsed } from './captions.js';
import { NOT_WORSE, UNDECIDED } from './table.js';

/** The marks of the tests against the best. Where no test could succeed, there are none. */
export function standingMarks(
  analysis: Analysis,
  round: Round,
): { of(sample: Sample): string; legend: string; method: string | null } {
  const { alpha } = analysis;
  const standings = new Set(round.standings.flatMap(({ bySetting }) => bySetting));
  const marked = standings.has('worse') || standings.has('not-worse');
  const marks = {
    best: '',
    worse: '',
    untested: '',
    'not-worse': NOT_WORSE,
    undecided: marked ? UNDECIDED : '',
  };
  const seeds = seedsToDecide(
    round.standings.map(({ shortfall }) => shortfall),
    alpha,
  );
  const reportedBest = round.standings.some(
    ({ best }, k) => best !== null && round.samples[k][best]?.reported,
  );
  return {
    of: ({ instance, setting }) => marks[round.standings[instance].bySetting[setting] ?? 'untested'],
    legend: sentences(
      marked && `${NOT_WORSE}: not significantly worse (α = ${alpha}).`,
      marked && reportedBest && 'Where a reported value is best, nothing is tested.',
      seeds !== null &&
        (marked
          ? `${UNDECIDED}: too few runs for the test to be significant; ${seeds} seeds would do.`
          : `Too few runs for any test against the best to be significant at α = ${alpha}; ${seeds} seeds would do.`),
    ),
    method:
      marked || seeds !== null
        ? sentences(
            `Tests: ${testsUsed(round)}; ${familyOfMarks(round)}`,
            round.tests.fewSettings && disagreementSentence(round, round.pairwise()),
          )
        : null,
  };
}
