import { generateInstance } from '../../formats/generation/generator.js';
import { readInstance, readVariantInstance } from '../../formats/instance-file.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { readTour } from '../../formats/tour-file.js';
import { InputError } from '../../problem/input-error.js';
import type { Cities, Instance } from '../../problem/instance.js';
import { contentHash } from '../../store/content-hash.js';
import type { InstanceSource, StoredInstance } from '../../store/plan.js';
import { cachedPath, cityFile, fillCache, type OnFetch, tourFile } from '../../suite/cache.js';
import {
  type CitySet,
  citySets,
  findCitySet,
  findSuiteInstance,
  isSuitePath,
  SUITE_PREFIX,
  type SuiteInstance,
  withoutPrefix,
} from '../../suite/catalogue.js';
import { rebuildFile, rebuildInstance } from '../../suite/rebuild.js';

// In a plan, a source's path is absolute or `suite:<instance>`, and a tour's is absolute or `suite:<cities>`.

/** Fetches the city files and tours that these instances need and the cache lacks. The rest of this file is offline. */
export async function provideInstances(
  instances: Iterable<Pick<StoredInstance, 'source' | 'tourPath'>>,
  onFetch: OnFetch,
  signal?: AbortSignal,
): Promise<void> {
  const files = [...new Set(instances)].flatMap(({ source, tourPath }) => {
    const cities = suiteInstanceOf(source)?.citySet;
    const tour = tourPath === null ? undefined : suiteTourOf(tourPath);
    return [...(cities ? [cityFile(cities)] : []), ...(tour ? [tourFile(tour)] : [])];
  });
  await fillCache(files, onFetch, { signal });
}

export function readSource(source: InstanceSource): Instance {
  const entry = suiteInstanceOf(source);
  if (entry) return rebuildInstance(entry);
  if (!('path' in source)) return generateInstance(source.recipe);
  return source.extra ? readVariantInstance(source.path) : readInstance(source.path);
}

/** The instance that a plan was made with, under the plan's name for it. Refuses one that has changed since. */
export function loadPlannedInstance({ source, hash, name }: StoredInstance): Instance {
  const what = 'path' in source ? source.path : `the generated instance ${name}`;
  let instance: Instance;
  try {
    instance = readSource(source);
  } catch (error) {
    throw error instanceof InputError && error.code !== 'MACHINE_ERROR'
      ? changedInput(what, error.message)
      : error;
  }
  if (instanceHash(instance) !== hash) throw changedInput(what);
  return { ...instance, name };
}

/** Reads the tour at a plan's `tourPath`. */
export function loadTour(path: string, instance: Instance): Int32Array {
  const citySet = suiteTourOf(path);
  return readTour(citySet ? cachedPath(tourFile(citySet)) : path, instance);
}

/** The name and text of the public file, or null for a source that is no `suite:` name. */
export function suiteFileOf(source: InstanceSource): { name: string; text: string } | null {
  const entry = suiteInstanceOf(source);
  return entry ? { name: `${entry.name}.${entry.kind}`, text: rebuildFile(entry) } : null;
}

/** The entry of the suite that a source names, if it names one. */
export function suiteInstanceOf(source: InstanceSource): SuiteInstance | undefined {
  return 'path' in source ? lookUp(source.path, findSuiteInstance) : undefined;
}

/** Stored tours are found by this value and the suite's table holds it, so it must never change. */
export function citiesHash({ metric, x, y, matrix }: Cities): string {
  return contentHash(1, metric, x, y, matrix);
}

/** The city set whose tour `suite:` means for an instance. The coordinates decide, not the name or the rounding. */
export function citySetForTour(given: string, { name, cities }: Instance): CitySet {
  const hash = citiesHash({ ...cities, metric: 'CEIL_2D' });
  const citySet = citySets().find((candidate) => candidate.citiesHash === hash);
  if (citySet) return checkTourName(given, citySet);
  throw new InputError(
    `the suite has no tour for ${name}, whose cities are none of the suite's. Give a tour file, or none to have one built.`,
  );
}

/** A tour is written `suite:`, and may repeat the name of its cities. */
export function checkTourName(given: string, citySet: CitySet): CitySet {
  if (given === SUITE_PREFIX || given === SUITE_PREFIX + citySet.name) return citySet;
  throw new InputError(
    `"${given}" is no tour of ${citySet.name}. For the suite's own, write just "${SUITE_PREFIX}".`,
  );
}

function suiteTourOf(path: string): CitySet | undefined {
  return lookUp(path, findCitySet);
}

function lookUp<T>(path: string, find: (name: string) => T | undefined): T | undefined {
  if (!isSuitePath(path)) return undefined;
  const found = find(withoutPrefix(path));
  if (found === undefined) throw new InputError(`${path} is not in the suite.`);
  return found;
}

/** Ends a run whose instance, tour or solver is no longer the one that the run is known by. */
export function changedInput(what: string, advice?: string): InputError {
  const message = `${what} has changed since the experiment was started.`;
  return new InputError(advice ? `${message}\n${advice}` : message, 'INPUT_CHANGED');
}
