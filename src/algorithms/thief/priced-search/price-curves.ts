import type { ItemTable } from '../../pricing/item-table.js';
import type { TourPrices } from '../../pricing/tour-prices.js';
import { ExponentialFit, TERMS } from './exponential-fit.js';

/** Items are put into at most this many buckets by profit per weight, and one fit serves a whole bucket. */
const MAX_BUCKETS = 1024;

/**
 * The prices as smooth functions of the tour position s: what a unit of distance costs there, and what each
 * city is worth there, V(s) = Σ max(0, p − τ(s)·w) over its items, since it would be packed to suit.
 */
export class PriceCurves {
  readonly exponentials: ExponentialFit;
  /** The coefficients of V, city by city. Its constant is left out: no move changes the sum of those. */
  readonly worth: Float64Array;
  /** The cost of distance: its constant, its coefficients, and its value at each position. */
  flatCost = 0;
  readonly costTerms: Float64Array = new Float64Array(TERMS);
  readonly cost: Float64Array;

  private readonly bucketRatio: Float64Array;
  private readonly bucketOf: Uint16Array;
  /** For each bucket, the coefficients of max(0, ratio − τ(s)) per unit of profit and per unit of weight. */
  private readonly perBucket: Float64Array;

  constructor(
    private readonly table: ItemTable,
    private readonly count: number,
  ) {
    this.exponentials = new ExponentialFit(count);
    this.worth = new Float64Array(count * TERMS);
    this.cost = new Float64Array(count);
    const { ratio } = table;
    const buckets = Math.min(ratio.length, MAX_BUCKETS);
    const sample = new Float64Array(buckets)
      .map((_, k) => ratio[Math.floor((k * ratio.length) / buckets)])
      .sort();
    this.bucketRatio = sample;
    this.bucketOf = new Uint16Array(ratio.length);
    for (let slot = 0; slot < ratio.length; slot++) {
      let bucket = 0;
      for (let half = MAX_BUCKETS >> 1; half > 0; half >>= 1) {
        if (bucket + half < buckets && sample[bucket + half] <= ratio[slot]) bucket += half;
      }
      this.bucketOf[slot] = bucket;
    }
    this.perBucket = new Float64Array(buckets * 2 * TERMS);
  }

  fit(prices: TourPrices): void {
    this.fitCost(prices.ofDistance);
    this.fitBuckets(prices.ofWeight);
    const { worth, perBucket, bucketOf } = this;
    const { first, profit, weight } = this.table;
    worth.fill(0);
    for (let city = 0; city < this.count; city++) {
      for (let slot = first[city]; slot < first[city + 1]; slot++) {
        const row = bucketOf[slot] * 2 * TERMS;
        for (let term = 0; term < TERMS; term++) {
          worth[city * TERMS + term] +=
            profit[slot] * perBucket[row + term] - weight[slot] * perBucket[row + TERMS + term];
        }
      }
    }
  }

  private fitCost(ofDistance: Float64Array): void {
    const { costTerms, cost, count } = this;
    const { projection, shift, mean } = this.exponentials;
    let flat = 0;
    costTerms.fill(0);
    for (let s = 0; s < count; s++) {
      flat += ofDistance[s] / count;
      for (let term = 0; term < TERMS; term++)
        costTerms[term] += ofDistance[s] * projection[s * TERMS + term];
    }
    for (let term = 0; term < TERMS; term++) flat -= costTerms[term] * mean[term];
    for (let s = 0; s < count; s++) {
      let sum = flat;
      for (let term = 0; term < TERMS; term++) sum += costTerms[term] * shift[s * TERMS + term];
      cost[s] = sum;
    }
    this.flatCost = flat;
  }

  /** τ falls along the tour, so a bucket's items are worth taking from some position on, and better ones from an earlier one. */
  private fitBuckets(ofWeight: Float64Array): void {
    const { perBucket, bucketRatio } = this;
    const { projection } = this.exponentials;
    let s = this.count - 1;
    for (let bucket = 0; bucket < bucketRatio.length; bucket++) {
      const row = bucket * 2 * TERMS;
      for (let k = row; k < row + 2 * TERMS; k++) perBucket[k] = bucket > 0 ? perBucket[k - 2 * TERMS] : 0;
      for (; s >= 0 && ofWeight[s] < bucketRatio[bucket]; s--) {
        for (let term = 0; term < TERMS; term++) {
          perBucket[row + term] += projection[s * TERMS + term];
          perBucket[row + TERMS + term] += projection[s * TERMS + term] * ofWeight[s];
        }
      }
    }
  }
}
