import { InputError } from '../problem/input-error.js';
import type { Results } from '../store/results.js';
import { isSuitePath } from '../suite/catalogue.js';
import { identify } from '../suite/identity.js';
import { matchSuite } from '../suite/patterns.js';
import { instanceName, isShortFor } from './instance-names.js';
import { narrowed, withoutEmpty } from './narrowing.js';
import { isUnstated } from './numbering.js';
import { choose } from './patterns.js';
import { refuseNamesakes, renamed } from './renaming.js';

/** The flags that `report`, `export` and `view` share. A pattern may use a name from before or after `rename`. */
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

function chooseInstances(patterns: readonly string[], { instances }: Results, before: Results): number[] {
  const where = (test: (index: number) => boolean): number[] => [...instances.keys()].filter(test);
  const otherwise = (pattern: string): number[] => {
    if (isSuitePath(pattern)) {
      const names = new Set(matchSuite(pattern).map(({ name }) => name));
      return where((index) => names.has(identify(before.instances[index])?.name ?? ''));
    }
    const name = instanceName(pattern);
    const whole = where((index) => before.instances[index].name === name);
    return whole.length > 0 ? whole : where((index) => isShortFor(name, before.instances[index].name));
  };
  const names = instances.map(({ name }, index) => [name, before.instances[index].name]);
  return choose(patterns, { flag: '--instances', noun: 'instance', names, otherwise });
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
  return choose(patterns, { flag: '--algorithms', noun: 'label', names, otherwise });
}

function chooseBudgets(timeLimit: number | undefined, { budgets }: Results): number[] {
  const kept = [...budgets.keys()].filter(
    (index) =>
      timeLimit === undefined || budgets[index].timeLimitSeconds === timeLimit || isUnstated(budgets[index]),
  );
  if (kept.length > 0) return kept;
  const limits = [...new Set(budgets.flatMap(({ timeLimitSeconds }) => timeLimitSeconds ?? []))];
  const advice =
    limits.length > 0 ? `Choose from: ${limits.join(', ')}.` : 'The runs are limited by evaluations only.';
  throw new InputError(`--time-limit: no run has a limit of ${timeLimit} s. ${advice}`);
}
