import { instanceHash } from '../../formats/instance-hash.js';
import { DEFAULT_MAX_SOLUTIONS } from '../../problem/bttp/default-terms.js';
import type { FrontTerms } from '../../problem/front.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem, ProblemInfo } from '../../problem/problem.js';
import { competitionTerms } from '../../suite/competition.js';
import type { NamedInstance } from '../../suite/identity.js';

/** What a user may set of the ideal point, the nadir and the size limit of fronts. */
export interface FrontOptions {
  readonly ideal?: { readonly time: number; readonly profit: number };
  readonly nadirTime?: number;
  readonly maxSolutions?: number;
}

/**
 * The ideal, nadir and size limit that the user, or else a competition, has fixed. The rest follows from the instance, and so
 * needs no place in a run's identity. Undefined for a problem without fronts.
 */
export function fixedTerms(
  instance: NamedInstance,
  problem: ProblemInfo,
  { ideal, nadirTime, maxSolutions }: FrontOptions,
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

/** The instance as the problem poses it outside an experiment, where no plan has fixed a front's scale. */
export function poseInstance(instance: Instance, problem: Problem, options: FrontOptions = {}): Instance {
  const hash = problem.hasFront ? instanceHash(instance) : null;
  return problem.pose(instance, fixedTerms({ name: instance.name, hash }, problem, options));
}
