import type { FinishedRun, ReportedSummary } from '../../store/results.js';
import { type Source, type SourceSetting, UNNAMED_ALGORITHM } from '../source.js';

/** A spreadsheet saves about ten digits of a number. */
const SAVED_PRECISION = 1e-8;

/** One setting of one source, with its results under the combined indices of instances and budgets. */
export interface Contribution {
  readonly source: Source;
  readonly setting: SourceSetting;
  /** By instance, budget and seed. */
  readonly runs: Map<string, FinishedRun>;
  /** By instance and budget. */
  readonly reported: Map<string, ReportedSummary>;
}

/**
 * Groups the contributions that are one setting, those of databases first in each group. Databases know a
 * setting by its hash. A CSV file is judged by its label, its parameters and the results that it shares.
 */
export function groupSettings(contributions: readonly Contribution[]): Contribution[][] {
  const stored = new Map<string | undefined, Contribution[]>();
  for (const one of contributions.filter(({ source }) => source.kind === 'database')) {
    stored.set(one.setting.hash, [...(stored.get(one.setting.hash) ?? []), one]);
  }
  const groups = [...stored.values()];
  for (const file of new Set(
    contributions.flatMap(({ source }) => (source.kind === 'csv' ? [source] : [])),
  )) {
    const earlier = new Map<string, Contribution[][]>();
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
  const first = (group: Contribution[]): number => Math.min(...group.map((one) => order.get(one) as number));
  return groups.sort((a, b) => first(a) - first(b));
}

/** Two contributions can be one setting only if they share one of these. */
function keysOf({ setting }: Contribution): string[] {
  return [`label ${setting.label}`, `algorithm ${setting.algorithm} ${paramsText(setting)}`];
}

function paramsText({ params }: SourceSetting): string {
  return JSON.stringify(params, Object.keys(params).sort());
}

function belongsTo(one: Contribution, group: readonly Contribution[]): boolean {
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
  if (!shared.every(([a, b]) => Math.abs(a - b) <= SAVED_PRECISION * Math.abs(a))) return false;
  // A label alone does not show that a file's runs are of a stored setting: it may be another's solver.
  return shared.length > 0 || (sameLabel && (alike || source.kind === 'csv'));
}

/** The pairs of values that both give for one run or one summary. */
function sharedValues(a: Contribution, b: Contribution): [number, number][] {
  const pairs = [
    ...[...a.runs].map(([key, run]) => [run.objective, b.runs.get(key)?.objective]),
    ...[...a.reported].map(([key, summary]) => [summary.mean, b.reported.get(key)?.mean]),
  ];
  return pairs.filter((pair): pair is [number, number] => pair.every((value) => typeof value === 'number'));
}
