import { TOUR_BUILDER_REVISION } from '../../algorithms/tour/builder.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { instanceWarnings } from '../../formats/instance-warnings.js';
import { readTour } from '../../formats/tour-file.js';
import type { Instance } from '../../problem/instance.js';
import type { ProblemInfo } from '../../problem/problem.js';
import { checkProblem } from '../../problem/problems.js';
import { contentHash } from '../../store/content-hash.js';
import type { InstanceSource, StoredInstance } from '../../store/plan.js';
import { type CitySet, isSuitePath, SUITE_PREFIX, type SuiteInstance } from '../../suite/catalogue.js';
import { featuresOf, instanceFacts } from '../../suite/facts.js';
import { falseNameWarning, suiteHash } from '../../suite/identity.js';
import type { InstanceEntry } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import { findTour } from '../config/paths.js';
import type { Place } from '../config/schema.js';
import { fixedTerms } from '../instances/front-scale.js';
import {
  checkTourName,
  citiesHash,
  citySetForTour,
  readSource,
  suiteInstanceOf,
} from '../instances/planned.js';

/** One instance of a config's entry, which may stand for many. */
export interface Listed {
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
export function describeInstance(
  document: ConfigDocument,
  listed: Listed,
  problem: ProblemInfo,
): { instance: StoredInstance; cautions: string[] } {
  const { place, entry, source } = listed;
  const inSuite = suiteInstanceOf(source);
  const content = inSuite ? suiteContent(inSuite) : document.at(place, () => readContent(source, problem));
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

function suiteContent(entry: SuiteInstance): Content {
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
