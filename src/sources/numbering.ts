import type { PlannedBudget, SamplePosition } from '../store/results.js';

/** A list that holds one member for each key, in the order in which the keys were first met. */
export class Numbering<Member> {
  readonly members: Member[] = [];
  private readonly indices: Map<string, number> = new Map();

  /** The index of the key's member, which `make` is asked for if the key is new. */
  indexOf(key: string, make: () => Member): number {
    let index = this.indices.get(key);
    if (index === undefined) {
      index = this.members.push(make()) - 1;
      this.indices.set(key, index);
    }
    return index;
  }
}

export function budgetKey({ timeLimitSeconds, maxEvaluations }: PlannedBudget): string {
  return `${timeLimitSeconds} ${maxEvaluations}`;
}

export function isUnstated({ timeLimitSeconds, maxEvaluations }: PlannedBudget): boolean {
  return timeLimitSeconds === null && maxEvaluations === null;
}

export function sampleKey({ instance, setting, budget }: SamplePosition): string {
  return `${instance} ${setting} ${budget}`;
}

/** The order of a plan: by instance, then setting, then budget. */
export function byPosition(a: SamplePosition, b: SamplePosition): number {
  return a.instance - b.instance || a.setting - b.setting || a.budget - b.budget;
}
