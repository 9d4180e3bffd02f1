import { mean, min } from 'simple-statistics';
import type { Values } from '../../space/space.js';
import type { Results, Value } from '../../store/results.js';
import type { StoredTuning } from '../../store/tuning.js';
import type { InstanceTests } from './instance-tests.js';
import { type Landscape, landscapeOf } from './landscape.js';
import { type Place, type Race, type Ranking, rankSettings } from './ranking.js';
import type { Reference } from './references.js';
import type { Samples } from './samples.js';
import { type Margins, marginsOf } from './sweep-effects.js';
import { membershipsOf, settingMeans, withoutSearchTrials } from './sweep-members.js';

/** One entry of the config that sweeps parameters: a grid, a sample or a search. */
export interface Sweep {
  readonly entry: string;
  readonly settings: readonly number[];
  /** The parameters that it sweeps, and those of them that take several values. */
  readonly swept: readonly string[];
  readonly parameters: readonly string[];
  /** Among its own settings. */
  readonly ranking: Ranking;
  /** Of a grid, one for each of `parameters`. Empty while nothing is ranked. */
  readonly effects: readonly Effect[];
  readonly margins: Margins | null;
  /** Of a sample or a search, worked out when first asked for. Null where too few settings have results. */
  landscape(): Landscape | null;
}

export interface Effect {
  readonly parameter: string;
  readonly levels: readonly Level[];
  /** The share of the variance of the points' losses that this parameter explains alone (η²). */
  readonly varianceShare: number;
}

/** A point of a grid, with the results of its setting. */
export interface GridPoint extends Place {
  readonly values: Values;
}

/** The points that share one value of a parameter. */
export interface Level {
  readonly value: Value;
  readonly points: readonly GridPoint[];
  readonly meanRank: number;
  readonly meanGapPercent: number | null;
  readonly bestGapPercent: number | null;
  /** Half the confidence interval of how far `meanGapPercent` lies from the mean of the whole grid. */
  readonly marginPercent: number | null;
}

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

/** The mean gap, or the mean rank where a reference of 0 leaves no gaps. Lower is better. */
export function loss({ meanGapPercent, meanRank }: Place | Level): number {
  return meanGapPercent ?? meanRank;
}

export function findSweeps(source: SweepSource): Sweep[] {
  const { results, references, alpha, tuning, race } = source;
  const samples = withoutSearchTrials(source.samples, results.settings, tuning);
  return membershipsOf(results.settings).flatMap(({ entry, space, members }): Sweep[] => {
    const all = [...new Set(members.map(({ setting }) => setting))];
    if (all.length < 2) return [];
    const settings = tuning ? all.filter((setting) => samples.some((row) => row[setting])) : all;
    const parameters = [...new Set(members.flatMap(({ values }) => Object.keys(values)))];
    const valuesOf = ({ setting, values }: (typeof members)[number]): Values => ({
      ...results.settings[setting].params,
      ...values,
    });
    const filled = members.map((member) => ({ setting: member.setting, values: valuesOf(member) }));
    const varied = parameters.filter((name) =>
      filled.some(({ values }) => values[name] !== filled[0].values[name]),
    );
    const ranking = rankSettings(samples, settings, source.tests, { race });
    const common = { entry, settings, swept: parameters, parameters: varied, ranking };
    if (space) {
      let landscape: Landscape | null | undefined;
      const model = (): Landscape | null => landscapeOf(space, settingMeans(members, source), alpha);
      return [{ ...common, effects: [], margins: null, landscape: () => (landscape ??= model()) }];
    }
    const places = new Map(ranking.places.map((place) => [place.setting, place]));
    const points =
      places.size > 0
        ? filled.flatMap(({ setting, values }) =>
            places.has(setting) ? { ...(places.get(setting) as Place), values } : [],
          )
        : [];
    const margins = marginsOf(
      points.map(({ setting }) => setting),
      ranking.instances,
      samples,
      references,
      alpha,
    );
    const effects = points.length > 0 ? varied.map((parameter) => effectOf(parameter, points, margins)) : [];
    return [{ ...common, effects, margins, landscape: () => null }];
  });
}

function effectOf(parameter: string, all: readonly GridPoint[], margins: Margins | null): Effect {
  const groups = new Map<Value, GridPoint[]>();
  for (const point of all) {
    const value = point.values[parameter] ?? null;
    if (!groups.get(value)?.push(point)) groups.set(value, [point]);
  }
  const levels = [...groups].map(([value, points]): Level => {
    const gaps = points.flatMap((point) => point.meanGapPercent ?? []);
    return {
      value,
      points,
      meanRank: mean(points.map((point) => point.meanRank)),
      meanGapPercent: gaps.length > 0 ? mean(gaps) : null,
      bestGapPercent: gaps.length > 0 ? min(gaps) : null,
      marginPercent: margins?.of(points.map((point) => point.setting)) ?? null,
    };
  });
  // Numbers by size and the rest by name, so that the order does not depend on which entry listed a setting first.
  levels.sort(({ value: a }, { value: b }) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b), 'en'),
  );
  if (all.every((point) => loss(point) === loss(all[0]))) return { parameter, levels, varianceShare: 0 };
  const centre = mean(all.map(loss));
  const total = all.reduce((sum, point) => sum + (loss(point) - centre) ** 2, 0);
  const between = levels.reduce((sum, level) => sum + level.points.length * (loss(level) - centre) ** 2, 0);
  return { parameter, levels, varianceShare: between / total };
}
