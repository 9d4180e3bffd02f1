import { errorOfMean, errorOfSum, NO_ERROR, type StandardError } from '../../statistics/intervals.js';
import { differencesOf } from './comparison.js';
import type { Sample } from './samples.js';

/**
 * How much the difference of two means of an instance would vary with other seeds: tour by tour where both
 * ran on just the same tours, and else as Welch has it. Null for a reported value or a single random run.
 */
export function errorOfDifference(a: Sample, b: Sample): StandardError | null {
  if (a.reported || b.reported) return null;
  if (a.scoreByTour && b.scoreByTour) {
    const differences = differencesOf(a, b);
    if (differences.length === Math.max(a.runs.length, b.runs.length)) return errorOfMean(differences);
  }
  const [first, second] = [a, b].map((sample) => (sample.fixed ? NO_ERROR : errorOfMean(sample.scores)));
  return first && second && errorOfSum([first, second]);
}
