import { instanceHash } from '../formats/instance-hash.js';
import { DEFAULT_MAX_SOLUTIONS } from '../problem/bttp/default-terms.js';
import type { FrontTerms } from '../problem/front.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { Problem, ProblemInfo } from '../problem/problem.js';
import { competitionTerms } from '../suite/competition.js';
import type { NamedInstance } from '../suite/identity.js';

/** What a config or a command line may say about how fronts are judged. */
export interface AskedTerms {
  readonly ideal?: { readonly time: number; readonly profit: number };
  readonly nadirTime?: number;
  readonly maxSolutions?: number;
}

/**
 * The terms that the user, or else a competition, has fixed. The others follow from the instance, and so
 * need no place in a run's identity. Undefined for a problem without fronts.
 */
export function fixedTerms(
  instance: NamedInstance,
  problem: ProblemInfo,
  { ideal, nadirTime, maxSolutions }: AskedTerms,
): Partial<FrontTerms> | undefined {
  if (!problem.hasFront) {
    if (!ideal && nadirTime === undefined && maxSolutions === undefined) return undefined;
    throw new InputError(
      `an ideal point, a nadir time and a limit of solutions belong to fronts, but the problem is ${problem.name}. Set it to bttp.`,
    );
  }
  const competition = competitionTerms(instance);
  const terms = {
    idealTime: ideal?.time ?? competition?.idealTime,
    idealProfit: ideal?.profit ?? competition?.idealProfit,
    nadirTime: nadirTime ?? competition?.nadirTime,
    maxSolutions: maxSolutions ?? competition?.maxSolutions ?? DEFAULT_MAX_SOLUTIONS,
  };
  if ((terms.nadirTime ?? Infinity) <= (terms.idealTime ?? 0))
    throw new InputError(
      `the nadir time, ${terms.nadirTime}, must be above the ideal time, ${terms.idealTime}.`,
    );
  return Object.fromEntries(Object.entries(terms).filter(([, value]) => value !== undefined));
}

/** The instance with all its terms, where the problem has fronts. */
export function withTerms(instance: Instance, problem: Problem, fixed: Partial<FrontTerms> = {}): Instance {
  const { front } = problem;
  return front ? { ...instance, frontTerms: front.completeTerms(instance, fixed) } : instance;
}

/** The same, for an instance that a command line has opened. */
export function withAskedTerms(instance: Instance, problem: Problem, asked: AskedTerms): Instance {
  const hash = problem.front ? instanceHash(instance) : null;
  return withTerms(instance, problem, fixedTerms({ name: instance.name, hash }, problem, asked));
}
