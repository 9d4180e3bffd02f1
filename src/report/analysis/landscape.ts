import { max, mean, median, min, quantile, standardDeviation, sum } from 'simple-statistics';
import { GaussianProcess } from '../../space/gaussian-process.js';
import { evenValues, Importance } from '../../space/importance.js';
import { evenly, Kernel } from '../../space/kernel.js';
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
/** A parameter with less than this share of the variance is taken not to matter. */
const NEGLIGIBLE_SHARE = 0.01;
/** A value is good within this share of the curve's height from its lowest point, or within the curve's uncertainty. */
const GOOD_SHARE = 0.1;

/** What a model says about the parameters of a sample or a search. */
export interface Landscape extends Pick<GapModel, 'logarithmic' | 'predicted'> {
  readonly settings: readonly (SettingMean & { readonly estimate: number })[];
  /** False where the model predicts no better than it might on pure noise. It then has no shares and no pairs. */
  readonly informative: boolean;
  /** The most important first. */
  readonly curves: readonly Curve[];
  readonly pairs: readonly Pair[];
}

/** The gap along one parameter, averaged over all the others. */
export interface Curve {
  readonly dimension: Dimension;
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

export interface Pair {
  readonly across: Curve;
  readonly up: Curve;
  /** The share of the variance that the two cause only together. */
  readonly share: number;
  readonly columns: readonly Value[];
  readonly rows: readonly Value[];
  /** By column, then by row. */
  readonly gaps: readonly (readonly number[])[];
}

export function landscapeOf(space: Space, settings: readonly SettingMean[], alpha: number): Landscape | null {
  if (settings.length < MIN_SETTINGS) return null;
  const model = fitGapModel(space, settings);
  const { logarithmic, predicted, process, toGap } = model;
  // The kernel was fitted to the very settings that are left out, which flatters a model of few of them.
  const informative = predicted > Math.max(0.15, Math.min(0.9, (8 + space.length) / settings.length));
  const importance = new Importance(space, process);
  const reach = tQuantile(1 - alpha / 2, settings.length - 1);
  const curves = space
    .map((dimension) => curveOf(dimension, importance, model, reach, informative))
    .sort((a, b) => (b.totalShare ?? 0) - (a.totalShare ?? 0));
  const leading = curves
    .filter(({ totalShare }) => (totalShare ?? 0) >= NEGLIGIBLE_SHARE)
    .slice(0, PAIRS.among);
  const weight = ({ across, up, share }: Pair): number =>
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
  dimension: Dimension,
  importance: Importance,
  { toGap }: GapModel,
  reach: number,
  informative: boolean,
): Curve {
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
  const matters = mainShare !== null && mainShare >= NEGLIGIBLE_SHARE;
  return {
    dimension,
    mainShare,
    totalShare: mainShare === null ? null : Math.max(mainShare, importance.totalShare(dimension)),
    steps: averages.map(({ value, mean, sd }) => ({
      value,
      gap: toGap(mean),
      low: toGap(mean - reach * sd),
      high: toGap(mean + reach * sd),
      good: !matters || mean - lowest <= tolerance,
    })),
  };
}

function pairOf(across: Curve, up: Curve, importance: Importance, { toGap }: GapModel): Pair {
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

/** The work of a fit grows with the cube of these: the most settings in the model, and in the fit of its kernel. */
const MODELLED = 400;
const KERNEL_FITTED = 160;
const FITTING_STEPS = 25;

/** A model of the mean gap of every setting of a space. */
export interface GapModel {
  readonly process: GaussianProcess;
  /** The gap for a value of the process. */
  toGap(value: number): number;
  /** Whether the process models the logarithm of the gap's excess over the best. */
  readonly logarithmic: boolean;
  /** The share of the settings' variance that it predicts when each is left out in turn. */
  readonly predicted: number;
}

/**
 * Poor settings are often worse by orders of magnitude, and then the logarithm is the smoother function. The scale
 * is the one under which the settings that are left out are the likelier, as in Box and Cox's method.
 */
export function fitGapModel(space: Space, all: readonly SettingMean[]): GapModel {
  const settings = evenly(all, MODELLED);
  const gaps = settings.map(({ gapPercent }) => gapPercent);
  const linear = fitOnScale(space, settings, gaps, (value) => value);
  const offset = quantile(gaps, 0.25) - min(gaps);
  if (offset === 0) return { ...linear, logarithmic: false };
  const floor = min(gaps) - offset;
  const logarithms = gaps.map((gap) => Math.log(gap - floor));
  const logarithmic = fitOnScale(space, settings, logarithms, (value) => floor + Math.exp(value));
  return Math.log(logarithmic.error) + mean(logarithms) < Math.log(linear.error)
    ? { ...logarithmic, logarithmic: true }
    : { ...linear, logarithmic: false };
}

/** `error` is the root mean square of the leave-one-out errors, in the units of `values`. */
function fitOnScale(
  space: Space,
  settings: readonly SettingMean[],
  values: number[],
  toGap: (value: number) => number,
): Omit<GapModel, 'logarithmic'> & { error: number } {
  const centre = mean(values);
  const spread = standardDeviation(values);
  const varies = spread > 1e-9;
  const observations = settings.map((setting, k) => ({
    point: coordinatesOf(space, setting.values),
    mean: varies ? (values[k] - centre) / spread : 0,
    runs: setting.runs,
  }));
  const kernel = new Kernel(space.map(isOrdered)).fitted(evenly(observations, KERNEL_FITTED), FITTING_STEPS);
  const process = new GaussianProcess(kernel, observations);
  const unexplained = sum(process.leaveOneOutErrors().map((error) => error * error)) / values.length;
  return {
    process,
    toGap: (value) => toGap(centre + spread * value),
    predicted: varies ? Math.max(0, 1 - unexplained) : 0,
    error: spread * Math.sqrt(unexplained),
  };
}
