import { OptionError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';
import type { Results } from '../store/results.js';
import type { StoredTuning } from '../store/tuning.js';

/** Applies each `OLD=NEW` to the label, the sweep or the instance called OLD. All are applied at once, so two names can be swapped. */
export function renamed<R extends Results>(results: R, renames: readonly string[]): R {
  const { instances, settings } = results;
  const known = [
    ...new Set([
      ...settings.flatMap(({ label, entry }) => [label, entry]),
      ...instances.map(({ name }) => name),
    ]),
  ];
  const newNames = new Map<string, string>();
  for (const text of renames) {
    const [old, name] = splitRename(text, known);
    if ((newNames.get(old) ?? name) !== name)
      throw new OptionError('rename', `it gives "${old}" two new names.`);
    newNames.set(old, name);
  }
  const newName = (old: string): string => newNames.get(old) ?? old;
  const relabelled = settings.map((setting) => {
    const entry = newName(setting.entry);
    const inSweep = setting.label.startsWith(setting.entry)
      ? entry + setting.label.slice(setting.entry.length)
      : setting.label;
    const points = setting.points?.map((point) => ({ ...point, entry: newName(point.entry) }));
    return { ...setting, entry, points, label: newNames.get(setting.label) ?? inSweep };
  });
  const labels = new Map(settings.map(({ label }, index) => [label, relabelled[index].label]));
  return {
    ...results,
    instances: instances.map((instance) => ({ ...instance, name: newName(instance.name) })),
    settings: relabelled,
    tunings: results.tunings?.map((tuning) =>
      renamedTuning(tuning, (label) => labels.get(label) ?? label, newName),
    ),
  };
}

/** A tuning knows settings and instances by their names. */
export function renamedTuning(
  tuning: StoredTuning,
  relabel: (label: string) => string,
  newName: (instance: string) => string,
): StoredTuning {
  const { survivors, dropped, progress, testInstances, test } = tuning;
  return {
    ...tuning,
    survivors: survivors.map(relabel),
    dropped: dropped.map(relabel),
    progress: progress.map((step) => ({ ...step, best: relabel(step.best) })),
    testInstances: testInstances.map(newName),
    test: test && { ...test, tuned: relabel(test.tuned), defaults: relabel(test.defaults) },
  };
}

/** A swept label has `=` in it, so OLD is the longest name that the text starts with. */
function splitRename(text: string, known: readonly string[]): [string, string] {
  if (!text.includes('=')) throw new OptionError('rename', `it must be OLD=NEW, not "${text}".`);
  const [old] = known.filter((name) => text.startsWith(`${name}=`)).sort((a, b) => b.length - a.length);
  if (old === undefined) {
    const meant = text.slice(0, text.lastIndexOf('='));
    throw new OptionError('rename', `there is no label or instance "${meant}". ${didYouMean(meant, known)}`);
  }
  const name = text.slice(old.length + 1).trim();
  if (name === '') throw new OptionError('rename', `"${text}" gives no new name.`);
  return [old, name];
}

/** Two things under one name would be read as one. */
export function refuseNamesakes({ instances, settings }: Results): void {
  for (const names of [settings.map(({ label }) => label), instances.map(({ name }) => name)]) {
    const seen = new Set<string>();
    for (const name of names) {
      if (seen.has(name))
        throw new OptionError('rename', `it would give two different things the name "${name}".`);
      seen.add(name);
    }
  }
}

/** The label of renamed results that a user means, who may have written the one from before `renames`. */
export function newLabel(label: string, renames: readonly string[], { settings }: Results): string {
  const rename = renames.find((text) => text.startsWith(`${label}=`));
  return !rename || settings.some((setting) => setting.label === label)
    ? label
    : rename.slice(label.length + 1).trim();
}
