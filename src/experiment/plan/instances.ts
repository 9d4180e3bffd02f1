import { dirname, relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { TOUR_BUILDER_REVISION } from '../../algorithms/tour/builder.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { readTour } from '../../formats/tour-file.js';
import type { Cities } from '../../problem/instance.js';
import { checkProblem, type Problem } from '../../problem/problems.js';
import { contentHash } from '../../store/content-hash.js';
import type { InstanceSource, StoredInstance, StoredSetting } from '../../store/plan.js';
import type { Config, InstanceEntry } from '../config/config.js';
import type { ConfigDocument, Place } from '../config/document.js';
import { findTour, matchFiles, resolvePath } from '../config/paths.js';
import { loadInstance } from '../instance-source.js';

interface Listed {
  readonly place: Place;
  readonly entry: InstanceEntry;
  readonly source: InstanceSource;
}

/** Expands the globs. No instance is read yet. */
export function listInstances(document: ConfigDocument, config: Config): Listed[] {
  return config.instances.flatMap((given, index): Listed[] => {
    const entry = typeof given === 'string' ? { path: given } : given;
    const place = ['instances', index];
    const { path, generate } = entry;
    if (generate && !path) {
      const tsplib = generate.tsplib && resolvePath(document.folder, generate.tsplib);
      return [{ place, entry, source: { recipe: { ...generate, tsplib } } }];
    }
    if (generate || !path) return document.refuse(place, 'give exactly one of "path" and "generate".');
    const files = document.at(place, () => matchFiles(document.folder, path));
    for (const key of ['name', 'bestKnown'] as const) {
      if (files.length > 1 && entry[key] !== undefined) {
        document.refuse(
          [...place, key],
          `"${key}" belongs to one instance, but ${files.length} files match "${path}".`,
        );
      }
    }
    return files.map((file) => ({ place, entry, source: { path: file } }));
  });
}

/** Reads one instance at a time and keeps only its description, so memory does not grow with their number. */
export async function planInstances(
  document: ConfigDocument,
  listed: readonly Listed[],
  problem: Problem,
  settings: readonly StoredSetting[],
  warnings: string[],
): Promise<StoredInstance[]> {
  const toursMatter = settings.some(({ needsTour }) => needsTour);
  const onlyPacking = settings.every(({ needsTour }) => needsTour);
  const kept = new Map<string, { item: Listed; instance: StoredInstance }>();
  for (const item of listed) {
    const instance = describe(document, item, problem);
    const id = onlyPacking ? `${instance.hash} ${instance.tourHash}` : instance.hash;
    const twin = kept.get(id) ?? { item, instance };
    const { name, tourHash, bestKnown } = twin.instance;
    if (toursMatter && tourHash !== instance.tourHash) {
      document.refuse(
        item.place,
        `${name} is listed twice, with different tours. That needs an experiment of packing algorithms only.`,
      );
    }
    if (bestKnown !== null && instance.bestKnown !== null && bestKnown !== instance.bestKnown) {
      document.refuse(item.place, `${name} is listed twice, with different values of "bestKnown".`);
    }
    if (name !== instance.name) {
      warnings.push(
        document.describe(
          item.place,
          `${instance.name} has the same content as ${name}, so it runs once, under that name.`,
        ),
      );
    }
    kept.set(id, {
      item: twin.item,
      instance: { ...twin.instance, bestKnown: bestKnown ?? instance.bestKnown },
    });
    // Lets a signal through, as reading them all can take minutes.
    await setImmediate();
  }
  return namedApart(document, [...kept.values()]);
}

function describe(
  document: ConfigDocument,
  { place, entry, source }: Listed,
  problem: Problem,
): StoredInstance {
  const instance = document.at(place, () => loadInstance(source));
  document.at(place, () => checkProblem(instance, problem, instance.name));
  const given = document.at([...place, 'tour'], () => {
    const path = entry.tour && findTour(document.folder, entry.tour, instance.name);
    return path ? { path, hash: contentHash(readTour(path, instance)) } : null;
  });
  return {
    name: entry.name ?? instance.name,
    hash: instanceHash(instance),
    cities: instance.cities.count,
    items: instance.items.count,
    bestKnown: entry.bestKnown ?? null,
    tours: given ? 'given' : 'built',
    source,
    tourPath: given?.path ?? null,
    tourHash: given?.hash ?? builtTourHash(instance.cities),
  };
}

/** Of the cities alone, so that instances on the same cities share their built tours. */
function builtTourHash({ metric, x, y, matrix }: Cities): string {
  return contentHash(TOUR_BUILDER_REVISION, metric, x, y, matrix);
}

/** Files of one name in different folders get their folder before the name. Any other clash is refused. */
function namedApart(
  document: ConfigDocument,
  all: readonly { item: Listed; instance: StoredInstance }[],
): StoredInstance[] {
  const uses = new Map<string, number>();
  for (const { instance } of all) uses.set(instance.name, (uses.get(instance.name) ?? 0) + 1);
  const taken = new Set<string>();
  return all.map(({ item: { place, entry, source }, instance }) => {
    const clashes = uses.get(instance.name) !== 1 && entry.name === undefined;
    const folder = clashes && 'path' in source ? relative(document.folder, dirname(source.path)) : '';
    const name = folder ? `${folder.replaceAll('\\', '/')}/${instance.name}` : instance.name;
    if (taken.has(name)) {
      document.refuse(
        place,
        `two entries that differ in content or tour are both called "${name}". Give one a "name".`,
      );
    }
    taken.add(name);
    return { ...instance, name };
  });
}
