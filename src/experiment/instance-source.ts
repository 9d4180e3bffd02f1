import { generateInstance } from '../formats/generation/generator.js';
import { readInstance } from '../formats/instance-file.js';
import { instanceHash } from '../formats/instance-hash.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { InstanceSource, StoredInstance } from '../store/plan.js';

export function loadInstance(source: InstanceSource): Instance {
  return 'path' in source ? readInstance(source.path) : generateInstance(source.recipe);
}

/** The instance that a plan was made with, under the plan's name for it. Refuses one that has changed since. */
export function loadPlannedInstance({ source, hash, name }: StoredInstance): Instance {
  const instance = loadInstance(source);
  if (instanceHash(instance) === hash) return { ...instance, name };
  const what = 'path' in source ? source.path : `the generated instance ${name}`;
  throw new InputError(`${what} has changed since the experiment was started.`);
}
