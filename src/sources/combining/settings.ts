import { InputError } from '../../problem/input-error.js';
import { groupBy } from '../../statistics/grouping.js';
import type { FinishedRun, PlannedBudget, ReportedSummary, SamplePosition } from '../../store/results.js';
import { budgetKey } from '../../store/results.js';
import {
  isSameWhenSaved,
  isUnstated,
  type Source,
  type SourceSetting,
  UNNAMED_ALGORITHM,
} from '../source.js';

/** One setting of one source, with its results under the combined indices of instances and budgets. */
export interface SettingResults {
  readonly source: Source;
  readonly setting: SourceSetting;
  /** By instance, budget and seed. */
  readonly runs: Map<string, FinishedRun>;
  /** By instance and budget. */
  readonly reported: Map<string, ReportedSummary>;
}

/** Where the combined results put what one source holds. */
interface Placement {
  readonly instances: readonly number[];
  readonly budgets: readonly PlannedBudget[];
  readonly firstMachine: number;
}

/** For each budget of a source, the combined ones that it belongs under: all of them where it is unstated. */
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
): SettingResults[] {
  const parts = source.settings.map(
    (setting): SettingResults => ({ source, setting, runs: new Map(), reported: new Map() }),
  );
  const under = budgetIndices(source, budgets);
  const place = <Entry extends SamplePosition & { seed?: number }>(
    entries: readonly Entry[],
    mapOf: (part: SettingResults) => Map<string, Entry>,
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

/**
 * Groups the contributions that are one setting, those of databases first in each group. Databases know a
 * setting by its hash. A CSV file is judged by its label, its parameters and the results that it shares.
 */
export function groupSettings(contributions: readonly SettingResults[]): SettingResults[][] {
  const ofDatabases = contributions.filter(({ source }) => source.kind === 'database');
  const stored = groupBy(ofDatabases, ({ setting }) => setting.hash);
  const groups = [...stored.values()];
  for (const file of new Set(
    contributions.flatMap(({ source }) => (source.kind === 'csv' ? [source] : [])),
  )) {
    const earlier = new Map<string, SettingResults[][]>();
    for (const group of groups) {
      for (const key of new Set(group.flatMap(keysOf)))
        earlier.set(key, [...(earlier.get(key) ?? []), group]);
    }
    for (const one of contributions.filter(({ source }) => source === file)) {
      const fitting = [...new Set(keysOf(one).flatMap((key) => earlier.get(key) ?? []))].filter((group) =>
        belongsTo(one, group),
      );
      if (fitting.length === 1) fitting[0].push(one);
      else groups.push([one]);
    }
  }
  const order = new Map(contributions.map((one, index) => [one, index]));
  const first = (group: SettingResults[]): number =>
    Math.min(...group.map((one) => order.get(one) as number));
  return groups.sort((a, b) => first(a) - first(b));
}

/** Two contributions can be one setting only if they share one of these. */
function keysOf({ setting }: SettingResults): string[] {
  return [`label ${setting.label}`, `algorithm ${setting.algorithm} ${paramsText(setting)}`];
}

function paramsText({ params }: SourceSetting): string {
  return JSON.stringify(params, Object.keys(params).sort());
}

function belongsTo(one: SettingResults, group: readonly SettingResults[]): boolean {
  const { setting, source } = group[0];
  if (group.some((other) => other.source === one.source)) return false;
  if ((setting.origin === 'reported') !== (one.setting.origin === 'reported')) return false;
  const sameLabel = group.some((other) => other.setting.label === one.setting.label);
  const sameAlgorithm =
    setting.algorithm === one.setting.algorithm && setting.algorithm !== UNNAMED_ALGORITHM;
  const alike = sameAlgorithm && paramsText(setting) === paramsText(one.setting);
  // A file may have lost its columns `algorithm` and `params`.
  const isVague = ({ algorithm, params }: SourceSetting): boolean =>
    algorithm === UNNAMED_ALGORITHM || (sameAlgorithm && Object.keys(params).length === 0);
  if (!alike && !(sameLabel && [setting, one.setting].some(isVague))) return false;
  const shared = group.flatMap((other) => sharedValues(one, other));
  if (!shared.every(([a, b]) => isSameWhenSaved(a, b))) return false;
  // Only equal values show that hypervolumes without a stated scale have the other's.
  if (setting.unstatedScale !== one.setting.unstatedScale) return shared.length > 0;
  // A label alone does not show that a file's runs are of a stored setting: it may be another's solver.
  return shared.length > 0 || (sameLabel && (alike || source.kind === 'csv'));
}

/** The pairs of values that both give for one run or one summary. */
function sharedValues(a: SettingResults, b: SettingResults): [number, number][] {
  const pairs = [
    ...[...a.runs].map(([key, run]) => [run.objective, b.runs.get(key)?.objective]),
    ...[...a.reported].map(([key, summary]) => [summary.mean, b.reported.get(key)?.mean]),
  ];
  return pairs.filter((pair): pair is [number, number] => pair.every((value) => typeof value === 'number'));
}
