/** How fast each term grows over the whole tour. Prices change fastest at its end, where the thief is slow. */
const RATES = [1.5, 5, 15, 50];
/** The loops of tour-value.ts are unrolled for this number. */
export const TERMS = 4;

/** Keeps the fit defined on tours too short to tell the terms apart. */
const RIDGE = 1e-9;

/**
 * The tables for fitting a function of the tour position s by a constant plus TERMS exponentials φ(s) = exp(rate·(s − n + 1)/n).
 * Shifting an exponential only scales it, which is what lets a moved stretch be valued in O(1).
 */
export class ExponentialFit {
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
