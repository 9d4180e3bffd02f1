import type { ProblemInfo } from '../../problem/problem.js';
import type { FinishedRun, Machine, PlannedBudget, PlannedSetting, Results } from '../../store/results.js';
import { budgetKey, byPosition, isUnstated } from '../numbering.js';
import { firstOf, type Source, UNNAMED_ALGORITHM } from '../source.js';
import { contributionsOf } from './contributions.js';
import { joinInstances } from './instances.js';
import { countPlanned } from './planned-counts.js';
import { type Contribution, groupSettings } from './settings.js';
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
      `Runs that stand in several sources count once (${repeats.toLocaleString('en-US')} left out).`,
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
    tunings: tuningsOf(sources, notes),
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

/**
 * Of two records of one run, a finished one beats a failure and a fair one a disturbed one, and otherwise the
 * first stands. The better objective never decides, which would bias a study.
 */
function chooseRuns(group: readonly Contribution[]): FinishedRun[] {
  const merit = ({ status, disturbance }: FinishedRun): number =>
    status !== 'done' ? 0 : disturbance ? 1 : 2;
  const chosen = new Map<string, FinishedRun>();
  for (const [key, run] of group.flatMap((part) => [...part.runs])) {
    const rival = chosen.get(key);
    if (!rival || merit(run) > merit(rival)) chosen.set(key, run);
  }
  return [...chosen.values()];
}

function settingsOf(
  groups: readonly Contribution[][],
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

/** A tuning speaks of all the runs of its results, so it is kept only beside reported values. */
function tuningsOf(sources: readonly Source[], notes: string[]): Results['tunings'] {
  const withRuns = sources.filter(({ kind, runs }) => kind === 'database' || runs.length > 0);
  if (withRuns.length === 1) return withRuns[0].tunings;
  for (const { path } of withRuns.filter(({ tunings }) => tunings?.length)) {
    notes.push(
      `A tuner chose the runs of ${path}: settings that it dropped early have few. Its own report shows the race.`,
    );
  }
  return undefined;
}
