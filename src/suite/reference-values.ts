import type { FrontTerms } from '../problem/front.js';
import type { Problem } from '../problem/problems.js';
import { referenceHypervolumes } from './competition.js';
import { type InstanceFacts, instanceFacts } from './facts.js';

export type SuiteValues = Pick<InstanceFacts, 'bestPublished' | 'bestKnown'>;

type PosedInstance = Parameters<typeof instanceFacts>[0] & { readonly frontTerms?: Partial<FrontTerms> };

/** A published value belongs to one problem, and means nothing for another on the same file. */
const BY_PROBLEM: Partial<Record<Problem, (instance: PosedInstance) => SuiteValues>> = {
  ttp: instanceFacts,
  bttp: referenceHypervolumes,
};

export function suiteValuesOf(problem: Problem, instance: PosedInstance): SuiteValues {
  return BY_PROBLEM[problem]?.(instance) ?? { bestPublished: null, bestKnown: null };
}
