import { factorise, inverse, solveFactored, solveLower } from './cholesky.js';

/** A setting, as `coordinatesOf` places it. */
export type ModelPoint = readonly number[];

/** The mean of some runs of one setting, on a scale where the settings' standard deviation is about 1. */
export interface Observation {
  readonly point: ModelPoint;
  readonly mean: number;
  readonly runs: number;
}

/** Normal priors of the logarithms, which keep a fit to few observations sensible. */
const PRIORS = {
  relevance: { centre: 0, spread: 2 },
  signal: { centre: 0, spread: 1 },
  noise: { centre: Math.log(0.1), spread: 2 },
  roughness: { centre: Math.log(0.005), spread: 1.5 },
};

/** How alike two settings are expected to be: Matérn's 5/2 covariance, with a length scale for each parameter. */
export class Kernel {
  /** For each parameter, 1 over the square of its length scale. */
  private readonly relevance: Float64Array;
  /** The variances of the smooth function, of one run around its setting, and of a setting around the function. */
  readonly signal: number;
  readonly noise: number;
  readonly roughness: number;

  /** Two values of a parameter that is not `ordered` are either equal or at distance 1. */
  constructor(
    private readonly ordered: readonly boolean[],
    private readonly logarithms: readonly number[] = priorsOf(ordered).map(({ centre }) => centre),
  ) {
    this.relevance = Float64Array.from(ordered, (_, k) => Math.exp(logarithms[k]));
    [this.signal, this.noise, this.roughness] = logarithms.slice(ordered.length).map(Math.exp);
  }

  covariance(a: ModelPoint, b: ModelPoint): number {
    const r = this.distance(a, b);
    return this.signal * (1 + r + (r * r) / 3) * Math.exp(-r);
  }

  /** The Cholesky factor of the observations' covariances. */
  factor(observations: readonly Observation[]): Float64Array {
    const size = observations.length;
    const matrix = new Float64Array(size * size);
    for (const [row, { point, runs }] of observations.entries()) {
      for (let column = 0; column < row; column++)
        matrix[row * size + column] = this.covariance(point, observations[column].point);
      matrix[row * size + row] = this.signal + this.roughness + this.noise / runs;
    }
    return factorise(matrix, size);
  }

  /** The logarithm of the observations' marginal likelihood, up to a constant. */
  logLikelihood(observations: readonly Observation[]): number {
    const lower = this.factor(observations);
    const whitened = solveLower(
      lower,
      Float64Array.from(observations, ({ mean }) => mean),
    );
    return whitened.reduce(
      (sum, value, k) => sum - value ** 2 / 2 - Math.log(lower[k * whitened.length + k]),
      0,
    );
  }

  /** Climbs the posterior density by Rprop (Riedmiller and Braun, 1993), which needs the gradient's signs only. */
  fitted(observations: readonly Observation[], steps: number): Kernel {
    const strides = this.logarithms.map(() => 0.3);
    let previous = strides.map(() => 0);
    let kernel: Kernel = this;
    for (let step = 0; step < steps; step++) {
      const signs = kernel.gradient(observations).map(Math.sign);
      const moved = kernel.logarithms.map((value, k) => {
        const agreement = signs[k] * previous[k];
        strides[k] = Math.min(1, strides[k] * (agreement > 0 ? 1.3 : agreement < 0 ? 0.5 : 1));
        return Math.max(-12, Math.min(8, value + signs[k] * strides[k]));
      });
      previous = signs;
      kernel = new Kernel(this.ordered, moved);
    }
    return kernel;
  }

  /** Of the log posterior: ½·tr((w·wᵀ − K⁻¹)·∂K) with w = K⁻¹·y (Rasmussen and Williams, equation 5.9), and the priors. */
  private gradient(observations: readonly Observation[]): number[] {
    const size = observations.length;
    const count = this.ordered.length;
    const lower = this.factor(observations);
    const weights = solveFactored(
      lower,
      Float64Array.from(observations, ({ mean }) => mean),
    );
    const precision = inverse(lower, size);
    const sums = new Float64Array(count + 3);
    for (const [row, { point, runs }] of observations.entries()) {
      for (let column = 0; column < row; column++) {
        const other = observations[column].point;
        const r = this.distance(point, other);
        const scale =
          (weights[row] * weights[column] - precision[row * size + column]) * this.signal * Math.exp(-r);
        for (let k = 0; k < count; k++)
          sums[k] -= (5 / 6) * scale * (1 + r) * this.squaredStep(point, other, k);
        sums[count] += scale * (1 + r + (r * r) / 3);
      }
      const own = (weights[row] ** 2 - precision[row * size + row]) / 2;
      sums[count] += own * this.signal;
      sums[count + 1] += (own * this.noise) / runs;
      sums[count + 2] += own * this.roughness;
    }
    return priorsOf(this.ordered).map(
      ({ centre, spread }, k) => sums[k] - (this.logarithms[k] - centre) / spread ** 2,
    );
  }

  private distance(a: ModelPoint, b: ModelPoint): number {
    let sum = 0;
    for (let k = 0; k < a.length; k++) sum += this.squaredStep(a, b, k);
    return Math.sqrt(5 * sum);
  }

  private squaredStep(a: ModelPoint, b: ModelPoint, k: number): number {
    const step = a[k] - b[k];
    return this.relevance[k] * (this.ordered[k] || step === 0 ? step * step : 1);
  }
}

/** At most so many members of a list, evenly spaced, for a fit that cannot afford them all. */
export function evenly<T>(list: readonly T[], most: number): readonly T[] {
  return list.length <= most
    ? list
    : Array.from({ length: most }, (_, k) => list[Math.floor((k * list.length) / most)]);
}

function priorsOf(ordered: readonly boolean[]): { centre: number; spread: number }[] {
  const choice = { ...PRIORS.relevance, centre: Math.log(0.25) };
  return [
    ...ordered.map((isOrdered) => (isOrdered ? PRIORS.relevance : choice)),
    PRIORS.signal,
    PRIORS.noise,
    PRIORS.roughness,
  ];
}
