import type { Values } from '../space/space.js';
import { contentHash } from './content-hash.js';

/** The parameters that have no effect in a setting, and what else its hash is made of. */
export interface IdleParameters {
  readonly names: readonly string[];
  readonly identity: unknown;
}

interface Setting {
  readonly hash: string;
  readonly params: Values;
  readonly idle?: IdleParameters;
}

export function sortedValues(values: Values): Values {
  return Object.fromEntries(sortedEntries(values));
}

/** `identity` stands for the problem and the solver's code. */
export function settingHash(identity: unknown, params: Values): string {
  return contentHash([identity, sortedEntries(params)]);
}

/**
 * A run may be stored under any value of an idle parameter, from before the parameter was declared idle. The
 * function returned takes the `setting_hash` and `params` columns of a run, and gives the hash of the planned
 * setting that it is a run of, or else the hash as it was. Null where no setting has an idle parameter.
 */
export function idleTwinFinder(
  settings: readonly Setting[],
): ((hash: string, params: string) => string) | null {
  const withIdle = settings.filter(({ idle }) => idle);
  if (withIdle.length === 0) return null;
  const activePart = (params: Values, idle: readonly string[]): string =>
    JSON.stringify([idle, sortedEntries(params).filter(([name]) => !idle.includes(name))]);
  const idleSets = new Map<string, readonly string[]>();
  const byActivePart = new Map<string, Setting[]>();
  for (const setting of withIdle) {
    const names = setting.idle?.names ?? [];
    const key = activePart(setting.params, names);
    idleSets.set(JSON.stringify(names), names);
    byActivePart.set(key, [...(byActivePart.get(key) ?? []), setting]);
  }
  const known = new Map(settings.map(({ hash }) => [hash, hash]));
  return (hash, text) => {
    if (!known.has(hash)) {
      const params: Values = JSON.parse(text);
      const twin = [...idleSets.values()]
        .flatMap((names) => byActivePart.get(activePart(params, names)) ?? [])
        .find(({ idle }) => settingHash(idle?.identity, params) === hash);
      known.set(hash, twin?.hash ?? hash);
    }
    return known.get(hash) as string;
  };
}

function sortedEntries(values: Values): [string, Values[string]][] {
  return Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1));
}
