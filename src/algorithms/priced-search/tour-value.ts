import type { Distances } from '../../problem/distances.js';
import type { MoveObjective } from '../tour/sequential-exchange.js';
import type { SplicedTour } from '../tour/spliced-tour.js';
import { type PriceCurves, TERMS } from './price-curves.js';

/**
 * A tour's value at fixed prices, Σ V(s) − cost(s)·d over its positions: to first order, its objective once
 * it is packed anew. Running sums over the committed tour value a tentative one in O(1) per piece, however
 * far the pieces move and whichever way they run.
 */
export class TourValue implements MoveObjective {
  maxDetour = 0;
  /** The length of the edge into each committed index; the edge home is at both 0 and n. */
  readonly edgeInto: Float64Array;
  /** The value of the last tour kept, less that of the committed one. */
  private kept = 0;
  private committed = 0;
  private readonly forwards: RunningSums;
  private readonly backwards: RunningSums;

  constructor(
    private readonly tour: SplicedTour,
    private readonly curves: PriceCurves,
    private readonly distances: Distances,
    blockBits: number,
  ) {
    this.edgeInto = new Float64Array(tour.count + 1);
    this.forwards = new RunningSums(curves, tour.count, blockBits, false);
    this.backwards = new RunningSums(curves, tour.count, blockBits, true);
  }

  gain(): number {
    return this.tentative() - this.kept;
  }

  keep(gain: number): void {
    this.kept += gain;
  }

  /** Takes the tentative tour, as a kick left it, as the one to improve. Returns its gain. */
  keepTentative(): number {
    this.kept = this.tentative();
    return this.kept;
  }

  /** Updates the sums after a commit that rewrote these indices. Call it without them for a new tour or new prices. */
  refresh(from: number = 1, to: number = this.tour.count): void {
    const { edgeInto } = this;
    const { cityAt, count } = this.tour;
    this.measureEdges(from, to);
    edgeInto[0] = edgeInto[count];
    this.forwards.update(cityAt, edgeInto, from - 1, Math.min(to + 1, count));
    this.backwards.update(cityAt, edgeInto, Math.max(0, count - 1 - to), count - from + 1);
    this.committed = this.forwards.total();
    this.kept = 0;
  }

  private measureEdges(from: number, to: number): void {
    const { cityAt } = this.tour;
    for (let k = from; k <= to; k++) this.edgeInto[k] = this.distances.between(cityAt[k - 1], cityAt[k]);
  }

  /** The value of the tentative tour less that of the committed one. */
  private tentative(): number {
    const { edgeInto, distances } = this;
    const { order, head, tail, pieces, cityAt, count } = this.tour;
    const { cost, flatCost } = this.curves;
    let value = -this.committed;
    let position = 0;
    for (let rank = 0; rank < pieces; rank++) {
      const from = head[order[rank]];
      const to = tail[order[rank]];
      const forward = from <= to;
      const size = (forward ? to - from : from - to) + 1;
      value += (forward ? this.forwards : this.backwards).moved(
        forward ? from : count - 1 - from,
        size,
        position,
      );

      // The sums include the old edge at the piece's tail, and no edge's flat cost.
      position += size - 1;
      const next = rank + 1 < pieces ? cityAt[head[order[rank + 1]]] : 0;
      value += (cost[position] - flatCost) * edgeInto[forward ? to + 1 : to];
      value +=
        flatCost * edgeInto[(forward ? to : from) + 1] - cost[position] * distances.between(cityAt[to], next);
      position++;
    }
    return value;
  }
}

/**
 * For one direction of a tour, the sums of the exponential terms of its value over the first k positions, each with
 * the edge that leaves it. The rows come in blocks of 2^`blockBits` with an offset each, so that a change need not
 * touch every row after it. The loops are unrolled over TERMS.
 */
class RunningSums {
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
