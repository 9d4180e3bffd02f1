import { InputError, OptionError } from '../problem/input-error.js';
import { budgetKey, type Results, runsPlanned, type SamplePosition } from '../store/results.js';
import { isSuitePath } from '../suite/catalogue.js';
import { identify } from '../suite/identity.js';
import { matchSuite } from '../suite/patterns.js';
import { choose } from './patterns.js';
import { refuseNamesakes, renamed } from './renaming.js';
import { bareInstanceName, byPosition, isShortFor, isUnstated } from './source.js';

/** The options that `report`, `export` and `view` share. A pattern may use a name from before or after `rename`. */
export interface Selection {
  readonly instances?: readonly string[];
  /** In the order of the columns. */
  readonly algorithms?: readonly string[];
  /** In seconds. */
  readonly timeLimit?: number;
  /** Each is `OLD=NEW`. */
  readonly rename?: readonly string[];
}

/** The part of the results that a selection keeps, as if nothing else had been planned or run. */
export function select<R extends Results>(results: R, selection: Selection): R {
  const { instances = [], algorithms = [], timeLimit, rename = [] } = selection;
  if (instances.length + algorithms.length + rename.length === 0 && timeLimit === undefined) return results;
  const named = renamed(results, rename);
  const kept = withoutEmpty(named, {
    instance: chooseInstances(instances, named, results).sort((a, b) => a - b),
    setting: chooseSettings(algorithms, named, results),
    budget: chooseBudgets(timeLimit, named),
  });
  const selected = narrowed(named, kept);
  refuseNamesakes(selected);
  return selected;
}

/** `before` has their names before any renaming, and `option` is what an error is about. */
export function chooseInstances(
  patterns: readonly string[],
  { instances }: Pick<Results, 'instances'>,
  before: Pick<Results, 'instances'>,
  option: string = 'instances',
): number[] {
  const where = (test: (index: number) => boolean): number[] => [...instances.keys()].filter(test);
  const otherwise = (pattern: string): number[] => {
    if (isSuitePath(pattern)) {
      const names = new Set(matchSuite(pattern).map(({ name }) => name));
      return where((index) => names.has(identify(before.instances[index])?.name ?? ''));
    }
    const name = bareInstanceName(pattern);
    const whole = where((index) => before.instances[index].name === name);
    return whole.length > 0 ? whole : where((index) => isShortFor(name, before.instances[index].name));
  };
  const names = instances.map(({ name }, index) => [name, before.instances[index].name]);
  return choose(patterns, { option, noun: 'instance', names, otherwise });
}

/** What is no label may be the label of a whole sweep, or else the name of an algorithm. */
function chooseSettings(patterns: readonly string[], { settings }: Results, before: Results): number[] {
  const otherwise = (pattern: string): number[] => {
    const all = [...settings.keys()];
    const sweep = all.filter((index) =>
      [settings[index].entry, before.settings[index].entry].includes(pattern),
    );
    return sweep.length > 0 ? sweep : all.filter((index) => settings[index].algorithm === pattern);
  };
  const names = settings.map(({ label }, index) => [label, before.settings[index].label]);
  return choose(patterns, { option: 'algorithms', noun: 'label', names, otherwise });
}

function chooseBudgets(timeLimit: number | undefined, { budgets }: Results): number[] {
  const kept = [...budgets.keys()].filter(
    (index) =>
      timeLimit === undefined || budgets[index].timeLimitSeconds === timeLimit || isUnstated(budgets[index]),
  );
  if (kept.length > 0) return kept;
  const limits = [...new Set(budgets.flatMap(({ timeLimitSeconds }) => timeLimitSeconds ?? []))];
  const fixed = limits.filter((limit) => typeof limit === 'number');
  const otherwise =
    limits.length > 0 ? 'Their limit is given per item.' : 'The runs are limited by evaluations only.';
  const advice = fixed.length > 0 ? `Choose from: ${fixed.join(', ')}.` : otherwise;
  throw new OptionError('timeLimit', `no run has a limit of ${timeLimit} s. ${advice}`);
}

/** The indices that are kept along each axis, in their new order. */
type Kept = Readonly<Record<keyof SamplePosition, readonly number[]>>;

/** Combined sources are no full grid, so a selection can leave a row, a column or a budget with nothing in it. */
function withoutEmpty(results: Results, kept: Kept): Kept {
  if (!results.planned) return kept;
  const grid = kept.budget.flatMap((budget) =>
    kept.instance.flatMap((instance) => kept.setting.map((setting) => ({ instance, setting, budget }))),
  );
  const reported = (results.reported ?? []).filter(isKept(kept));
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

function isKept(kept: Kept): (position: SamplePosition) => boolean {
  const [instances, settings, budgets] = [kept.instance, kept.setting, kept.budget].map(
    (indices) => new Set(indices),
  );
  return ({ instance, setting, budget }) =>
    instances.has(instance) && settings.has(setting) && budgets.has(budget);
}

/** The results with only the kept indices, numbered anew. */
function narrowed<R extends Results>(results: R, kept: Kept): R {
  const [instanceAt, settingAt, budgetAt] = [kept.instance, kept.setting, kept.budget].map(newIndices);
  const moved = <Entry extends SamplePosition>(entries: readonly Entry[]): Entry[] =>
    entries
      .filter(isKept(kept))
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

/** The new index of each thing that is kept, by its old index. */
function newIndices(kept: readonly number[]): number[] {
  const indices: number[] = [];
  for (const [index, old] of kept.entries()) indices[old] = index;
  return indices;
}
