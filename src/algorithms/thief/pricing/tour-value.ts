import type { Distances } from '../../../problem/distances.js';
import type { Judge } from '../../tour/sequential-exchange.js';
import type { SplicedTour } from '../../tour/spliced-tour.js';
import { TERMS } from './basis.js';
import type { PriceCurves } from './price-curves.js';

/**
 * A tour's value at fixed prices, Σ V(s) − cost(s)·d over its positions: to first order, its objective once
 * it is packed anew. Running sums over the committed tour value a tentative one in O(1) per piece, however
 * far the pieces move and whichever way they run.
 */
export class TourValue implements Judge {
  /** A tour that is longer than the last one kept by more than this is not valued. */
  slack = 0;
  /** The value of the last tour kept, over that of the committed one. */
  private kept = 0;
  private committed = 0;
  /** The length of the edge into each committed index; the edge home is at both 0 and n. */
  private readonly edgeInto: Float64Array;
  /** Row k sums the indices below k, each with the edge that leaves it, at their own positions. */
  private readonly forwards: Float64Array;
  /** Row k sums the indices from k on, each with the edge into it, at their positions in the mirrored tour. */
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
    return saving < -this.slack ? Number.NEGATIVE_INFINITY : this.tentative() - this.kept;
  }

  keep(gain: number): void {
    this.kept += gain;
  }

  /** Takes the tentative tour, as a kick left it, as the one to improve. Returns its gain. */
  keepTentative(): number {
    this.kept = this.tentative();
    return this.kept;
  }

  /** Follows a commit that rewrote these indices; without them, a new tour or new prices. */
  refresh(from: number = 1, to: number = this.tour.count): void {
    const { edgeInto, forwards, backwards } = this;
    const { cityAt, count } = this.tour;
    const { worth, costTerms } = this.curves;
    const { shift } = this.curves.basis;
    for (let k = from; k <= to; k++) edgeInto[k] = this.distances.between(cityAt[k - 1], cityAt[k]);
    edgeInto[0] = edgeInto[count];
    for (let k = from - 1; k < count; k++) {
      const city = cityAt[k] * TERMS;
      const row = k * TERMS;
      for (let term = 0; term < TERMS; term++) {
        const value = worth[city + term] - costTerms[term] * edgeInto[k + 1];
        forwards[row + TERMS + term] = forwards[row + term] + value * shift[row + term];
      }
    }
    for (let k = Math.min(to, count - 1); k > 0; k--) {
      const city = cityAt[k] * TERMS;
      const row = k * TERMS;
      const mirrored = (count - 1 - k) * TERMS;
      for (let term = 0; term < TERMS; term++) {
        const value = worth[city + term] - costTerms[term] * edgeInto[k];
        backwards[row + term] = backwards[row + TERMS + term] + value * shift[mirrored + term];
      }
    }
    this.committed = 0;
    for (let term = 0; term < TERMS; term++) this.committed += forwards[count * TERMS + term];
    this.kept = 0;
  }

  /** The value of the tentative tour over that of the committed one. */
  private tentative(): number {
    const { edgeInto, forwards, backwards, distances } = this;
    const { order, head, tail, pieces, cityAt, count } = this.tour;
    const { cost, flatCost } = this.curves;
    const { shift } = this.curves.basis;
    let value = -this.committed;
    let position = 0;
    for (let rank = 0; rank < pieces; rank++) {
      const from = head[order[rank]];
      const to = tail[order[rank]];
      const forward = from <= to;
      const sums = forward ? forwards : backwards;
      const plus = (forward ? to + 1 : to) * TERMS;
      const minus = (forward ? from : from + 1) * TERMS;
      const factor = (forward ? position - from + count - 1 : position + from) * TERMS;
      for (let term = 0; term < TERMS; term++)
        value += (sums[plus + term] - sums[minus + term]) * shift[factor + term];

      // The sums include the old edge at the piece's tail, and no edge's flat cost.
      position += forward ? to - from : from - to;
      const next = rank + 1 < pieces ? cityAt[head[order[rank + 1]]] : 0;
      value += (cost[position] - flatCost) * edgeInto[forward ? to + 1 : to];
      value +=
        flatCost * edgeInto[(forward ? to : from) + 1] - cost[position] * distances.between(cityAt[to], next);
      position++;
    }
    return value;
  }
}
