import { mean, quantile } from 'simple-statistics';
import type { Values } from '../../space/space.js';
import type { Results } from '../../store/results.js';
import type { StoredTuning } from '../../store/tuning.js';
import { gapPercent, type Reference } from '../analysis/references.js';
import type { Samples } from '../analysis/samples.js';
import type { Member } from './membership.js';

export interface SettingMean {
  readonly label: string;
  readonly values: Values;
  readonly runs: number;
  readonly gapPercent: number;
}

interface Source {
  readonly results: Results;
  readonly samples: Samples;
  readonly references: readonly Reference[];
  readonly tuning: StoredTuning | null;
}

/**
 * The mean gap of each setting that has runs, without those of a tuning's test. A search runs its settings on
 * different instances, so the gaps on each instance, or on each built tour, are shifted to a common lower
 * quartile. Where all settings have had the same runs, that changes no mean.
 */
export function settingMeans(
  members: readonly Member[],
  { results, samples, references, tuning }: Source,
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
