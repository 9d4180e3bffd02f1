import { max, median, min } from 'simple-statistics';
import { fitGapModel, type GapModel } from '../../space/gap-model.js';
import { evenValues, Importance } from '../../space/importance.js';
import {
  coordinatesOf,
  type Dimension,
  isOrdered,
  type Space,
  type Value,
  valueAt,
} from '../../space/space.js';
import { tQuantile } from '../../statistics/distributions.js';
import type { SettingMean } from './sweep-members.js';

const MIN_SETTINGS = 8;
const CURVE_STEPS = 20;
const PAIR_STEPS = 8;
/** Pairs are formed among this many leading parameters, and this many of them are kept. */
const PAIRS = { among: 4, kept: 3 };
/** A parameter with less than this share of the variance gets no pairs and no good values. */
const NEGLIGIBLE_SHARE = 0.01;
/** A value is good within this share of the curve's height from its lowest point, or within the curve's uncertainty. */
const GOOD_SHARE = 0.1;

/** What a model says about the parameters of a sample or a search. */
export interface Landscape extends Pick<GapModel, 'logarithmic' | 'predicted'> {
  readonly settings: readonly (SettingMean & { readonly estimate: number })[];
  /** False where no parameter improves the model's fit. It then has no shares and no pairs. */
  readonly informative: boolean;
  /** The most important first. */
  readonly curves: readonly MarginalCurve[];
  readonly pairs: readonly Interaction[];
}

/** The gap along one parameter, averaged over all the others. */
export interface MarginalCurve {
  readonly dimension: Dimension;
  /** By a likelihood-ratio test against the model without it, in which a setting is one observation. */
  readonly improvesFit: boolean;
  /** Of the model's variance: caused alone, and with its interactions. */
  readonly mainShare: number | null;
  readonly totalShare: number | null;
  readonly steps: readonly {
    readonly value: Value;
    readonly gap: number;
    readonly low: number;
    readonly high: number;
    readonly good: boolean;
  }[];
}

export interface Interaction {
  readonly across: MarginalCurve;
  readonly up: MarginalCurve;
  /** The share of the variance that the two cause only together. */
  readonly share: number;
  readonly columns: readonly Value[];
  readonly rows: readonly Value[];
  /** By column, then by row. */
  readonly gaps: readonly (readonly number[])[];
}

export interface ValueRange {
  readonly from: Value;
  readonly to: Value;
}

export function inRanges(value: Value, ranges: readonly ValueRange[]): boolean {
  return ranges.some(
    ({ from, to }) =>
      value === from || (from !== to && Number(from) < Number(value) && Number(value) <= Number(to)),
  );
}

/** The values of a parameter that the model finds good. The list is empty where all values are good. */
export function goodRanges({ dimension, steps }: MarginalCurve): ValueRange[] {
  if (steps.every(({ good }) => good)) return [];
  const ranges: ValueRange[] = [];
  for (let first = 0, last = 0; first < steps.length; first = ++last) {
    if (!steps[first].good) continue;
    while (isOrdered(dimension) && steps[last + 1]?.good) last++;
    ranges.push({ from: steps[first].value, to: steps[last].value });
  }
  return ranges;
}

export function landscapeOf(space: Space, settings: readonly SettingMean[], alpha: number): Landscape | null {
  if (settings.length < MIN_SETTINGS) return null;
  const model = fitGapModel(space, settings);
  const { logarithmic, predicted, process, toGap } = model;
  const threshold = tQuantile(1 - alpha / 2 / space.length, settings.length - 1) ** 2;
  const needed = space.map((_, parameter) => model.needs(parameter, threshold));
  const informative = needed.includes(true);
  const importance = new Importance(space, process);
  const reach = tQuantile(1 - alpha / 2, settings.length - 1);
  const curves = space
    .map((dimension, k) =>
      curveOf({ dimension, improvesFit: needed[k] }, importance, model, reach, informative),
    )
    .sort((a, b) => (b.totalShare ?? 0) - (a.totalShare ?? 0));
  const leading = curves
    .filter(({ improvesFit, totalShare }) => improvesFit && (totalShare ?? 0) >= NEGLIGIBLE_SHARE)
    .slice(0, PAIRS.among);
  const weight = ({ across, up, share }: Interaction): number =>
    share + 0.01 * ((across.mainShare ?? 0) + (up.mainShare ?? 0));
  const pairs = leading
    .flatMap((across, k) => leading.slice(k + 1).map((up) => pairOf(across, up, importance, model)))
    .sort((a, b) => weight(b) - weight(a))
    .slice(0, PAIRS.kept);
  const estimated = settings.map((setting) => ({
    ...setting,
    estimate: toGap(process.mean(coordinatesOf(space, setting.values))),
  }));
  return { settings: estimated, logarithmic, predicted, informative, curves, pairs };
}

function curveOf(
  { dimension, improvesFit }: Pick<MarginalCurve, 'dimension' | 'improvesFit'>,
  importance: Importance,
  { toGap }: GapModel,
  reach: number,
  informative: boolean,
): MarginalCurve {
  const values = isOrdered(dimension)
    ? Array.from({ length: CURVE_STEPS + 1 }, (_, k) => valueAt(dimension, k / CURVE_STEPS))
    : evenValues(dimension, Infinity);
  const averages = [...new Set(values)].map((value) => ({
    value,
    ...importance.average({ [dimension.name]: value }),
  }));
  const means = averages.map(({ mean }) => mean);
  const [lowest, highest] = [min(means), max(means)];
  const tolerance = Math.max(GOOD_SHARE * (highest - lowest), reach * median(averages.map(({ sd }) => sd)));
  const mainShare = informative ? importance.mainShare(dimension) : null;
  const hasGoodValues = improvesFit && (mainShare ?? 0) >= NEGLIGIBLE_SHARE;
  return {
    dimension,
    improvesFit,
    mainShare,
    totalShare: mainShare === null ? null : Math.max(mainShare, importance.totalShare(dimension)),
    steps: averages.map(({ value, mean, sd }) => ({
      value,
      gap: toGap(mean),
      low: toGap(mean - reach * sd),
      high: toGap(mean + reach * sd),
      good: !hasGoodValues || mean - lowest <= tolerance,
    })),
  };
}

function pairOf(
  across: MarginalCurve,
  up: MarginalCurve,
  importance: Importance,
  { toGap }: GapModel,
): Interaction {
  const [columns, rows] = [across, up].map(({ dimension }) => evenValues(dimension, PAIR_STEPS));
  const grid = columns.map((x) =>
    rows.map((y) => importance.mean({ [across.dimension.name]: x, [up.dimension.name]: y })),
  );
  return {
    across,
    up,
    share: importance.interactionShare(grid),
    columns,
    rows,
    gaps: grid.map((column) => column.map(toGap)),
  };
}
