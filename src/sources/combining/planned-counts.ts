import type { FinishedRun, PlannedBudget } from '../../store/results.js';
import { sampleKey } from '../numbering.js';
import { budgetIndices } from './contributions.js';
import type { JoinedInstances } from './instances.js';
import type { Contribution } from './settings.js';

/** A sample's planned seeds are those of every grid that has it, and those of its runs from tuners and CSV files. */
export function countPlanned(
  groups: readonly Contribution[][],
  runs: readonly FinishedRun[],
  { instances, indices }: JoinedInstances,
  budgets: readonly PlannedBudget[],
): number[][][] {
  const planners = new Map<string, ReadonlySet<number>[]>();
  const seedsOf = new Map([...indices.keys()].map((source) => [source, new Set(source.seeds)]));
  for (const [setting, group] of groups.entries()) {
    for (const { source } of group.filter(
      (part) => part.source.kind === 'database' && !part.source.tunings?.length,
    )) {
      for (const budget of budgetIndices(source, budgets).flat()) {
        for (const instance of indices.get(source) as number[]) {
          const key = sampleKey({ instance, setting, budget });
          planners.set(key, [...(planners.get(key) ?? []), seedsOf.get(source) as Set<number>]);
        }
      }
    }
  }
  const planned = budgets.map((_, budget) =>
    instances.map((_, instance) =>
      groups.map(
        (_, setting) =>
          new Set(planners.get(sampleKey({ instance, setting, budget }))?.flatMap((seeds) => [...seeds]))
            .size,
      ),
    ),
  );
  for (const run of runs) {
    if (!planners.get(sampleKey(run))?.some((seeds) => seeds.has(run.seed)))
      planned[run.budget][run.instance][run.setting]++;
  }
  return planned;
}
