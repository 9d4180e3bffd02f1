import { dirname, relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { ProblemInfo } from '../../problem/problem.js';
import type { StoredInstance, StoredSetting } from '../../store/plan.js';
import { judgedHash } from '../../store/run-spec.js';
import { isSuitePath, SUITE_PREFIX } from '../../suite/catalogue.js';
import { matchSuite } from '../../suite/patterns.js';
import type { Config } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import { matchFiles, resolvePath } from '../config/paths.js';
import { suiteInstanceOf } from '../instances/planned.js';
import { describeInstance, type Listed } from './describe-instance.js';

/** The keys of a config that list instances. */
type ListKey = 'instances' | 'testInstances';

/** Expands the globs and the suite's patterns under one key. No instance is read yet. */
export function listInstances(
  document: ConfigDocument,
  config: Pick<Partial<Config>, ListKey | 'maxSolutions'>,
  key: ListKey = 'instances',
): Listed[] {
  return (config[key] ?? []).flatMap((given, index): Listed[] => {
    const entry = {
      maxSolutions: config.maxSolutions,
      ...(typeof given === 'string' ? { path: given } : given),
    };
    const place = [key, index];
    const { path, generate } = entry;
    if (generate && !path) {
      const tsplib = generate.tsplib && resolvePath(document.folder, generate.tsplib);
      return [{ place, entry, source: { recipe: { ...generate, tsplib } } }];
    }
    if (generate || !path) return document.refuse(place, 'give exactly one of "path" and "generate".');
    const paths = document.at(place, () =>
      isSuitePath(path)
        ? matchSuite(path).map(({ name }) => SUITE_PREFIX + name)
        : matchFiles(document.folder, path),
    );
    for (const single of ['name', 'bestKnown', 'ideal', 'nadirTime'] as const) {
      if (paths.length > 1 && entry[single] !== undefined) {
        document.refuse(
          [...place, single],
          `"${single}" belongs to one instance, but ${paths.length} ${isSuitePath(path) ? 'instances' : 'files'} match "${path}".`,
        );
      }
    }
    return paths.map((match) => ({ place, entry, source: { path: match } }));
  });
}

/** Reads one instance at a time and keeps only its description, so memory does not grow with their number. */
export async function planInstances(
  document: ConfigDocument,
  listed: readonly Listed[],
  problem: ProblemInfo,
  settings: readonly StoredSetting[],
  warnings: string[],
): Promise<StoredInstance[]> {
  const toursMatter = settings.some(({ needsTour }) => needsTour);
  const onlyPacking = settings.every(({ needsTour }) => needsTour);
  const kept = new Map<string, { item: Listed; instance: StoredInstance }>();
  for (const item of listed) {
    // Lets a signal through, as reading many files can take minutes. A name of the suite is only looked up.
    if (!suiteInstanceOf(item.source)) await setImmediate();
    const { instance, cautions } = describeInstance(document, item, problem);
    const id = judgedHash(instance) + (onlyPacking ? instance.tourHash : '');
    const twin = kept.get(id);
    if (!twin) {
      kept.set(id, { item, instance });
      for (const caution of cautions) warnings.push(document.describe(item.place, caution));
      continue;
    }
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
  }
  return namedApart(document, [...kept.values()]);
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
    const isFile = 'path' in source && !isSuitePath(source.path);
    const folder = clashes && isFile ? relative(document.folder, dirname(source.path)) : '';
    const name = folder ? `${folder.replaceAll('\\', '/')}/${instance.name}` : instance.name;
    if (taken.has(name)) {
      document.refuse(
        place,
        `two entries that differ in content, tour or scale are both called "${name}". Give one a "name".`,
      );
    }
    taken.add(name);
    return folder ? { ...instance, name } : instance;
  });
}
