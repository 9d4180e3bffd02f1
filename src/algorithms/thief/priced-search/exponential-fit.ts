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
    const { mean } = this;
    const shift = new Float64Array(2 * count * TERMS);
    for (let term = 0; term < TERMS; term++) {
      const growth = Math.exp(RATES[term] / count);
      let factor = growth ** (1 - count);
      for (let row = 0; row < 2 * count; row++, factor *= growth) {
        shift[row * TERMS + term] = factor;
        if (row < count) mean[term] += factor / count;
      }
    }
    const gram = Array.from({ length: TERMS }, () => new Float64Array(TERMS));
    for (let a = 0; a < TERMS; a++) {
      for (let b = 0; b < TERMS; b++) {
        let sum = a === b ? RIDGE * count : 0;
        for (let s = 0; s < count; s++)
          sum += (shift[s * TERMS + a] - mean[a]) * (shift[s * TERMS + b] - mean[b]);
        gram[a][b] = sum;
      }
    }
    const inverse = invert(gram);
    const projection = new Float64Array(count * TERMS);
    for (let s = 0; s < count; s++) {
      for (let a = 0; a < TERMS; a++) {
        for (let b = 0; b < TERMS; b++)
          projection[s * TERMS + a] += inverse[a][b] * (shift[s * TERMS + b] - mean[b]);
      }
    }
    this.shift = shift;
    this.projection = projection;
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
