import type { FrontTerms } from '../problem/front.js';
import type { ProblemInfo } from '../problem/problem.js';
import { referenceHypervolumes } from './competition.js';
import { type InstanceFacts, instanceFacts } from './facts.js';

export type SuiteValues = Pick<InstanceFacts, 'bestPublished' | 'bestKnown'>;

type PosedInstance = Parameters<typeof instanceFacts>[0] & { readonly frontTerms?: Partial<FrontTerms> };

/** A published value belongs to one problem, and means nothing for another on the same file. */
const BY_PROBLEM: Partial<Record<string, (instance: PosedInstance) => SuiteValues>> = {
  ttp: instanceFacts,
  bttp: referenceHypervolumes,
};

export function suiteValuesOf(problem: ProblemInfo, instance: PosedInstance): SuiteValues {
  return BY_PROBLEM[problem.name]?.(instance) ?? { bestPublished: null, bestKnown: null };
}
