import type { Values } from '../space/space.js';
import { contentHash } from './content-hash.js';
import type { InactiveParameters, KeptSetting, StoredInstance, StoredSetting } from './plan.js';
import type { RunBudget } from './results.js';

/** One run, done or not: a setting on an instance, with a budget and a seed. */
export interface RunSpec {
  readonly instance: StoredInstance;
  readonly setting: StoredSetting;
  readonly budget: RunBudget;
  readonly seed: number;
}

/** What makes a run the run it is. Its key is the hash of these. */
export type Identity = readonly [
  instanceHash: string,
  tourId: string | null,
  settingHash: string,
  timeLimitSeconds: number | null,
  maxEvaluations: number | null,
  seed: number,
];

export function identityOf({ instance, setting, budget, seed }: RunSpec): Identity {
  const { timeLimitSeconds, maxEvaluations } = budget;
  const tour = setting.needsTour ? tourId(instance, seed) : null;
  return [judgedHash(instance), tour, setting.hash, timeLimitSeconds, maxEvaluations, seed];
}

/** An instance's own hash, joined with what else decides an objective: a user's problem, or the scale of a front. */
export function judgedHash({
  hash,
  frontTerms,
  problemHash,
}: Pick<StoredInstance, 'hash' | 'frontTerms' | 'problemHash'>): string {
  if (problemHash) return contentHash(hash, problemHash);
  if (!frontTerms) return hash;
  const { idealTime, idealProfit, nadirTime, maxSolutions } = frontTerms;
  return contentHash(hash, [idealTime, idealProfit, nadirTime, maxSolutions]);
}

export function keyOf(identity: Identity): string {
  return contentHash(identity);
}

export function tourId(instance: StoredInstance, seed: number): string {
  return instance.tours === 'given' ? instance.tourHash : `${instance.tourHash}/${seed}`;
}

interface Setting {
  readonly hash: string;
  readonly params: Values;
  readonly idle?: InactiveParameters;
}

export function sortedValues(values: Values): Values {
  return Object.fromEntries(sortedEntries(values));
}

/** `identity` stands for the problem and the solver's code. */
export function settingHash(identity: unknown, params: Values): string {
  return contentHash([identity, sortedEntries(params)]);
}

/**
 * A run may be stored under another hash than its setting's: under any value of an inactive parameter, from before that
 * was declared inactive, or from before an edit that is `kept`. The function returned takes the `setting_hash` and
 * `params` columns of a run, and gives the hash of the planned setting that it is a run of, or else the hash as it was.
 * Null where no setting has runs of either kind.
 */
export function plannedHashFinder(
  settings: readonly Setting[],
  kept: readonly KeptSetting[],
): ((hash: string, params: string) => string) | null {
  const withInactive = settings.filter(({ idle }) => idle);
  const known = new Map(settings.map(({ hash }) => [hash, hash]));
  const keptHere = kept.filter(({ hash, olderHash }) => known.has(hash) && !known.has(olderHash));
  if (withInactive.length + keptHere.length === 0) return null;
  for (const { hash, olderHash } of keptHere) known.set(olderHash, hash);
  const activePart = (params: Values, idle: readonly string[]): string =>
    JSON.stringify([idle, sortedEntries(params).filter(([name]) => !idle.includes(name))]);
  const inactiveSets = new Map<string, readonly string[]>();
  const byActivePart = new Map<string, Setting[]>();
  for (const setting of withInactive) {
    const names = setting.idle?.names ?? [];
    const key = activePart(setting.params, names);
    inactiveSets.set(JSON.stringify(names), names);
    byActivePart.set(key, [...(byActivePart.get(key) ?? []), setting]);
  }
  return (hash, text) => {
    if (withInactive.length > 0 && !known.has(hash)) {
      const params: Values = JSON.parse(text);
      const planned = [...inactiveSets.values()]
        .flatMap((names) => byActivePart.get(activePart(params, names)) ?? [])
        .find(({ idle }) => settingHash(idle?.identity, params) === hash);
      known.set(hash, planned?.hash ?? hash);
    }
    return known.get(hash) ?? hash;
  };
}

function sortedEntries(values: Values): [string, Values[string]][] {
  return Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1));
}
