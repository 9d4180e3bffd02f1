import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { readInstance, readVariantInstance } from '../../formats/instance-file.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { InputError } from '../../problem/input-error.js';
import { DEFAULT_PROBLEM } from '../../problem/problems.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { readDatabase } from '../../store/database.js';
import { readPlan, type StoredPlan, type StoredSetting } from '../../store/plan.js';
import type { ConfigStamp } from '../../store/results.js';
import { isSuitePath } from '../../suite/catalogue.js';
import type { ConfigDocument } from '../config/document.js';
import { matchFiles } from '../config/paths.js';
import { configStamp, spelledOut } from '../config/stamp.js';

/** A warning if the database holds the plan of another config, or of an earlier state of this one. Runs no code of it. */
export function staleConfigWarnings(config: ConfigDocument, databasePath: string): string[] {
  const { plan, storedAt } = readDatabase(databasePath, (database) => ({
    plan: readPlan(database, databasePath),
    storedAt: Date.parse(database.prepare('SELECT stored_at FROM plan').pluck().get() as string),
  }));
  const stamp = plan.configStamp;
  const change =
    (stamp ? stampedChange(config, stamp) : unstampedChange(config, plan)) ??
    instanceChange(config, plan, storedAt);
  if (change === null) return [];
  const command = plan.tunings?.length ? 'tune' : 'run';
  return [
    `${config.path} has changed since its plan was stored in ${databasePath}, or another config has the same name: ${change}. ` +
      `What follows is of the stored plan. To bring it up to date: ${thieflabCommand(command, config.path)}`,
  ];
}

/** A file that is missing is no change: a config and its database may have travelled without it. */
function stampedChange(config: ConfigDocument, stored: ConfigStamp): string | null {
  const { content, solverFiles } = configStamp(config);
  if (content !== stored.content) return 'its values differ';
  const edited = Object.keys(stored.solverFiles).find(
    (file) => (solverFiles[file] ?? stored.solverFiles[file]) !== stored.solverFiles[file],
  );
  return edited === undefined ? null : `${edited} was edited`;
}

/** Reads only those of the config's instance files that are new to the plan or newer than it. */
function instanceChange(config: ConfigDocument, plan: StoredPlan, storedAt: number): string | null {
  const { instances, testInstances = [] } = config.value as Record<string, unknown>;
  const planned = plan.instances.flatMap(({ source }) =>
    'path' in source && !isSuitePath(source.path) ? [basename(source.path)] : [],
  );
  const names = new Set(planned);
  const hashes = new Set(plan.instances.map(({ hash }) => hash));
  try {
    const files = filesOf(config, instances);
    const changed = files.find(
      (file) =>
        (!names.has(basename(file)) || statSync(file).mtimeMs > storedAt) &&
        !hashes.has(instanceHash((plan.problem.module ? readVariantInstance : readInstance)(file))),
    );
    if (changed)
      return `${basename(changed)} ${names.has(basename(changed)) ? 'was edited' : 'is not in the plan'}`;
    const listed = new Set([...files, ...filesOf(config, testInstances)].map((file) => basename(file)));
    const gone = planned.find((name) => !listed.has(name));
    return gone === undefined ? null : `it no longer lists ${gone}`;
  } catch (error) {
    // Reports need no instance file, so one that is missing or unreadable is left to `run`.
    if (error instanceof InputError) return null;
    throw error;
  }
}

function filesOf({ folder }: ConfigDocument, entries: unknown): string[] {
  return spelledOut(entries, 'path').flatMap((entry) =>
    typeof entry?.path === 'string' && !isSuitePath(entry.path) ? matchFiles(folder, entry.path) : [],
  );
}

type Entry = Readonly<Record<string, unknown>>;

/**
 * Release 0.1.0 stored no stamp of the config, so its plans are compared with what can be read off the config.
 * That misses an edited solver, tour or recipe, and a parameter that went back to its default.
 */
function unstampedChange({ value }: ConfigDocument, plan: StoredPlan): string | null {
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
