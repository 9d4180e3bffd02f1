import { readFront } from '../formats/front-file.js';
import { readSolution } from '../formats/solution-file.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { Problem } from '../problem/problem.js';
import type { ProblemName } from '../problem/problems.js';
import { checkProblem, problemNamed } from '../problem/problems.js';
import type { Solution } from '../problem/solution.js';
import type { OnFetch } from '../suite/cache.js';
import { withAskedTerms } from './front-terms.js';
import { openInstance } from './open-instance.js';

export interface OpenedSolution {
  readonly instance: Instance;
  /** One, or those of a front. */
  readonly solutions: readonly Solution[];
  readonly problem: Problem;
  readonly warnings: readonly string[];
}

/** A solution file with its instance, which is a file or a `suite:` name, for a problem that has tours. */
export async function openSolution(
  given: string,
  path: string,
  asked: ProblemName | undefined,
  onFetch: OnFetch,
): Promise<OpenedSolution> {
  const { instance, warnings } = await openInstance(given, onFetch);
  const problem = problemNamed(asked ?? instance.kind);
  checkProblem(instance, problem, given);
  if (!problem.hasTour) throw new InputError('A knapsack solution has no tour to show.');
  const solutions = problem.front ? readFront(path, instance) : [readSolution(path, instance, problem)];
  return { instance: withAskedTerms(instance, problem, {}), solutions, problem, warnings };
}
