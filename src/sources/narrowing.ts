import { InputError } from '../problem/input-error.js';
import { type Results, runsPlanned, type SamplePosition } from '../store/results.js';
import { budgetKey, byPosition } from './numbering.js';

/** The indices that are kept along each axis, in their new order. */
type Kept = Readonly<Record<keyof SamplePosition, readonly number[]>>;

/** Combined sources are no full grid, so a selection can leave a row, a column or a budget with nothing in it. */
export function withoutEmpty(results: Results, kept: Kept): Kept {
  if (!results.planned) return kept;
  const grid = kept.budget.flatMap((budget) =>
    kept.instance.flatMap((instance) => kept.setting.map((setting) => ({ instance, setting, budget }))),
  );
  const reported = (results.reported ?? []).filter(isWithin(kept));
  const stated = [
    ...grid.filter((position) => runsPlanned(results, position) > 0),
    ...reported.filter(({ anyBudget }) => !anyBudget),
  ];
  const filled = [...stated, ...reported];
  if (filled.length === 0)
    throw new InputError('No source has results for this choice of instances, algorithms and time limit.');
  const along = (axis: keyof Kept, positions: readonly SamplePosition[]): number[] => {
    const used = new Set(positions.map((position) => position[axis]));
    return kept[axis].filter((index) => used.has(index));
  };
  return {
    instance: along('instance', filled),
    setting: along('setting', filled),
    budget: along('budget', stated.length > 0 ? stated : filled),
  };
}

function isWithin(kept: Kept): (position: SamplePosition) => boolean {
  const [instances, settings, budgets] = [kept.instance, kept.setting, kept.budget].map(
    (indices) => new Set(indices),
  );
  return ({ instance, setting, budget }) =>
    instances.has(instance) && settings.has(setting) && budgets.has(budget);
}

/** The results with only the kept indices, numbered anew. */
export function narrowed<R extends Results>(results: R, kept: Kept): R {
  const [instanceAt, settingAt, budgetAt] = [kept.instance, kept.setting, kept.budget].map(newIndices);
  const moved = <Entry extends SamplePosition>(entries: readonly Entry[]): Entry[] =>
    entries
      .filter(isWithin(kept))
      .map((entry) => ({
        ...entry,
        instance: instanceAt[entry.instance],
        setting: settingAt[entry.setting],
        budget: budgetAt[entry.budget],
      }))
      .sort(byPosition);
  const runs = moved(results.runs);
  const machines = [...new Set(runs.map(({ machine }) => machine))];
  const machineAt = newIndices(machines);
  const { planned, reported } = results;
  return {
    ...results,
    instances: kept.instance.map((index) => results.instances[index]),
    settings: kept.setting.map((index) => results.settings[index]),
    budgets: kept.budget.map((index) => results.budgets[index]),
    machines: machines.map((index) => results.machines[index]),
    runs: runs.map((run) => ({ ...run, machine: machineAt[run.machine] })),
    planned:
      planned && kept.budget.map((b) => kept.instance.map((i) => kept.setting.map((s) => planned[b][i][s]))),
    tunings: results.tunings?.filter((tuning) =>
      kept.budget.some((index) => budgetKey(results.budgets[index]) === budgetKey(tuning)),
    ),
    reported: reported && moved(reported),
  };
}

/** By old index. */
function newIndices(kept: readonly number[]): number[] {
  const indices: number[] = [];
  for (const [index, old] of kept.entries()) indices[old] = index;
  return indices;
}
