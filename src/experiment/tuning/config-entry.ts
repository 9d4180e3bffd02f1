import type { StoredSetting } from '../../store/plan.js';
import type { AlgorithmEntry } from '../config/config.js';
import type { Plan } from '../plan/plan.js';

/** The entry of `algorithms` that gives just this setting: the user's own, with its sweep made into values. */
export function configEntry(plan: Plan, setting: StoredSetting): AlgorithmEntry {
  const { sweep: _, ...entry } = plan.origins.get(setting.hash) ?? {};
  const swept = Object.fromEntries(setting.swept.map((name) => [name, setting.params[name]]));
  return { ...entry, params: { ...entry.params, ...swept } };
}
