import type { Database } from 'better-sqlite3';
import type { KeptSetting, StoredSetting } from './plan.js';

export function readKept(database: Database): KeptSetting[] {
  return database
    .prepare<[], KeptSetting>('SELECT hash, older_hash AS olderHash FROM kept ORDER BY 1, 2')
    .all();
}

export function writeKept(database: Database, kept: readonly KeptSetting[]): void {
  const insert = database.prepare('INSERT OR IGNORE INTO kept VALUES (@hash, @olderHash)');
  for (const each of kept) insert.run(each);
}

/** Whether two settings of one label differ in their code at most. An edit may add or remove a parameter. */
export function isSameButForCode(a: StoredSetting, b: StoredSetting | undefined): b is StoredSetting {
  return (
    a.algorithm === b?.algorithm &&
    Object.entries(a.params).every(
      ([name, value]) => !Object.hasOwn(b.params, name) || b.params[name] === value,
    )
  );
}

/** The hash that a setting had before its last edit, if the plan that was stored before tells it. */
export function hashBeforeEdit(
  setting: StoredSetting,
  before: StoredSetting | undefined,
): string | undefined {
  if (!isSameButForCode(setting, before)) return undefined;
  return before.hash === setting.hash ? before.formerHash : before.hash;
}
