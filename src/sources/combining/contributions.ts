import { InputError } from '../../problem/input-error.js';
import type { PlannedBudget, SamplePosition } from '../../store/results.js';
import { budgetKey, isUnstated } from '../numbering.js';
import type { Source } from '../source.js';
import type { Contribution } from './settings.js';

/** The combined indices of what one source holds. */
export interface Placement {
  readonly instances: readonly number[];
  readonly budgets: readonly PlannedBudget[];
  readonly firstMachine: number;
}

/** For each budget of a source, the combined ones that it stands under: all of them where it is unstated. */
export function budgetIndices(source: Source, budgets: readonly PlannedBudget[]): number[][] {
  const keys = budgets.map(budgetKey);
  return source.budgets.map((budget) =>
    isUnstated(budget) ? [...keys.keys()] : [keys.indexOf(budgetKey(budget))],
  );
}

/** A source's results, setting by setting. */
export function contributionsOf(
  source: Source,
  { instances, budgets, firstMachine }: Placement,
): Contribution[] {
  const parts = source.settings.map(
    (setting): Contribution => ({ source, setting, runs: new Map(), reported: new Map() }),
  );
  const under = budgetIndices(source, budgets);
  const place = <Entry extends SamplePosition & { seed?: number }>(
    entries: readonly Entry[],
    mapOf: (part: Contribution) => Map<string, Entry>,
  ): void => {
    const writtenAs = new Map<string, number>();
    // Rows that name their budget come last, and so replace those that stand beside every budget.
    const isStated = (entry: Entry): number => Number(!isUnstated(source.budgets[entry.budget]));
    for (const entry of entries.toSorted((a, b) => isStated(a) - isStated(b))) {
      const instance = instances[entry.instance];
      for (const budget of under[entry.budget]) {
        const key = `${instance} ${budget} ${entry.seed}`;
        if (source.kind === 'csv')
          refuseTwoNames(source, writtenAs, `${entry.setting} ${key}`, entry.instance);
        mapOf(parts[entry.setting]).set(key, { ...entry, instance, budget });
      }
    }
  };
  place(
    source.runs.map((run) => ({ ...run, machine: firstMachine + run.machine })),
    (part) => part.runs,
  );
  place(source.reported ?? [], (part) => part.reported);
  return parts;
}

function refuseTwoNames(source: Source, writtenAs: Map<string, number>, key: string, instance: number): void {
  const other = writtenAs.get(key) ?? instance;
  writtenAs.set(key, instance);
  if (other === instance) return;
  const [a, b] = [other, instance].map((index) => source.instances[index].name);
  throw new InputError(
    `${source.path}: "${a}" and "${b}" are one instance, and both have results of one solver. Keep one.`,
  );
}
