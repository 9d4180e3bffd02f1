import { isDeepStrictEqual } from 'node:util';
import type { ProblemInfo } from '../../problem/problem.js';
import type { FinishedRun, Machine, PlannedBudget, PlannedSetting, Results } from '../../store/results.js';
import { budgetKey } from '../../store/results.js';
import { preferredRecord } from '../../store/run-state.js';
import type { StoredTuning } from '../../store/tuning.js';
import { renamedTuning } from '../renaming.js';
import { byPosition, firstOf, isUnstated, type Source, sampleKey, UNNAMED_ALGORITHM } from '../source.js';
import { type JoinedInstances, joinInstances } from './instances.js';
import { budgetIndices, contributionsOf, groupSettings, type SettingResults } from './settings.js';
import { toldApart } from './told-apart.js';

/** The union of several sources. The same run counts once, and different things of one name are told apart. */
export function combine(sources: readonly Source[], problem: ProblemInfo): Results {
  const notes = sources.flatMap((source) => source.notes ?? []);
  const joined = joinInstances(sources, notes);
  const budgets = joinBudgets(sources);
  const allMachines: Machine[] = [];
  const groups = groupSettings(
    sources.flatMap((source) => {
      const firstMachine = allMachines.length;
      allMachines.push(...source.machines);
      return contributionsOf(source, {
        instances: joined.indices.get(source) as number[],
        budgets,
        firstMachine,
      });
    }),
  );
  const chosen = groups.map(chooseRuns);
  const runs = chosen.flatMap((list, setting) => list.map((run) => ({ ...run, setting }))).sort(byPosition);
  const repeats = groups.flat().reduce((sum, part) => sum + part.runs.size, 0) - runs.length;
  if (repeats > 0)
    notes.push(
      `Runs that appear in several sources count once (${repeats.toLocaleString('en-US')} left out).`,
    );
  const reported = groups.flatMap((group, setting) => {
    const summaries = new Map(group.toReversed().flatMap((part) => [...part.reported]));
    return [...summaries.values()].map((summary) => ({ ...summary, setting }));
  });
  const hasImported = chosen.map((list) => list.some((run) => allMachines[run.machine].imported));
  const machineKeys = allMachines.map((machine) => JSON.stringify(machine));
  const firstTwin = machineKeys.map((key) => machineKeys.indexOf(key));
  const used = [...new Set(runs.map((run) => firstTwin[run.machine]))];
  const settings = settingsOf(groups, hasImported, notes);
  return {
    name: [...new Set(sources.map(({ name }) => name))].join(' + '),
    problem,
    instances: joined.instances,
    settings,
    tunings: tuningsOf(groups, settings, joined, notes),
    budgets,
    seeds: [...new Set([...sources.flatMap(({ seeds }) => seeds), ...runs.map(({ seed }) => seed)])],
    machines: used.map((machine) => allMachines[machine]),
    runs: runs.map((run) => ({ ...run, machine: used.indexOf(firstTwin[run.machine]) })),
    planned: countPlanned(groups, runs, joined, budgets),
    reported: reported.sort(byPosition),
    notes,
  };
}

function joinBudgets(sources: readonly Source[]): PlannedBudget[] {
  const all = [
    ...new Map(
      sources.flatMap(({ budgets }) => budgets.map((budget) => [budgetKey(budget), budget])),
    ).values(),
  ];
  return all.every(isUnstated) ? all : all.filter((budget) => !isUnstated(budget));
}

/** Databases come first in a group, and otherwise the sources are in the order given. */
function chooseRuns(group: readonly SettingResults[]): FinishedRun[] {
  const chosen = new Map<string, FinishedRun>();
  for (const [key, run] of group.flatMap((part) => [...part.runs]))
    chosen.set(key, preferredRecord([chosen.get(key) ?? run, run]) as FinishedRun);
  return [...chosen.values()];
}

function settingsOf(
  groups: readonly SettingResults[][],
  hasImported: readonly boolean[],
  notes: string[],
): PlannedSetting[] {
  const labels = toldApart(
    groups.map(([{ setting, source }]) => ({ name: setting.label, source })),
    'solvers',
    notes,
  );
  const relabelled = groups.flatMap(([first, ...others], index) =>
    others
      .filter(({ setting }) => setting.label !== first.setting.label)
      .map(
        ({ setting, source }) =>
          `"${setting.label}" of ${source.path} is shown as "${labels[index]}", which is the same setting`,
      ),
  );
  notes.push(...firstOf(relabelled));
  return groups.map(([{ setting }, ...others], index) => {
    const label = labels[index];
    // What tells two labels apart also tells their sweeps apart.
    const suffix = label.slice(setting.label.length);
    const points = [setting, ...others.map((part) => part.setting)].flatMap((own) => own.points ?? []);
    const distinct = new Map(
      points.map((point) => [JSON.stringify(point), { ...point, entry: point.entry + suffix }]),
    );
    return {
      ...setting,
      label,
      entry: setting.entry + suffix,
      points: setting.points && [...distinct.values()],
      algorithm: setting.algorithm === UNNAMED_ALGORITHM ? setting.label : setting.algorithm,
      ...(hasImported[index] && { origin: 'imported' }),
    };
  });
}

/** For each budget, the tuning of the first source that has one, under the combined labels and names. */
function tuningsOf(
  groups: readonly SettingResults[][],
  settings: readonly PlannedSetting[],
  { instances, indices }: JoinedInstances,
  notes: string[],
): StoredTuning[] | undefined {
  const byBudget = new Map<string, StoredTuning>();
  for (const [source, positions] of indices) {
    const labels = new Map(
      groups.flatMap((group, k) =>
        group
          .filter((part) => part.source === source)
          .map(({ setting }) => [setting.label, settings[k].label]),
      ),
    );
    const names = new Map(source.instances.map(({ name }, k) => [name, instances[positions[k]].name]));
    for (const own of source.tunings ?? []) {
      const tuning = renamedTuning(
        own,
        (label) => labels.get(label) ?? label,
        (name) => names.get(name) ?? name,
      );
      const first = byBudget.get(budgetKey(own)) ?? tuning;
      byBudget.set(budgetKey(own), first);
      if (!isDeepStrictEqual(first, tuning)) {
        notes.push(
          `The tuning shown is the first source's. ${source.path} holds another, whose outcome is in its own report; the settings that it dropped early have few runs.`,
        );
      }
    }
  }
  return byBudget.size > 0 ? [...byBudget.values()] : undefined;
}

/** A sample's planned seeds are those of every grid that has it, and those of its runs from tuners and CSV files. */
function countPlanned(
  groups: readonly SettingResults[][],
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
