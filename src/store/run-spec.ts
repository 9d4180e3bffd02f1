import { contentHash } from './content-hash.js';
import type { StoredInstance, StoredSetting } from './plan.js';
import type { PlannedBudget } from './results.js';

/** One run, done or not: a setting on an instance, with a budget and a seed. */
export interface RunSpec {
  readonly instance: StoredInstance;
  readonly setting: StoredSetting;
  readonly budget: PlannedBudget;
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

/** An instance's own hash, but for a front, whose value also depends on the terms by which it is judged. */
export function judgedHash({ hash, frontTerms }: Pick<StoredInstance, 'hash' | 'frontTerms'>): string {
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
