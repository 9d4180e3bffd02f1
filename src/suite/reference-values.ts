import type { Problem } from '../problem/problems.js';
import { type InstanceFacts, instanceFacts } from './facts.js';

export type SuiteValues = Pick<InstanceFacts, 'bestPublished' | 'bestKnown'>;

/** The suite's values are objectives of the TTP, and mean nothing for another problem on the same file. */
const BY_PROBLEM: Partial<Record<Problem, typeof instanceFacts>> = { ttp: instanceFacts };

export function suiteValuesOf(problem: Problem, instance: Parameters<typeof instanceFacts>[0]): SuiteValues {
  return BY_PROBLEM[problem]?.(instance) ?? { bestPublished: null, bestKnown: null };
}
