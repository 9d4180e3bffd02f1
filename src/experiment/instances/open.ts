import { instanceName, readInstance, readVariantInstance } from '../../formats/instance-file.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { instanceWarnings } from '../../formats/instance-warnings.js';
import { readTour } from '../../formats/tour-file.js';
import type { Instance } from '../../problem/instance.js';
import type { ProblemInfo } from '../../problem/problem.js';
import { cachedPath, cityFile, fillCache, type OnFetch, tourFile } from '../../suite/cache.js';
import { findSuiteInstance, isSuitePath } from '../../suite/catalogue.js';
import { falseNameWarning } from '../../suite/identity.js';
import { rebuildInstance } from '../../suite/rebuild.js';
import { citySetForTour } from './planned.js';

/** Opens an instance: a file, or a `suite:` name, whose cities it fetches if need be. */
export async function openInstance(
  given: string,
  onFetch: OnFetch,
  problem?: ProblemInfo,
): Promise<{ instance: Instance; warnings: string[] }> {
  if (!isSuitePath(given)) {
    const instance = problem?.module ? readVariantInstance(given) : readInstance(given);
    return { instance, warnings: warningsAbout(instance) };
  }
  const entry = (await import('../../suite/patterns.js')).matchOne(given);
  await fillCache([cityFile(entry.citySet)], onFetch);
  return { instance: rebuildInstance(entry), warnings: [] };
}

/** Opens a tour: a file, or `suite:` for the suite's tour of the instance's cities. */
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
