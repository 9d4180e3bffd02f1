import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { readInstance } from '../formats/instance-file.js';
import { instanceHash } from '../formats/instance-hash.js';
import { InputError } from '../problem/input-error.js';
import { readDatabase } from '../store/database.js';
import { readPlan, type StoredPlan } from '../store/plan.js';
import type { ConfigStamp } from '../store/results.js';
import { isSuitePath } from '../suite/catalogue.js';
import type { ConfigDocument } from './config/document.js';
import { matchFiles } from './config/paths.js';
import { configStamp, spelledOut } from './config-stamp.js';
import { unstampedChange } from './unstamped-plan.js';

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
      `What follows is of the stored plan. "thieflab ${command} ${config.path}" brings it up to date.`,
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
        !hashes.has(instanceHash(readInstance(file))),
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
