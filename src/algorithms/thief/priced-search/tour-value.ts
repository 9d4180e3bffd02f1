import type { Distances } from '../../../problem/distances.js';
import type { MoveObjective } from '../../tour/sequential-exchange.js';
import type { SplicedTour } from '../../tour/spliced-tour.js';
import type { PriceCurves } from './price-curves.js';
import { RunningSums } from './running-sums.js';

/**
 * A tour's value at fixed prices, Σ V(s) − cost(s)·d over its positions: to first order, its objective once
 * it is packed anew. Running sums over the committed tour value a tentative one in O(1) per piece, however
 * far the pieces move and whichever way they run.
 */
export class TourValue implements MoveObjective {
  mostDetour = 0;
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
