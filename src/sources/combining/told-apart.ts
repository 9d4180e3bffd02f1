import { groupBy } from '../../statistics/grouping.js';
import { firstOf, type Source } from '../source.js';

/** Something that one or more sources hold, under the name that the first of them gives it. */
export interface Named {
  readonly name: string;
  readonly source: Source;
}

/**
 * Unique names. Where different things share one, each gets its source in brackets, except one that alone
 * comes from a database. Each such change is told in `notes`.
 */
export function toldApart(all: readonly Named[], noun: string, notes: string[]): string[] {
  const namesakes = groupBy(all.keys(), (index) => all[index].name);
  const names = all.map(({ name }) => name);
  const taken = new Set(names);
  const clashes = [...namesakes].filter(([, indices]) => indices.length > 1);
  for (const [name, indices] of clashes) {
    const stored = indices.filter((index) => all[index].source.kind === 'database');
    const changed = stored.length === 1 ? indices.filter((index) => index !== stored[0]) : indices;
    const sourceNames = new Set(changed.map((index) => all[index].source.name));
    for (const index of changed) {
      const { source } = all[index];
      const origin = sourceNames.size === changed.length ? source.name : source.path;
      names[index] = `${name} (${origin})`;
      for (let copy = 2; taken.has(names[index]); copy++) names[index] = `${name} (${origin}, ${copy})`;
      taken.add(names[index]);
    }
  }
  const told = clashes.map(([name, indices]) => {
    const shown = indices.map((index) => `"${names[index]}"`).join(' and ');
    return `Different ${noun} are called "${name}", and are shown as ${shown}`;
  });
  notes.push(...firstOf(told));
  return names;
}
