import { dirname, join, resolve } from 'node:path';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { InstanceSource, StoredInstance } from '../../store/plan.js';
import type { OnFetch } from '../../suite/cache.js';
import { isSuitePath } from '../../suite/catalogue.js';
import { loadPlannedInstance, provideInstances } from './planned.js';

/** The instance of a stored run, fetched if it is of the suite and not in the cache. */
export async function recallInstance(
  stored: StoredInstance,
  near: string,
  onFetch: OnFetch,
): Promise<Instance> {
  await provideInstances([{ source: stored.source, tourPath: null }], onFetch);
  const advice =
    'If you have the instance elsewhere, put its path in the config and repeat "thieflab run", which keeps the stored runs. ' +
    'Or save the solution to a file, then use "thieflab view INSTANCE FILE".';
  return findInstance(stored, near, advice);
}

/**
 * The instance of a stored run, without the network. Where the experiment's folder has moved, its file is looked
 * for around `near`, a config or a database, and is known by its content. `advice` ends the message if it is not found.
 */
export function findInstance(stored: StoredInstance, near: string, advice: string): Instance {
  let firstError: InputError | undefined;
  for (const source of [stored.source, ...movedSources(stored.source, near)]) {
    try {
      return loadPlannedInstance({ ...stored, source });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      firstError ??= error;
    }
  }
  throw new InputError(`${firstError?.message}\n${advice}`);
}

/** The files in which an instance may be, which no output may replace. */
export function instanceFiles({ source }: StoredInstance, near: string): (string | undefined)[] {
  return [source, ...movedSources(source, near)].map(fileOf);
}

function movedSources(source: InstanceSource, near: string): InstanceSource[] {
  const stored = fileOf(source);
  if (stored === undefined) return [];
  return movedFiles(stored, near).map((path) =>
    'path' in source ? { ...source, path } : { recipe: { ...source.recipe, tsplib: path } },
  );
}

/** The files at each ending of the stored path, below each folder that holds `near` or the working directory. */
export function movedFiles(stored: string, near: string): string[] {
  const steps = stored.split(/[/\\]/);
  const folders = [...withAncestors(dirname(resolve(near))), ...withAncestors(process.cwd())];
  const paths = new Set(
    folders.flatMap((folder) => steps.map((_, first) => join(folder, ...steps.slice(first)))),
  );
  return [...paths].filter((path) => path !== stored && isFile(path));
}

function fileOf(source: InstanceSource): string | undefined {
  if (!('path' in source)) return source.recipe.tsplib;
  return isSuitePath(source.path) ? undefined : source.path;
}

function withAncestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...withAncestors(dirname(folder))];
}
