import type { Distances } from '../../../problem/distances.js';
import type { MoveObjective } from '../../tour/sequential-exchange.js';
import type { SplicedTour } from '../../tour/spliced-tour.js';
import { TERMS } from './exponential-fit.js';
import type { PriceCurves } from './price-curves.js';

/**
 * A tour's value at fixed prices, Σ V(s) − cost(s)·d over its positions: to first order, its objective once
 * it is packed anew. Running sums over the committed tour value a tentative one in O(1) per piece, however
 * far the pieces move and whichever way they run.
 */
export class TourValue implements MoveObjective {
  /** A tour that is longer than the last one kept by more than this is not valued. */
  mostDetour = 0;
  /** The value of the last tour kept, less that of the committed one. */
  private kept = 0;
  private committed = 0;
  /** The length of the edge into each committed index; the edge home is at both 0 and n. */
  private readonly edgeInto: Float64Array;
  /** Row k sums the terms of the first k positions, each with the edge that leaves it. */
  private readonly forwards: Float64Array;
  /** The same sums for the committed tour in the opposite direction. */
  private readonly backwards: Float64Array;

  constructor(
    private readonly tour: SplicedTour,
    private readonly curves: PriceCurves,
    private readonly distances: Distances,
  ) {
    this.edgeInto = new Float64Array(tour.count + 1);
    this.forwards = new Float64Array((tour.count + 1) * TERMS);
    this.backwards = new Float64Array((tour.count + 1) * TERMS);
  }

  gain(saving: number): number {
    return saving < -this.mostDetour ? Number.NEGATIVE_INFINITY : this.tentative() - this.kept;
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
    const { edgeInto, forwards } = this;
    const { cityAt, count } = this.tour;
    for (let k = from; k <= to; k++) edgeInto[k] = this.distances.between(cityAt[k - 1], cityAt[k]);
    edgeInto[0] = edgeInto[count];
    this.accumulate(forwards, from - 1, Math.min(to + 1, count), false);
    this.accumulate(this.backwards, Math.max(0, count - 1 - to), count - from + 1, true);
    this.committed = 0;
    for (let term = 0; term < TERMS; term++) this.committed += forwards[count * TERMS + term];
    this.kept = 0;
  }

  /** Sums positions `from` up to `to` anew, and moves the rows after them by the change. Unrolled over TERMS. */
  private accumulate(sums: Float64Array, from: number, to: number, mirrored: boolean): void {
    const { edgeInto } = this;
    const { cityAt, count } = this.tour;
    const { worth, costTerms } = this.curves;
    const { shift } = this.curves.exponentials;
    const end = 4 * to;
    let a = sums[4 * from];
    let b = sums[4 * from + 1];
    let c = sums[4 * from + 2];
    let d = sums[4 * from + 3];
    for (let position = from, row = 4 * from; position < to; position++, row += 4) {
      const index = mirrored ? count - 1 - position : position;
      const city = 4 * cityAt[index];
      const edge = edgeInto[mirrored ? index : index + 1];
      sums[row] = a;
      sums[row + 1] = b;
      sums[row + 2] = c;
      sums[row + 3] = d;
      a += (worth[city] - costTerms[0] * edge) * shift[row];
      b += (worth[city + 1] - costTerms[1] * edge) * shift[row + 1];
      c += (worth[city + 2] - costTerms[2] * edge) * shift[row + 2];
      d += (worth[city + 3] - costTerms[3] * edge) * shift[row + 3];
    }
    a -= sums[end];
    b -= sums[end + 1];
    c -= sums[end + 2];
    d -= sums[end + 3];
    for (let row = end, rows = sums.length; row < rows; row += 4) {
      sums[row] += a;
      sums[row + 1] += b;
      sums[row + 2] += c;
      sums[row + 3] += d;
    }
  }

  /** The value of the tentative tour less that of the committed one. */
  private tentative(): number {
    const { edgeInto, forwards, backwards, distances } = this;
    const { order, head, tail, pieces, cityAt, count } = this.tour;
    const { cost, flatCost } = this.curves;
    const { shift } = this.curves.exponentials;
    let value = -this.committed;
    let position = 0;
    for (let rank = 0; rank < pieces; rank++) {
      const from = head[order[rank]];
      const to = tail[order[rank]];
      const forward = from <= to;
      const sums = forward ? forwards : backwards;
      const first = forward ? from : count - 1 - from;
      const size = (forward ? to - from : from - to) + 1;
      const lo = 4 * first;
      const hi = 4 * (first + size);
      const by = 4 * (position - first + count - 1);
      value +=
        (sums[hi] - sums[lo]) * shift[by] +
        (sums[hi + 1] - sums[lo + 1]) * shift[by + 1] +
        (sums[hi + 2] - sums[lo + 2]) * shift[by + 2] +
        (sums[hi + 3] - sums[lo + 3]) * shift[by + 3];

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
