import { mean, quantile } from 'simple-statistics';
import type { Space, Values } from '../../space/space.js';
import type { PlannedSetting, Results } from '../../store/results.js';
import type { StoredTuning, SweepPoint } from '../../store/tuning.js';
import type { InstanceTests } from './instance-tests.js';
import type { Race } from './ranking.js';
import { gapPercent, type Reference } from './references.js';
import type { Samples } from './samples.js';

/** The results under one budget. `samples` has every setting, also those that a search only tried. */
export interface SweepSource {
  readonly results: Results;
  readonly samples: Samples;
  readonly references: readonly Reference[];
  readonly alpha: number;
  readonly tests: InstanceTests;
  readonly tuning: StoredTuning | null;
  readonly race: Race | null;
}

/** A setting at one point of a sweep. Points of a grid that differ only in an inactive parameter share their setting. */
export interface Member {
  readonly setting: number;
  readonly values: Values;
}

export interface Membership {
  readonly entry: string;
  /** Null for a grid. */
  readonly space: Space | null;
  readonly members: Member[];
}

/** The sweeps that the settings belong to. Grids with one label are one sweep. */
export function membershipsOf(settings: readonly PlannedSetting[]): Membership[] {
  const sweeps = new Map<string, Membership>();
  for (const [setting, planned] of settings.entries()) {
    for (const { entry, values, space = null } of pointsOf(planned)) {
      const key = JSON.stringify([entry, space]);
      const sweep = sweeps.get(key) ?? { entry, space, members: [] };
      sweep.members.push({ setting, values });
      sweeps.set(key, sweep);
    }
  }
  return [...sweeps.values()];
}

/**
 * Leaves out the settings that a search only tried on its way. They are hundreds, with a run or two each, so
 * they say something together, through a model, and nothing one by one.
 */
export function withoutSearchTrials(
  samples: Samples,
  settings: readonly PlannedSetting[],
  tuning: StoredTuning | null,
): Samples {
  if (!tuning) return samples;
  const named = new Set([...tuning.survivors, ...tuning.dropped, tuning.test?.defaults]);
  const isTrial = settings.map(
    ({ label, points = [] }) => !named.has(label) && points.some(({ space }) => space),
  );
  // A selection that has kept none but such settings has asked for them.
  if (isTrial.every(Boolean)) return samples;
  return samples.map((row) => row.map((sample, setting) => (isTrial[setting] ? null : sample)));
}

function pointsOf({ points, entry, swept, params }: PlannedSetting): readonly SweepPoint[] {
  if (points) return points;
  return swept.length > 0
    ? [{ entry, values: Object.fromEntries(swept.map((name) => [name, params[name]])) }]
    : [];
}

export interface SettingMean {
  readonly label: string;
  readonly values: Values;
  readonly runs: number;
  readonly gapPercent: number;
}

/**
 * The mean gap of each setting that has runs, without those of a tuning's test. A search runs its settings on
 * different instances, so the gaps on each instance, or on each built tour, are shifted to a common lower
 * quartile. Where all settings have had the same runs, that changes no mean.
 */
export function settingMeans(
  members: readonly Member[],
  { results, samples, references, tuning }: SweepSource,
): SettingMean[] {
  const testSeeds = new Set(tuning?.testSeeds);
  const runsOf = members.map(({ setting }) =>
    samples.flatMap((row, instance) =>
      (row[setting]?.runs ?? []).flatMap(({ seed, objective }) => {
        const gap = gapPercent(objective as number, references[instance].value, results.problem);
        const group = row[setting]?.scoreByTour ? `${instance} ${seed}` : `${instance}`;
        return gap === null || testSeeds.has(seed) ? [] : { gap, group };
      }),
    ),
  );
  const groups = new Map<string, number[]>();
  for (const { gap, group } of runsOf.flat()) if (!groups.get(group)?.push(gap)) groups.set(group, [gap]);
  if (groups.size === 0) return [];
  const quartiles = new Map([...groups].map(([group, gaps]) => [group, quantile(gaps, 0.25)]));
  const common = mean([...quartiles.values()]);
  return members.flatMap(({ setting, values }, k) => {
    const gaps = runsOf[k].map(({ gap, group }) => gap - (quartiles.get(group) as number) + common);
    return gaps.length > 0
      ? { label: results.settings[setting].label, values, runs: gaps.length, gapPercent: mean(gaps) }
      : [];
  });
}
