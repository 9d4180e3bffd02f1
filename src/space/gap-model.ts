import { mean, min, quantile, standardDeviation, sum } from 'simple-statistics';
import { GaussianProcess, MAX_KERNEL_FITTED, MAX_MODELLED } from './gaussian-process.js';
import { evenly, Kernel } from './kernel.js';
import { coordinatesOf, isOrdered, type Space, type Values } from './space.js';

const FITTING_STEPS = 25;

export interface SettingGap {
  readonly values: Values;
  readonly runs: number;
  readonly gapPercent: number;
}

/** A model of the mean gap of every setting of a space. */
export interface GapModel {
  readonly process: GaussianProcess;
  /** The gap for a value of the process. */
  toGap(value: number): number;
  /** Whether the process models the logarithm of the gap's excess over the best. */
  readonly logarithmic: boolean;
  /** The share of the settings' variance that it predicts when each is left out in turn. */
  readonly predicted: number;
  /** Whether twice the log-likelihood falls by more than `threshold` when the model loses a parameter, given by its index. */
  needs(parameter: number, threshold: number): boolean;
}

/**
 * Poor settings are often worse by orders of magnitude, and then the logarithm is the smoother function. The scale
 * is the one under which the settings that are left out are the likelier, as in Box and Cox's method.
 */
export function fitGapModel(space: Space, all: readonly SettingGap[]): GapModel {
  const settings = evenly(all, MAX_MODELLED);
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
  settings: readonly SettingGap[],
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
  const fitted = evenly(observations, MAX_KERNEL_FITTED);
  const kernel = new Kernel(space.map(isOrdered)).fitted(fitted, FITTING_STEPS);
  const process = new GaussianProcess(kernel, observations);
  const unexplained = sum(process.leaveOneOutErrors().map((error) => error * error)) / values.length;
  return {
    process,
    toGap: (value) => toGap(centre + spread * value),
    predicted: varies ? Math.max(0, 1 - unexplained) : 0,
    error: spread * Math.sqrt(unexplained),
    needs(parameter: number, threshold: number): boolean {
      const blind = fitted.map((observation) => ({
        ...observation,
        point: observation.point.with(parameter, 0),
      }));
      const full = kernel.logLikelihood(fitted);
      const falls = (other: Kernel): boolean => 2 * (full - other.logLikelihood(blind)) > threshold;
      // The first test only spares most of the new fits.
      return varies && falls(kernel) && falls(kernel.fitted(blind, FITTING_STEPS));
    },
  };
}
