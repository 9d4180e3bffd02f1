import { InputError } from '../../problem/input-error.js';
import type { PlannedInstance } from '../../store/results.js';
import { instanceFacts } from '../../suite/facts.js';
import { isShortFor } from '../instance-names.js';
import { type Source, type SourceInstance, someNames } from '../source.js';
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

/** Instances of databases are joined by their content, and those of CSV files by their names. */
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
  const names = toldApart(named, 'instances, or instances with different tours,', notes);
  const indexOf = new Map(ordered.map((joined, index) => [joined, index]));
  return {
    instances: ordered.map(({ instance }, index) => ({ ...instance, name: names[index] })),
    indices: new Map(
      [...found].map(([source, list]) => [source, list.map((joined) => indexOf.get(joined) as number)]),
    ),
  };
}

function joinStored(all: Joined[], source: Source, notes: string[]): Joined[] {
  const earlier = new Map<string, Joined[]>();
  for (const joined of all)
    earlier.set(joined.instance.hash, [...(earlier.get(joined.instance.hash) ?? []), joined]);
  const packs = source.settings.some(({ needsTour }) => needsTour);
  return source.instances.map((instance) => {
    const twins = earlier.get(instance.hash) ?? [];
    const twin = twins.find(
      (joined) => !packs || !joined.packed || joined.instance.tourHash === instance.tourHash,
    );
    if (!twin) return added(all, instance, source);
    const { name, bestKnown } = twin.instance;
    if (name !== instance.name)
      notes.push(
        `"${instance.name}" of ${source.path} has the same content as "${name}", and is shown under that name.`,
      );
    if (bestKnown !== null && instance.bestKnown !== null && bestKnown !== instance.bestKnown) {
      notes.push(
        `The sources give "${name}" different values of bestKnown. The first, ${bestKnown}, is used.`,
      );
    }
    return joinedWith(twin, instance, source);
  });
}

function joinNamed(all: Joined[], source: Source, notes: string[]): Joined[] {
  const byAlias = new Map<string, Joined[]>();
  for (const joined of all)
    for (const alias of joined.aliases) byAlias.set(alias, [...(byAlias.get(alias) ?? []), joined]);
  const lengthened: string[] = [];
  const list = source.instances.map((instance) => {
    const written = instance.name.toLowerCase();
    const whole = byAlias.get(written) ?? [];
    const exact = whole.filter((joined) => joined.instance.name === instance.name);
    const cut = (): Joined[] =>
      [...byAlias].flatMap(([alias, joined]) => (isShortFor(written, alias) ? joined : []));
    const matches = [...new Set(exact.length > 0 ? exact : whole.length > 0 ? whole : cut())];
    if (matches.length === 0) return added(all, instance, source);
    if (matches.length > 1) {
      const names = matches.map((joined) => joined.instance.name);
      const among =
        new Set(names).size > 1
          ? `${someNames(names)}. Write it in full`
          : `the different instances of that name in ${someNames(matches.map((joined) => joined.source.path))}`;
      throw new InputError(
        `${source.path}: the instance "${instance.name}" is ambiguous. It could be any of ${among}.`,
      );
    }
    if (whole.length === 0) lengthened.push(`"${instance.name}" is read as "${matches[0].instance.name}"`);
    return joinedWith(matches[0], instance, source);
  });
  const more = lengthened.length > 1 ? `, and likewise for ${lengthened.length - 1} more` : '';
  if (lengthened.length > 0) notes.push(`${source.path}: ${lengthened[0]}${more}.`);
  return list;
}

function added(all: Joined[], instance: SourceInstance, source: Source): Joined {
  const { suiteName } = instanceFacts(instance);
  const aliases = new Set([instance.name, suiteName ?? instance.name].map((name) => name.toLowerCase()));
  const joined = { instance, source, packed: source.settings.some(({ needsTour }) => needsTour), aliases };
  all.push(joined);
  return joined;
}

function joinedWith(joined: Joined, instance: SourceInstance, source: Source): Joined {
  const bringsTour = !joined.packed && source.settings.some(({ needsTour }) => needsTour);
  const tour = bringsTour ? { tours: instance.tours, tourHash: instance.tourHash } : {};
  joined.instance = {
    ...joined.instance,
    ...tour,
    bestKnown: joined.instance.bestKnown ?? instance.bestKnown,
  };
  joined.packed ||= bringsTour;
  if (source.kind === 'database') joined.aliases.add(instance.name.toLowerCase());
  return joined;
}
