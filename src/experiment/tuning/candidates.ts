import type { Values } from '../../space/space.js';
import type { StoredSetting } from '../../store/plan.js';
import type { SweepPoint } from '../../store/tuning.js';
import type { AlgorithmEntry } from '../config/config.js';
import type { PlannedEntry } from '../plan/entry.js';
import type { TuningPlan } from '../plan/plan.js';
import type { Solver } from '../solvers/job.js';

export interface Candidate {
  readonly setting: StoredSetting & { readonly points: SweepPoint[] };
  /** The entry that first gave it. */
  readonly entry: PlannedEntry;
  readonly solver: Solver;
}

/** Every setting that a tuning has met, each once and under a label of its own. */
export class Candidates {
  /** Those that the config lists. */
  readonly listed: readonly Candidate[];
  private readonly byHash = new Map<string, Candidate>();
  private readonly labels = new Set<string>();

  constructor({ settings, origins }: TuningPlan) {
    this.listed = settings.map((setting) => this.add(origins.get(setting.hash) as PlannedEntry, setting));
  }

  get settings(): StoredSetting[] {
    return Array.from(this.byHash.values(), ({ setting }) => setting);
  }

  /** The setting at these values of a continuous entry, which becomes a point of that entry's sweep. */
  searched(entry: PlannedEntry, values: Values): Candidate {
    const candidate = this.add(entry, entry.settingAt(values));
    const { points } = candidate.setting;
    if (!points.some(({ space }) => space === entry.space))
      points.push({ entry: entry.label, values, space: entry.space });
    return candidate;
  }

  defaultsOf(entry: PlannedEntry): Candidate {
    return this.add(entry, entry.settingAt(entry.defaults));
  }

  private add(entry: PlannedEntry, setting: StoredSetting): Candidate {
    const known = this.byHash.get(setting.hash);
    if (known) return known;
    let { label } = setting;
    for (let copy = 2; this.labels.has(label); copy++) label = `${setting.label} (${copy})`;
    const candidate = {
      setting: { ...setting, label, points: [...(setting.points ?? [])] },
      entry,
      solver: entry.solverOf(setting),
    };
    this.labels.add(label);
    this.byHash.set(setting.hash, candidate);
    return candidate;
  }
}

/** The entry of `algorithms` that gives just this setting: the user's own, with its sweep or ablation made into values. */
export function configEntry(written: AlgorithmEntry, setting: StoredSetting): AlgorithmEntry {
  const { sweep: _sweep, sample: _sample, ablation = [], ...entry } = written;
  const varied = [...setting.swept, ...(Array.isArray(ablation) ? ablation : Object.keys(ablation))];
  const swept = Object.fromEntries(
    varied.filter((name) => name in setting.params).map((name) => [name, setting.params[name]]),
  );
  return { ...entry, params: { ...entry.params, ...swept } };
}
