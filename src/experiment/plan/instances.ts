import { dirname, relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { TOUR_BUILDER_REVISION } from '../../algorithms/tour/builder.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { instanceWarnings } from '../../formats/instance-warnings.js';
import { readTour } from '../../formats/tour-file.js';
import type { Instance } from '../../problem/instance.js';
import type { ProblemInfo } from '../../problem/problem.js';
import { checkKind, checkProblem } from '../../problem/problems.js';
import { contentHash } from '../../store/content-hash.js';
import type { InstanceSource, StoredInstance, StoredSetting } from '../../store/plan.js';
import { judgedHash } from '../../store/run-spec.js';
import type { CitySet, SuiteInstance } from '../../suite/catalogue.js';
import { isSuitePath, SUITE_PREFIX, suitePath } from '../../suite/catalogue.js';
import { featuresOf, instanceFacts } from '../../suite/facts.js';
import { falseNameWarning, suiteHash } from '../../suite/identity.js';
import { matchSuite } from '../../suite/patterns.js';
import type { Config, InstanceEntry } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import { findTour, matchFiles, resolvePath } from '../config/paths.js';
import type { Place } from '../config/schema.js';
import { fixedTerms } from '../instances/front-scale.js';
import {
  checkTourName,
  citiesHash,
  citySetForTour,
  readSource,
  suiteInstanceOf,
} from '../instances/planned.js';

/** The keys of a config that list instances. */
type ListKey = 'instances' | 'testInstances';

/** Expands the globs and the suite's patterns under one key. No instance is read yet. */
export function listInstances(
  document: ConfigDocument,
  config: Pick<Partial<Config>, ListKey | 'maxSolutions'>,
  key: ListKey = 'instances',
): ListedInstance[] {
  return (config[key] ?? []).flatMap((given, index): ListedInstance[] => {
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
      isSuitePath(path) ? matchSuite(path).map(suitePath) : matchFiles(document.folder, path),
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
  listed: readonly ListedInstance[],
  problem: ProblemInfo,
  settings: readonly StoredSetting[],
  warnings: string[],
): Promise<StoredInstance[]> {
  const toursMatter = settings.some(({ needsTour }) => needsTour);
  const onlyPacking = settings.every(({ needsTour }) => needsTour);
  const kept = new Map<string, { item: ListedInstance; instance: StoredInstance }>();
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
  all: readonly { item: ListedInstance; instance: StoredInstance }[],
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

/** One instance of a config's entry, which may stand for many. */
export interface ListedInstance {
  readonly place: Place;
  readonly entry: InstanceEntry;
  readonly source: InstanceSource;
}

/** What planning needs of an instance's content. */
interface Content {
  readonly name: string;
  readonly hash: string;
  readonly citiesHash: string;
  readonly cities: number;
  readonly items: number;
  readonly warnings: readonly string[];
  /** The city set whose tour the entry asks for with this `suite:` text. */
  citySet(tour: string): CitySet;
  /** The instance to check a tour file against. */
  forTours(): Instance;
}

/**
 * Reads an instance, or looks it up in the suite's tables, and fetches nothing. It returns what a plan
 * stores of the instance, and why results on it may mislead.
 */
function describeInstance(
  document: ConfigDocument,
  listed: ListedInstance,
  problem: ProblemInfo,
): { instance: StoredInstance; cautions: string[] } {
  const { place, entry } = listed;
  const inSuite = suiteInstanceOf(listed.source);
  const isVariantFile = problem.module && !inSuite && 'path' in listed.source;
  const source = isVariantFile ? { ...listed.source, extra: true } : listed.source;
  const content = document.at(place, () =>
    inSuite ? suiteContent(inSuite, problem) : readContent(source, problem),
  );
  const { name, hash, cities, items } = content;
  const given = document.at([...place, 'tour'], () => givenTour(document.folder, entry.tour, content));
  const instance: StoredInstance = {
    name: entry.name ?? name,
    hash,
    citiesHash: cities > 1 ? content.citiesHash : undefined,
    cities,
    items,
    // A generated instance's own name spells out its recipe.
    features: inSuite ? featuresOf(inSuite) : instanceFacts({ name, hash, cities, items }).features,
    frontTerms: document.at(place, () => fixedTerms({ name, hash }, problem, entry)),
    problemHash: problem.module?.hash,
    bestKnown: entry.bestKnown ?? null,
    tours: given ? 'given' : 'built',
    source,
    tourPath: given?.path ?? null,
    tourHash: given?.hash ?? builtTourHash(content.citiesHash),
  };
  const falseName = falseNameWarning(instance);
  return { instance, cautions: [...(falseName ? [falseName] : []), ...content.warnings] };
}

function readContent(source: InstanceSource, problem: ProblemInfo): Content {
  const instance = readSource(source);
  checkProblem(instance, problem, instance.name);
  return {
    name: instance.name,
    hash: instanceHash(instance),
    citiesHash: citiesHash(instance.cities),
    cities: instance.cities.count,
    items: instance.items.count,
    warnings: instanceWarnings(instance),
    citySet: (tour) => citySetForTour(tour, instance),
    forTours: () => instance,
  };
}

function suiteContent(entry: SuiteInstance, problem: ProblemInfo): Content {
  checkKind(entry, problem, suitePath(entry));
  const { name, citySet, items } = entry;
  return {
    name,
    hash: suiteHash(entry),
    citiesHash: citySet.citiesHash,
    cities: citySet.cities,
    items,
    warnings: [],
    citySet: (tour) => checkTourName(tour, citySet),
    forTours: () => blankInstance(name, citySet.cities),
  };
}

/** A tour file is checked against the number of cities alone, so the city file need not be here yet. */
function blankInstance(name: string, count: number): Instance {
  const none = new Float64Array(0);
  const cities = { count, metric: 'CEIL_2D', x: none, y: none, matrix: null } as const;
  const items = { count: 0, profit: none, weight: none, city: new Int32Array(0) };
  return { name, kind: 'tsp', cities, items, capacity: 0, minSpeed: 1, maxSpeed: 1, rentingRatio: 1 };
}

function givenTour(
  folder: string,
  tour: string | undefined,
  content: Content,
): { path: string; hash: string } | null {
  if (!tour) return null;
  if (isSuitePath(tour)) {
    const { name, tourHash } = content.citySet(tour);
    return { path: SUITE_PREFIX + name, hash: tourHash };
  }
  const path = findTour(folder, tour, content.name);
  return { path, hash: contentHash(readTour(path, content.forTours())) };
}

/** Of the cities alone, so that instances on the same cities share their built tours. */
function builtTourHash(cities: string): string {
  return TOUR_BUILDER_REVISION > 1 ? contentHash(TOUR_BUILDER_REVISION, cities) : cities;
}
