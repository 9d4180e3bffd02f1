import type { StoredSetting } from '../../store/plan.js';
import type { AlgorithmEntry } from '../config/config.js';

/** The entry of `algorithms` that gives just this setting: the user's own, with its sweep made into values. */
export function configEntry(written: AlgorithmEntry, setting: StoredSetting): AlgorithmEntry {
  const { sweep: _sweep, sample: _sample, ...entry } = written;
  const swept = Object.fromEntries(setting.swept.map((name) => [name, setting.params[name]]));
  return { ...entry, params: { ...entry.params, ...swept } };
}
