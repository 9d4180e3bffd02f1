import { isInactive, isOrdered, positionOf, type Space, type Value } from '../../space/space.js';
import { type Conditions, failsMoreOften, hadMoreTime } from './fairness.js';
import { goodRanges, type Landscape, landscapeOf, type ValueRange } from './landscape.js';
import { type RankedSetting, type Ranking, rankSettings } from './ranking.js';
import type { Sample, Samples } from './samples.js';
import {
  bestOf,
  Contrasts,
  type Effect,
  type EffectOutcome,
  effectOf,
  type GridPoint,
  pointsBy,
} from './sweep-effects.js';
import {
  type Membership,
  membershipsOf,
  type SweepSource,
  settingMeans,
  withoutSearchTrials,
} from './sweep-members.js';

/** The seeds of a sample are asked about this many equal parts of each range. */
const PARTS = 3;

/** One entry of the config that sweeps parameters: a grid, a sample or a search. */
export interface Sweep {
  readonly entry: string;
  readonly settings: readonly number[];
  /** The parameters that it sweeps, and those of them that take several values. */
  readonly swept: readonly string[];
  readonly parameters: readonly string[];
  /** Among its own settings. */
  readonly ranking: Ranking;
  /** Those of the ranked settings whose means compare fairly. */
  readonly points: readonly GridPoint[];
  /** Of a grid, one for each of `parameters`. Empty while nothing is ranked. */
  readonly effects: readonly Effect[];
  /** Null after a tuning, which stops each setting by its results, so that no test of its runs holds. */
  readonly contrasts: Contrasts | null;
  /** The most important parameter first. Empty after a tuning, and where too few settings have results. */
  readonly findings: readonly Finding[];
  /** Of a sample or a search, worked out when first asked for. Null where too few settings have results. */
  landscape(): Landscape | null;
}

/** Where no parameter matters, the chance that any of a sweep's findings says so is at most alpha. */
export interface Finding {
  readonly parameter: string;
  readonly outcome: EffectOutcome;
  /** The values to take. Empty unless it matters. */
  readonly take: readonly ValueRange[];
}

export function findSweeps(source: SweepSource): Sweep[] {
  return membershipsOf(source.results.settings).flatMap((membership) => sweepOf(membership, source) ?? []);
}

function sweepOf({ entry, space, members }: Membership, source: SweepSource): Sweep | null {
  const { results, alpha, tuning, race } = source;
  const all = [...new Set(members.map(({ setting }) => setting))];
  if (all.length < 2) return null;
  const samples = withoutSearchTrials(source.samples, results.settings, tuning);
  const settings = tuning ? all.filter((setting) => samples.some((row) => row[setting])) : all;
  const swept = [...new Set(members.flatMap(({ values }) => Object.keys(values)))];
  const filled = members.map(({ setting, values }) => ({
    setting,
    values: { ...results.settings[setting].params, ...values },
  }));
  const parameters = swept.filter((name) =>
    filled.some(({ values }) => values[name] !== filled[0].values[name]),
  );
  const ranking = rankSettings(samples, settings, source.tests, { race });
  const places = new Map(fairPlaces(ranking, samples).map((place) => [place.setting, place]));
  const points = filled.flatMap(({ setting, values }) => {
    const place = places.get(setting);
    return place ? { ...place, values } : [];
  });
  const contrasts = tuning || points.length === 0 ? null : new Contrasts(source, ranking.instances);
  const common = { entry, settings, swept, parameters, ranking, points, contrasts };
  if (!space) {
    const effects =
      points.length > 0 ? parameters.map((name) => effectOf(name, parameters, points, contrasts)) : [];
    return {
      ...common,
      effects,
      findings: contrasts ? gridFindings(effects, points) : [],
      landscape: () => null,
    };
  }
  let model: Landscape | null | undefined;
  let findings: Finding[] | undefined;
  const landscape = (): Landscape | null =>
    (model ??= landscapeOf(space, settingMeans(members, source), alpha));
  return {
    ...common,
    effects: [],
    landscape,
    get findings(): Finding[] {
      findings ??= contrasts ? sampleFindings(space, landscape(), points, contrasts) : [];
      return findings;
    },
  };
}

/** Leaves out the settings that failed more often, or ran further past the limit, than the sweep's better quarter. */
function fairPlaces({ places, instances }: Ranking, samples: Samples): RankedSetting[] {
  const sampleOf = ({ setting }: RankedSetting, instance: number): Sample =>
    samples[instance][setting] as Sample;
  const conditionsOf = (place: RankedSetting): Conditions => sampleOf(place, instances[0]).conditions;
  const quartile = (measure: (place: RankedSetting) => number): RankedSetting =>
    places.toSorted((a, b) => measure(a) - measure(b))[(places.length - 1) >> 2];
  const reliable = quartile((place) => conditionsOf(place).failed / conditionsOf(place).finished);
  const prompt = quartile(({ meanSeconds }) => meanSeconds);
  return places.filter(
    (place) =>
      !failsMoreOften(conditionsOf(place), conditionsOf(reliable)) &&
      !instances.some((instance) => hadMoreTime(sampleOf(place, instance), sampleOf(prompt, instance))),
  );
}

/** The best values of single parameters may be poor together, so those to take are the best combination that ran. */
function gridFindings(effects: readonly Effect[], points: readonly GridPoint[]): Finding[] {
  const mattering = effects.filter(({ outcome }) => outcome === 'matters').map(({ parameter }) => parameter);
  const [{ values }] = bestOf(pointsBy(points, mattering));
  return effects
    .toSorted((a, b) => b.varianceShare - a.varianceShare)
    .map(({ parameter, outcome }) => {
      const value: Value = values[parameter];
      return { parameter, outcome, take: outcome === 'matters' ? [{ from: value, to: value }] : [] };
    });
}

/**
 * The model tells a parameter's effect from those of the others, but not from the luck of the seeds, which similar
 * settings may share. So parts of the parameter's range must differ over the seeds too, as a grid's values must.
 */
function sampleFindings(
  space: Space,
  landscape: Landscape | null,
  points: readonly GridPoint[],
  contrasts: Contrasts,
): Finding[] {
  return (landscape?.curves ?? []).map((curve): Finding => {
    const { dimension } = curve;
    const { name: parameter } = dimension;
    const parts = points
      .filter(({ values }) => !isInactive(dimension.idleWhen, values))
      .map((point) => {
        const position = positionOf(dimension, point.values[parameter]);
        const part = isOrdered(dimension) ? Math.min(PARTS - 1, Math.floor(PARTS * position)) : position;
        return { ...point, values: { part } };
      });
    const bySeeds =
      parts.length > 0 ? contrasts.testBest(pointsBy(parts, ['part']), space.length).outcome : 'untested';
    const outcome = bySeeds === 'matters' && !curve.improvesFit ? 'not-shown' : bySeeds;
    return { parameter, outcome, take: outcome === 'matters' ? goodRanges(curve) : [] };
  });
}
