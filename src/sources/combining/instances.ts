import { InputError } from '../../problem/input-error.js';
import { groupBy } from '../../statistics/grouping.js';
import type { PlannedInstance } from '../../store/results.js';
import { judgedHash } from '../../store/run-spec.js';
import { instanceFacts } from '../../suite/facts.js';
import { falseNameWarning } from '../../suite/identity.js';
import {
  firstOf,
  isSameWhenSaved,
  isShortFor,
  SCALE_COLUMNS,
  type Source,
  type SourceInstance,
  someNames,
} from '../source.js';
import { toldApart } from './told-apart.js';

/** One instance of the combined results. */
interface Joined {
  instance: SourceInstance;
  /** The first that holds it. */
  readonly source: Source;
  /** Some source has packing algorithms on it, so its tour is part of what it is. */
  packed: boolean;
  /** In lower case: what the sources and the suite call it. */
  readonly aliases: Set<string>;
}

export interface JoinedInstances {
  readonly instances: readonly PlannedInstance[];
  /** For each source, the combined index of each of its instances. */
  readonly indices: ReadonlyMap<Source, readonly number[]>;
}

/** Instances of databases are joined by their content, and those of tables by their names unless they state a hash. */
export function joinInstances(sources: readonly Source[], notes: string[]): JoinedInstances {
  const all: Joined[] = [];
  const found = new Map<Source, Joined[]>();
  for (const source of sources.filter(({ kind }) => kind === 'database'))
    found.set(source, joinStored(all, source, notes));
  // Files with longer names come first, so that a name that is cut short finds the whole one.
  const longest = ({ instances }: Source): number =>
    instances.reduce((most, { name }) => Math.max(most, name.length), 0);
  const files = sources.filter(({ kind }) => kind === 'csv').sort((a, b) => longest(b) - longest(a));
  for (const source of files) found.set(source, joinNamed(all, source, notes));

  const ordered = [...new Set(sources.flatMap((source) => found.get(source) as Joined[]))];
  const named = ordered.map(({ instance, source }) => ({ name: instance.name, source }));
  const names = toldApart(named, 'instances, or instances with different tours or scales,', notes);
  const indexOf = new Map(ordered.map((joined, index) => [joined, index]));
  return {
    instances: ordered.map(({ instance }, index) => ({ ...instance, name: names[index] })),
    indices: new Map(
      [...found].map(([source, list]) => [source, list.map((joined) => indexOf.get(joined) as number)]),
    ),
  };
}

function joinStored(all: Joined[], source: Source, notes: string[]): Joined[] {
  const earlier = groupBy(all, ({ instance }) => judgedHash(instance));
  const packs = hasPacking(source);
  const renamed: string[] = [];
  const disputed: string[] = [];
  const list = source.instances.map((instance) => {
    const twin = earlier
      .get(judgedHash(instance))
      ?.find((joined) => !packs || !joined.packed || joined.instance.tourHash === instance.tourHash);
    if (!twin) return added(all, instance, source);
    const { name, bestKnown } = twin.instance;
    if (name !== instance.name)
      renamed.push(`"${instance.name}" of ${source.path} is shown as "${name}", which has the same content`);
    if (bestKnown !== null && bestKnown !== (instance.bestKnown ?? bestKnown)) {
      disputed.push(`The sources differ in the bestKnown of "${name}", so the first one's is used`);
    }
    return joinedWith(twin, instance, source);
  });
  notes.push(...firstOf(renamed), ...firstOf(disputed));
  return list;
}

function joinNamed(all: Joined[], source: Source, notes: string[]): Joined[] {
  const byAlias = new Map<string, Joined[]>();
  for (const joined of all)
    for (const alias of joined.aliases) byAlias.set(alias, [...(byAlias.get(alias) ?? []), joined]);
  const hashed = all.filter(({ instance }) => instance.hash !== '');
  const byHash = groupBy(hashed, ({ instance }) => instance.hash);
  const packs = hasPacking(source);
  const [lengthened, falselyNamed, otherTours]: string[][] = [[], [], []];
  const list = source.instances.map((instance) => {
    const written = instance.name.toLowerCase();
    const whole = byHash.get(instance.hash) ?? byAlias.get(written) ?? [];
    const fitting = (list: Joined[]): Joined[] =>
      list.filter((joined) => mayBeSame(joined.instance, instance));
    const exact = fitting(whole).filter((joined) => joined.instance.name === instance.name);
    const cut = (): Joined[] =>
      [...byAlias].flatMap(([alias, joined]) => (isShortFor(written, alias) ? joined : []));
    const matches = [...new Set(exact.length > 0 ? exact : fitting(whole.length > 0 ? whole : cut()))];
    if (matches.length === 0) return added(all, instance, source);
    if (matches.length > 1) throw ambiguous(instance.name, source, matches);
    const [{ instance: known, packed }] = matches;
    if (whole.length === 0) lengthened.push(`${source.path}: "${instance.name}" is read as "${known.name}"`);
    if (instance.hash === '' && falseNameWarning(known))
      falselyNamed.push(
        `${source.path}: its values may be of another instance, since the runs on "${known.name}" are not of the suite's instance of that name`,
      );
    if (packs && packed && instance.tours === 'given' && known.tours === 'built') {
      otherTours.push(
        `${source.path}: its runs seem to pack one given tour of "${known.name}", but the others have a tour for each seed`,
      );
    }
    return joinedWith(matches[0], instance, source);
  });
  notes.push(...[lengthened, falselyNamed, otherTours].flatMap(firstOf));
  return list;
}

/** False where both state their content or the scale of their fronts, and differ in it. */
function mayBeSame(a: PlannedInstance, b: PlannedInstance): boolean {
  if (a.hash !== '' && b.hash !== '' && a.hash !== b.hash) return false;
  if (!a.frontTerms || !b.frontTerms) return true;
  return SCALE_COLUMNS.every((key) => {
    const [x, y] = [a.frontTerms?.[key], b.frontTerms?.[key]];
    return x === undefined || y === undefined ? x === y : isSameWhenSaved(x, y);
  });
}

function ambiguous(name: string, { path }: Source, matches: readonly Joined[]): InputError {
  const names = matches.map(({ instance }) => instance.name);
  const among =
    new Set(names).size > 1
      ? `${someNames(names)}. Write it in full`
      : `the different instances of that name in ${someNames(matches.map(({ source }) => source.path))}`;
  return new InputError(`${path}: the instance "${name}" is ambiguous. It could be any of ${among}.`);
}

function hasPacking({ settings }: Source): boolean {
  return settings.some(({ needsTour }) => needsTour);
}

function added(all: Joined[], instance: SourceInstance, source: Source): Joined {
  const { suiteName } = instanceFacts(instance);
  const aliases = new Set([instance.name, suiteName ?? instance.name].map((name) => name.toLowerCase()));
  const joined = { instance, source, packed: hasPacking(source), aliases };
  all.push(joined);
  return joined;
}

function joinedWith(joined: Joined, instance: SourceInstance, source: Source): Joined {
  const bringsTour = !joined.packed && hasPacking(source);
  const tour = bringsTour ? { tours: instance.tours, tourHash: instance.tourHash } : {};
  joined.instance = {
    ...joined.instance,
    ...tour,
    bestKnown: joined.instance.bestKnown ?? instance.bestKnown,
    frontTerms: joined.instance.frontTerms ?? instance.frontTerms,
  };
  joined.packed ||= bringsTour;
  if (source.kind === 'database') joined.aliases.add(instance.name.toLowerCase());
  return joined;
}
