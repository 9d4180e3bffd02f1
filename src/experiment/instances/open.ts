import { readFront } from '../../formats/front-file.js';
import { instanceName, readInstance } from '../../formats/instance-file.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { instanceWarnings } from '../../formats/instance-warnings.js';
import { readSolution } from '../../formats/solution-file.js';
import { readTour } from '../../formats/tour-file.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/problem.js';
import type { ProblemName } from '../../problem/problems.js';
import { checkProblem, problemNamed } from '../../problem/problems.js';
import type { Solution } from '../../problem/solution.js';
import { cachedPath, cityFile, fillCache, type OnFetch, tourFile } from '../../suite/cache.js';
import { findSuiteInstance, isSuitePath } from '../../suite/catalogue.js';
import { falseNameWarning } from '../../suite/identity.js';
import { rebuildInstance } from '../../suite/rebuild.js';
import { poseInstance } from './front-scale.js';
import { citySetForTour } from './planned.js';

/** Opens what a command line gives as an instance: a file, or a `suite:` name, whose cities it fetches if need be. */
export async function openInstance(
  given: string,
  onFetch: OnFetch,
): Promise<{ instance: Instance; warnings: string[] }> {
  if (!isSuitePath(given)) {
    const instance = readInstance(given);
    return { instance, warnings: warningsAbout(instance) };
  }
  const entry = (await import('../../suite/patterns.js')).matchOne(given);
  await fillCache([cityFile(entry.citySet)], onFetch);
  return { instance: rebuildInstance(entry), warnings: [] };
}

/** Opens what a command line gives as a tour: a file, or `suite:` for the suite's tour of the instance's cities. */
export async function openTour(given: string, instance: Instance, onFetch: OnFetch): Promise<Int32Array> {
  if (!isSuitePath(given)) return readTour(given, instance);
  const file = tourFile(citySetForTour(given, instance));
  await fillCache([file], onFetch);
  return readTour(cachedPath(file), instance);
}

/** For an instance that is written to the file `out`, and so is known by that file's name as well as by its recipe's. */
export function generatedWarnings(instance: Instance, out: string | undefined): string[] {
  const name = out === undefined ? instance.name : instanceName(out);
  return warningsAbout(findSuiteInstance(name) ? { ...instance, name } : instance);
}

/** Why results on this instance may not mean what they seem to. */
function warningsAbout(instance: Instance): string[] {
  const { name } = instance;
  const falseName = findSuiteInstance(name) && falseNameWarning({ name, hash: instanceHash(instance) });
  return [...(falseName ? [falseName] : []), ...instanceWarnings(instance)];
}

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
  return { instance: poseInstance(instance, problem, {}), solutions, problem, warnings };
}
