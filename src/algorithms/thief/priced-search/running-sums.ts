import { TERMS } from './exponential-fit.js';
import type { PriceCurves } from './price-curves.js';

/**
 * For one direction of a tour, the sums of the exponential terms of its value over the first k positions, each with
 * the edge that leaves it. The rows come in blocks of 2^`blockBits` with an offset each, so that a change need not
 * touch every row after it. The loops are unrolled over TERMS.
 */
export class RunningSums {
  private readonly rows: Float64Array;
  private readonly offsets: Float64Array;
  private readonly carry: Float64Array = new Float64Array(TERMS);

  constructor(
    private readonly curves: PriceCurves,
    private readonly count: number,
    private readonly blockBits: number,
    private readonly mirrored: boolean,
  ) {
    this.rows = new Float64Array((count + 1) * TERMS);
    this.offsets = new Float64Array(((count >> blockBits) + 1) * TERMS);
  }

  total(): number {
    const { rows, offsets } = this;
    let sum = 0;
    for (let term = TERMS; term > 0; term--) sum += rows[rows.length - term] + offsets[offsets.length - term];
    return sum;
  }

  /** The sum over `size` positions from `first` on, if they were moved to start at `position`. */
  moved(first: number, size: number, position: number): number {
    const { rows, offsets } = this;
    const { shift } = this.curves.exponentials;
    const lo = 4 * first;
    const hi = 4 * (first + size);
    const loBlock = 4 * (first >> this.blockBits);
    const hiBlock = 4 * ((first + size) >> this.blockBits);
    const by = 4 * (position - first + this.count - 1);
    return (
      (rows[hi] - rows[lo] + (offsets[hiBlock] - offsets[loBlock])) * shift[by] +
      (rows[hi + 1] - rows[lo + 1] + (offsets[hiBlock + 1] - offsets[loBlock + 1])) * shift[by + 1] +
      (rows[hi + 2] - rows[lo + 2] + (offsets[hiBlock + 2] - offsets[loBlock + 2])) * shift[by + 2] +
      (rows[hi + 3] - rows[lo + 3] + (offsets[hiBlock + 3] - offsets[loBlock + 3])) * shift[by + 3]
    );
  }

  /** Sums positions `from` up to `to` anew, and moves the rows after them by the change. */
  update(cityAt: Int32Array, edgeInto: Float64Array, from: number, to: number): void {
    const { rows, offsets, carry, blockBits } = this;
    let block = from >> blockBits;
    for (let term = 0; term < TERMS; term++) carry[term] = rows[4 * from + term];
    for (; block < to >> blockBits; block++) {
      this.accumulate(cityAt, edgeInto, Math.max(from, block << blockBits), (block + 1) << blockBits);
      for (let term = 0; term < TERMS; term++)
        carry[term] += offsets[4 * block + term] - offsets[4 * block + 4 + term];
    }
    this.accumulate(cityAt, edgeInto, Math.max(from, block << blockBits), to);
    for (let term = 0; term < TERMS; term++) carry[term] -= rows[4 * to + term];
    addToRows(rows, 4 * to, Math.min(rows.length, (4 * (block + 1)) << blockBits), 4, carry);
    addToRows(offsets, 4 * (block + 1), offsets.length, 4, carry);
  }

  /** Writes rows of one block. `carry` holds the sums before `from`, and is left with those before `to`. */
  private accumulate(cityAt: Int32Array, edgeInto: Float64Array, from: number, to: number): void {
    const { rows, carry, count, mirrored } = this;
    const { worth, costTerms } = this.curves;
    const { shift } = this.curves.exponentials;
    let a = carry[0];
    let b = carry[1];
    let c = carry[2];
    let d = carry[3];
    for (let position = from, row = 4 * from; position < to; position++, row += 4) {
      const index = mirrored ? count - 1 - position : position;
      const city = 4 * cityAt[index];
      const edge = edgeInto[mirrored ? index : index + 1];
      rows[row] = a;
      rows[row + 1] = b;
      rows[row + 2] = c;
      rows[row + 3] = d;
      a += (worth[city] - costTerms[0] * edge) * shift[row];
      b += (worth[city + 1] - costTerms[1] * edge) * shift[row + 1];
      c += (worth[city + 2] - costTerms[2] * edge) * shift[row + 2];
      d += (worth[city + 3] - costTerms[3] * edge) * shift[row + 3];
    }
    carry[0] = a;
    carry[1] = b;
    carry[2] = c;
    carry[3] = d;
  }
}

/** Adds four terms to the four entries at `from`, and at every `stride` after it, up to `to`. */
export function addToRows(
  rows: Float64Array,
  from: number,
  to: number,
  stride: number,
  terms: Float64Array,
): void {
  const a = terms[0];
  const b = terms[1];
  const c = terms[2];
  const d = terms[3];
  for (let row = from; row < to; row += stride) {
    rows[row] += a;
    rows[row + 1] += b;
    rows[row + 2] += c;
    rows[row + 3] += d;
  }
}
