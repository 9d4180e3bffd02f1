import { mean, variance } from 'simple-statistics';
import type { GaussianProcess } from './gaussian-process.js';
import { haltonSequence } from './halton.js';
import type { ModelPoint } from './kernel.js';
import {
  coordinatesOf,
  type Dimension,
  type Space,
  type Value,
  type Values,
  valueAt,
  valuesAt,
} from './space.js';

/** The space-filling settings that stand for the whole space: in a variance, and in an average over the rest. */
const FOR_VARIANCE = 512;
const FOR_AVERAGE = 60;

/** The functional analysis of variance (Hutter, Hoos and Leyton-Brown, 2014) of a model, over its whole space. */
export class Importance {
  private readonly settings: Values[];
  /** For each of `settings`, an independent one. */
  private readonly partners: Values[];
  private readonly predictions: number[];
  private readonly variance: number;

  constructor(
    private readonly space: Space,
    private readonly process: GaussianProcess,
  ) {
    const positionsAt = haltonSequence(2 * space.length);
    const positions = Array.from({ length: FOR_VARIANCE }, (_, index) => positionsAt(index));
    this.settings = positions.map((both) => valuesAt(space, both));
    this.partners = positions.map((both) => valuesAt(space, both.slice(space.length)));
    this.predictions = this.settings.map((values) => process.mean(coordinatesOf(space, values)));
    this.variance = variance(this.predictions);
  }

  /** The model's average, with its standard deviation, over all settings that have these values. */
  average(values: Values): { mean: number; sd: number } {
    return this.process.average(this.pointsWith(values));
  }

  /** The same average alone, which is quicker. */
  mean(values: Values): number {
    return mean(this.pointsWith(values).map((point) => this.process.mean(point)));
  }

  /** The share of the variance that a parameter causes alone. */
  mainShare(dimension: Dimension): number {
    return this.share(
      variance(evenValues(dimension, 16).map((value) => this.mean({ [dimension.name]: value }))),
    );
  }

  /** The share that it causes alone and together with others, by Jansen's estimator. */
  totalShare({ name }: Dimension): number {
    const changes = this.settings.map((values, k) => {
      const point = coordinatesOf(this.space, { ...values, [name]: this.partners[k][name] });
      return (this.process.mean(point) - this.predictions[k]) ** 2;
    });
    return this.share(mean(changes) / 2);
  }

  /** The share that two parameters cause only together, from the averages on an even grid over both. */
  interactionShare(grid: readonly number[][]): number {
    const rows = grid.map((row) => mean(row));
    const columns = grid[0].map((_, k) => mean(grid.map((row) => row[k])));
    return this.share(variance(grid.flat()) - variance(rows) - variance(columns));
  }

  private pointsWith(values: Values): ModelPoint[] {
    return this.settings
      .slice(0, FOR_AVERAGE)
      .map((others) => coordinatesOf(this.space, { ...others, ...values }));
  }

  private share(part: number): number {
    return this.variance > 0 ? Math.max(0, Math.min(1, part / this.variance)) : 0;
  }
}

/** Values that stand for equal parts of a dimension: `count` of them, or all where it has hardly more. */
export function evenValues(dimension: Dimension, count: number): Value[] {
  const available =
    'values' in dimension
      ? dimension.values.length
      : dimension.integer && !dimension.log
        ? dimension.to - dimension.from + 1
        : Infinity;
  const length = available <= 2 * count ? available : count;
  return Array.from({ length }, (_, k) => valueAt(dimension, (k + 0.5) / length));
}
