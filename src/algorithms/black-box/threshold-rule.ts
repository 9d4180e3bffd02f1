import type { Distances } from '../../problem/distances.js';
import type { Instance } from '../../problem/instance.js';
import type { Random } from '../random.js';

/**
 * Where the threshold is at the end and at the start of a tour, as quantiles of the items' profit per weight, and the
 * logarithm of its curvature between them.
 */
export type Thresholds = readonly [end: number, start: number, bend: number];

/**
 * Packs any tour by a rule: take an item if its profit per weight is above a threshold that depends on the distance
 * still to go. A tour move can then be scored with a packing that suits the new tour.
 */
export class ThresholdRule {
  private readonly ratio: Float64Array;
  private readonly sortedRatios: Float64Array;
  /** The items of each city, by falling ratio. */
  private readonly itemsAt: number[][];
  private readonly picked: Uint8Array;
  private readonly edges: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly distances: Distances,
  ) {
    const { cities, items } = instance;
    this.ratio = items.profit.map(
      (profit, item) => Math.min(Number.MAX_SAFE_INTEGER, profit / items.weight[item]) || 0,
    );
    this.sortedRatios = this.ratio.toSorted();
    this.itemsAt = Array.from({ length: cities.count }, () => []);
    for (let item = 0; item < items.count; item++) this.itemsAt[items.city[item]].push(item);
    for (const here of this.itemsAt) here.sort((a, b) => this.ratio[b] - this.ratio[a]);
    this.picked = new Uint8Array(items.count);
    this.edges = new Float64Array(cities.count);
  }

  /** It walks the tour backwards, so that a full knapsack leaves out the early items. The array is used again. */
  pack(tour: Int32Array, [end, start, bend]: Thresholds): Uint8Array {
    const { picked, edges, ratio } = this;
    const { weight } = this.instance.items;
    let length = 0;
    for (let k = 0; k < tour.length; k++) {
      edges[k] = this.distances.between(tour[k], tour[k + 1 < tour.length ? k + 1 : 0]);
      length += edges[k];
    }
    const [low, high, curvature] = [this.ratioAt(end), this.ratioAt(start), Math.exp(bend)];
    let room = this.instance.capacity;
    let toGo = 0;
    picked.fill(0);
    for (let k = tour.length - 1; k >= 0; k--) {
      toGo += edges[k];
      const threshold = low + (high - low) * (toGo / (toGo + curvature * (length - toGo)) || 0);
      for (const item of this.itemsAt[tour[k]]) {
        if (ratio[item] <= threshold) break;
        if (weight[item] > room) continue;
        picked[item] = 1;
        room -= weight[item];
      }
    }
    return picked;
  }

  /** Beyond the quantiles 0 and 1 the ratio goes on falling and rising, so that a rule can take all or nothing. */
  private ratioAt(quantile: number): number {
    const { sortedRatios } = this;
    const within = Math.min(1, Math.max(0, quantile));
    const position = within * (sortedRatios.length - 1);
    const [below, above] = [sortedRatios[Math.floor(position)], sortedRatios[Math.ceil(position)]];
    return (below + (above - below) * (position % 1)) * (1 + 4 * (quantile - within));
  }
}

/** Moves each value with a chance of one half, by steps of any size. */
export function varied(thresholds: Thresholds, random: Random): Thresholds {
  const size = 0.3 * 0.01 ** random.float();
  const step = (scale: number): number => random.below(2) * scale * size * (2 * random.float() - 1);
  return [thresholds[0] + step(1), thresholds[1] + step(1), thresholds[2] + step(4)];
}
