import type { ItemTable } from '../pricing/item-table.js';
import type { TourPrices } from '../pricing/tour-prices.js';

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

/** How fast each term grows over the whole tour. Prices change fastest at its end, where the thief is slow. */
const RATES = [1.5, 5, 15, 50];
/** The loops over the terms are unrolled for this number. */
export const TERMS = 4;

/** Keeps the fit defined on tours too short to tell the terms apart. */
const RIDGE = 1e-9;

/**
 * The tables for fitting a function of the tour position s by a constant plus TERMS exponentials φ(s) = exp(rate·(s − n + 1)/n).
 * Shifting an exponential only scales it, which is what lets a moved segment be valued in O(1).
 */
class ExponentialFit {
  /** Row δ + n − 1 holds the factor exp(rate·δ/n) of a shift by δ. Its first n rows are thus φ(s). */
  readonly shift: Float64Array;
  /** A function's least-squares coefficients are the sum of its values times these rows. */
  readonly projection: Float64Array;
  /** The mean of each term over the positions. */
  readonly mean: Float64Array = new Float64Array(TERMS);

  constructor(count: number) {
    this.shift = new Float64Array(2 * count * TERMS);
    this.projection = new Float64Array(count * TERMS);
    for (let term = 0; term < TERMS; term++) this.tabulate(term, count);
    const gram = RATES.map((_, a) => Float64Array.from(RATES, (_, b) => this.covariance(a, b, count)));
    for (const [a, row] of invert(gram).entries()) {
      for (let b = 0; b < TERMS; b++) this.project(a, b, row[b], count);
    }
  }

  // Each loop has a function to itself, which V8 compiles once. It would compile one with many loops anew for each.

  private tabulate(term: number, count: number): void {
    const growth = Math.exp(RATES[term] / count);
    for (let row = 0, factor = growth ** (1 - count); row < 2 * count; row++, factor *= growth) {
      this.shift[row * TERMS + term] = factor;
      if (row < count) this.mean[term] += factor / count;
    }
  }

  private covariance(a: number, b: number, count: number): number {
    const { shift, mean } = this;
    let sum = a === b ? RIDGE * count : 0;
    for (let s = 0; s < count; s++)
      sum += (shift[s * TERMS + a] - mean[a]) * (shift[s * TERMS + b] - mean[b]);
    return sum;
  }

  private project(a: number, b: number, factor: number, count: number): void {
    const { shift, mean, projection } = this;
    for (let s = 0; s < count; s++) projection[s * TERMS + a] += factor * (shift[s * TERMS + b] - mean[b]);
  }
}

/** Gauss-Jordan elimination in place, for a positive definite matrix. */
function invert(matrix: Float64Array[]): Float64Array[] {
  matrix.forEach((pivotRow, pivot) => {
    const scale = 1 / pivotRow[pivot];
    pivotRow[pivot] = 1;
    for (let k = 0; k < pivotRow.length; k++) pivotRow[k] *= scale;
    for (const row of matrix) {
      if (row === pivotRow) continue;
      const factor = row[pivot];
      row[pivot] = 0;
      for (let k = 0; k < row.length; k++) row[k] -= factor * pivotRow[k];
    }
  });
  return matrix;
}
