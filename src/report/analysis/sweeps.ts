import { mean, min } from 'simple-statistics';
import type { PlannedSetting, Value } from '../../store/results.js';
import { type Place, type Ranking, rankSettings } from './ranking.js';
import type { Samples } from './samples.js';

/** One entry of the config that sweeps parameters. */
export interface Sweep {
  readonly entry: string;
  readonly settings: readonly number[];
  /** Among its own settings. */
  readonly ranking: Ranking;
  /** One for each parameter that takes several values. Empty while nothing is ranked. */
  readonly effects: readonly Effect[];
}

export interface Effect {
  readonly parameter: string;
  readonly levels: readonly Level[];
  /** The share of the variance of the settings' losses that this parameter explains alone (η²). */
  readonly varianceShare: number;
}

/** The settings that share one value of a parameter. */
interface Level {
  readonly value: Value;
  readonly places: readonly Place[];
  readonly meanRank: number;
  readonly meanGapPercent: number | null;
  readonly bestGapPercent: number | null;
}

/** The mean gap, or the mean rank where a reference of 0 leaves no gaps. Lower is better. */
export function loss({ meanGapPercent, meanRank }: Place | Level): number {
  return meanGapPercent ?? meanRank;
}

export function findSweeps(planned: readonly PlannedSetting[], samples: Samples, alpha: number): Sweep[] {
  const entries = groupBy([...planned.keys()], (setting) => planned[setting].entry);
  return [...entries].flatMap(([entry, all]): Sweep[] => {
    const settings = all.filter((setting) => planned[setting].swept.length > 0);
    if (settings.length < 2) return [];
    const ranking = rankSettings(samples, settings, alpha);
    const places = ranking.places.toSorted((a, b) => a.setting - b.setting);
    const effects = [...new Set(settings.flatMap((setting) => planned[setting].swept))]
      .map((parameter) => effectOf(parameter, places, planned))
      .filter((effect) => effect.levels.length > 1);
    return [{ entry, settings, ranking, effects }];
  });
}

function effectOf(parameter: string, all: readonly Place[], planned: readonly PlannedSetting[]): Effect {
  const groups = groupBy(all, (place) => planned[place.setting].params[parameter] ?? null);
  const levels = [...groups].map(([value, places]): Level => {
    const gaps = places.flatMap((place) => place.meanGapPercent ?? []);
    return {
      value,
      places,
      meanRank: mean(places.map((place) => place.meanRank)),
      meanGapPercent: gaps.length > 0 ? mean(gaps) : null,
      bestGapPercent: gaps.length > 0 ? min(gaps) : null,
    };
  });
  if (levels.every(({ value }) => typeof value === 'number')) {
    levels.sort((a, b) => Number(a.value) - Number(b.value));
  }
  if (all.every((place) => loss(place) === loss(all[0]))) return { parameter, levels, varianceShare: 0 };
  const centre = mean(all.map(loss));
  const total = all.reduce((sum, place) => sum + (loss(place) - centre) ** 2, 0);
  const between = levels.reduce((sum, level) => sum + level.places.length * (loss(level) - centre) ** 2, 0);
  return { parameter, levels, varianceShare: between / total };
}

function groupBy<T, Key>(members: readonly T[], keyOf: (member: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const member of members) {
    const group = groups.get(keyOf(member));
    if (group) group.push(member);
    else groups.set(keyOf(member), [member]);
  }
  return groups;
}
