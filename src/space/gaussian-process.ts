import { dot, factorise, inverse, solveFactored, solveLower } from './cholesky.js';
import type { Kernel, ModelPoint, Observation } from './kernel.js';

/** The work of a fit grows with the cube of these: the most settings in the model, and in the fit of its kernel. */
export const MAX_MODELLED = 400;
export const MAX_KERNEL_FITTED = 160;

/** What some observations say about every setting of a space. Far from all of them it expects 0. */
export class GaussianProcess {
  private readonly lower: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    readonly kernel: Kernel,
    private readonly observations: readonly Observation[],
  ) {
    this.lower = kernel.factor(observations);
    this.weights = solveFactored(
      this.lower,
      Float64Array.from(observations, ({ mean }) => mean),
    );
  }

  mean(point: ModelPoint): number {
    const { kernel, observations, weights } = this;
    let sum = 0;
    for (let k = 0; k < weights.length; k++)
      sum += weights[k] * kernel.covariance(point, observations[k].point);
    return sum;
  }

  /** For each observed setting, the best estimate of its true mean, from its own runs and from its neighbours'. */
  estimates(): number[] {
    return this.observations.map(({ mean, runs }, k) => mean - (this.weights[k] * this.kernel.noise) / runs);
  }

  /** For each observation, how far it is from what all the others predict for it. */
  leaveOneOutErrors(): number[] {
    const size = this.weights.length;
    const precision = inverse(this.lower, size);
    return Array.from(this.weights, (weight, k) => weight / precision[k * size + k]);
  }

  /** The expected value and the standard deviation of the function's average over some points. */
  average(points: readonly ModelPoint[]): { mean: number; sd: number } {
    const averageWith = (other: ModelPoint): number =>
      points.reduce((sum, point) => sum + this.kernel.covariance(point, other), 0) / points.length;
    const shared = Float64Array.from(this.observations, ({ point }) => averageWith(point));
    const mean = dot(shared, 0, this.weights, 0, shared.length);
    solveLower(this.lower, shared);
    const prior = points.reduce((sum, point) => sum + averageWith(point), 0) / points.length;
    return { mean, sd: Math.sqrt(Math.max(0, prior - dot(shared, 0, shared, 0, shared.length))) };
  }

  /** A function that turns one standard normal number for each point into a plausible value at each. */
  sampler(points: readonly ModelPoint[]): (normals: Float64Array) => number[] {
    const size = this.weights.length;
    const count = points.length;
    const shared = points.map((point) =>
      Float64Array.from(this.observations, (other) => this.kernel.covariance(point, other.point)),
    );
    const means = shared.map((row) => dot(row, 0, this.weights, 0, size));
    for (const row of shared) solveLower(this.lower, row);
    const covariances = new Float64Array(count * count);
    for (let row = 0; row < count; row++) {
      for (let column = 0; column <= row; column++) {
        covariances[row * count + column] =
          this.kernel.covariance(points[row], points[column]) - dot(shared[row], 0, shared[column], 0, size);
      }
      covariances[row * count + row] += 1e-7 * this.kernel.signal;
    }
    factorise(covariances, count);
    return (normals) => means.map((mean, row) => mean + dot(covariances, row * count, normals, 0, row + 1));
  }
}
