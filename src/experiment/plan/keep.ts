import { existsSync } from 'node:fs';
import { OptionError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import { readDatabase } from '../../store/database.js';
import { hashBeforeEdit, isSameButForCode, readKept } from '../../store/kept-settings.js';
import { type KeptSetting, readPlan, type StoredPlan, type StoredSetting } from '../../store/plan.js';
import type { PlannedEntry } from './entry.js';
import type { Plan } from './plan.js';

/** The plan, with the runs that the entries or settings of these labels had before their last edit counted as theirs. */
export function keeping<P extends Plan>(plan: P, path: string, labels: readonly string[] = []): P {
  if (labels.length === 0) return plan;
  if (!existsSync(path))
    throw new OptionError('keep', `there is no database ${path}, and so no run to keep.`);
  const { stored, earlier } = readDatabase(path, (database) => ({
    stored: readPlan(database, path),
    earlier: readKept(database),
  }));
  if (stored.problem.name !== plan.problem.name)
    throw new OptionError('keep', `the runs in ${path} are of another problem, ${stored.problem.name}.`);
  const before = new Map(stored.settings.map((setting) => [setting.label, setting]));
  const settings = [...plan.settings, ...tunedSettings(plan, stored).map(({ setting }) => setting)];

  const kept = labels.flatMap((label): KeptSetting[] => {
    const named = settings.filter((setting) => setting.entry === label || setting.label === label);
    if (named.length === 0) {
      const known = [...new Set(settings.map(({ entry }) => entry))];
      throw new OptionError('keep', `the config has no entry "${label}". ${didYouMean(label, known)}`);
    }
    if (!named.some((setting) => isSameButForCode(setting, before.get(setting.label))))
      throw new OptionError(
        'keep',
        `the plan in ${path} has no "${label}" of this algorithm with these parameters. Only an edit of the code can be passed over.`,
      );
    return named.flatMap((setting) => {
      const former = hashBeforeEdit(setting, before.get(setting.label));
      const older = earlier.filter(({ hash }) => hash === former).map(({ olderHash }) => olderHash);
      return [...(former ? [former] : []), ...older].map((olderHash) => ({ hash: setting.hash, olderHash }));
    });
  });
  return { ...plan, kept: kept.filter(({ hash, olderHash }) => hash !== olderHash) };
}

/** The settings that a stored tuning has made and the config does not list, with the solver as it is now. */
export function tunedSettings(
  plan: Plan,
  stored: StoredPlan,
): { setting: StoredSetting; entry: PlannedEntry }[] {
  const listed = new Set(plan.settings.map(({ label }) => label));
  return (stored.tunings ? stored.settings : []).flatMap(({ entry: entryLabel, label, params, swept }) => {
    const entry = plan.entries.find((each) => each.label === entryLabel && each.axes.length > 0);
    if (!entry || listed.has(label)) return [];
    const values = Object.fromEntries(swept.map((name) => [name, params[name]]));
    return { setting: { ...entry.settingAt(values), label }, entry };
  });
}
