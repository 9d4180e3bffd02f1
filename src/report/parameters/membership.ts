import type { Space, Values } from '../../space/space.js';
import type { PlannedSetting } from '../../store/results.js';
import type { StoredTuning, SweepPoint } from '../../store/tuning.js';
import type { Samples } from '../analysis/samples.js';

/** A setting at one point of a sweep. Points of a grid that differ only in an idle parameter share their setting. */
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
