import { DEFAULT_PROBLEM } from '../problem/problems.js';
import type { StoredPlan, StoredSetting } from '../store/plan.js';
import type { ConfigDocument } from './config/document.js';
import { spelledOut } from './config-stamp.js';

type Entry = Readonly<Record<string, unknown>>;

/**
 * Release 0.1.0 stored no stamp of the config, so its plans are compared with what can be read off the config.
 * That misses an edited solver, tour or recipe, and a parameter that went back to its default.
 */
export function unstampedChange({ value }: ConfigDocument, plan: StoredPlan): string | null {
  const {
    problem = DEFAULT_PROBLEM,
    seeds = 1,
    timeLimitSeconds = null,
    maxEvaluations = null,
    ...config
  } = value as Entry;
  if (problem !== plan.problem.name) return 'its problem differs';
  const hasSeeds =
    typeof seeds === 'number'
      ? plan.seeds.length === seeds && plan.seeds.every((seed) => seed >= 1 && seed <= seeds)
      : isSameSet([seeds].flat(), plan.seeds);
  if (!hasSeeds) return 'its seeds differ';
  const limits = plan.budgets.map((budget) => budget.timeLimitSeconds);
  if (!isSameSet([timeLimitSeconds].flat(), limits) || maxEvaluations !== plan.budgets[0].maxEvaluations)
    return 'its budget differs';
  const generated = spelledOut(config.instances, 'path').flatMap((entry) =>
    entry?.generate ? [JSON.stringify(entry.generate)] : [],
  );
  if (new Set(generated).size !== plan.instances.filter(({ source }) => !('path' in source)).length)
    return 'its instances differ';
  const entries = spelledOut(config.algorithms, 'algorithm').map((entry) => entry ?? {});
  const isPlanned = (entry: Entry): boolean => {
    const own = plan.settings.filter((setting) => fits(setting, entry));
    const lists = Object.entries(entry.sweep ?? {}).filter(([, axis]) => Array.isArray(axis));
    return (
      own.length > 0 &&
      lists.every(([name, values]) =>
        values.every((one: unknown) => own.some(({ params }) => params[name] === one)),
      )
    );
  };
  const isListed = (setting: StoredSetting): boolean =>
    entries.some((entry) => fits(setting, entry) && (entry.label ?? entry.algorithm) === setting.entry);
  // The label of a solver without one is known only by running its code, so such entries can just be counted.
  const unlabelled = entries.filter(({ label, algorithm }) => (label ?? algorithm) === undefined);
  const unlisted = new Set(plan.settings.filter((setting) => !isListed(setting)).map(({ entry }) => entry));
  return entries.every(isPlanned) && unlisted.size <= unlabelled.length ? null : 'its algorithms differ';
}

/** Whether an entry can have led to a setting, under whatever label. */
function fits({ algorithm, params }: StoredSetting, entry: Entry): boolean {
  return (
    (entry.algorithm ?? algorithm) === algorithm &&
    Object.entries(entry.params ?? {}).every(([name, given]) => params[name] === given) &&
    Object.entries(entry.sweep ?? {}).every(([name, axis]) =>
      Array.isArray(axis)
        ? axis.includes(params[name])
        : axis?.from <= Number(params[name]) && Number(params[name]) <= axis?.to,
    )
  );
}

function isSameSet(a: readonly unknown[], b: readonly unknown[]): boolean {
  const [first, second] = [new Set(a), new Set(b)];
  return first.size === second.size && a.every((member) => second.has(member));
}
