import type { Instance } from '../../problem/instance.js';
import { PricedSearch } from '../priced-search/priced-search.js';
import type { Random } from '../random.js';
import { DoubleBridge } from '../tour/double-bridge.js';
import type { Neighbours } from '../tour/neighbours.js';
import { repair } from '../tour/tour-search.js';

/** A kick is the one that adds least length of up to this many, since a small kick is repaired sooner. */
const MAX_DRAWS = 3;
/** A kick starts at the worst of up to this many edges. */
const MAX_SITES = 6;

/** The search that repairs kicks. They commit often, and their repair finds little among the moves that lengthen the tour. */
export function createKickSearch(instance: Instance, neighbours: Neighbours, depth: number): PricedSearch {
  const shape = { breadth: [4, 2], depth, alternate: true, disjoint: true };
  const blockBits = Math.ceil(Math.log2(neighbours.count) / 2);
  return new PricedSearch(instance, neighbours, shape, { maxDetourEdges: 0.5, blockBits });
}

/** The annealer's move: a double bridge, repaired by the priced search. */
export class PricedKicks {
  readonly bridge: DoubleBridge;
  private readonly chosen: Int32Array = new Int32Array(4);

  constructor(
    private readonly search: PricedSearch,
    neighbours: Neighbours,
    private readonly steps: number,
    private readonly random: Random,
  ) {
    this.bridge = new DoubleBridge(search.tour, neighbours, random);
  }

  /**
   * Kicks and repairs the tour, and returns how many cities that moved. The result is kept unless it loses more than
   * a detour of length `tolerance` would cost at the kick's position. A kick at a long edge may lose more.
   */
  attempt(tolerance: number): number {
    const { tour, value, prices, exchange } = this.search;
    const site = this.kick();
    const edgeFactor =
      value.edgeInto[site + 1] > prices.meanEdge ? Math.sqrt(value.edgeInto[site + 1] / prices.meanEdge) : 1;
    const gain = value.keepTentative() + repair(exchange, this.bridge.cuts, true);
    if (tour.pieces === 1 || gain < -tolerance * edgeFactor * prices.ofDistance[site]) {
      tour.rollBack();
      return 0;
    }
    tour.commit();
    value.refresh(tour.changedFrom, tour.changedTo);
    return tour.changedTo - tour.changedFrom;
  }

  /** Makes a tentative double bridge, and returns the index that it starts at. */
  kick(): number {
    const { bridge, chosen } = this;
    const site = bridge.sweptSite(MAX_SITES);
    let least = Number.POSITIVE_INFINITY;
    for (let draws = 1 + this.random.below(MAX_DRAWS); draws > 0; draws--) {
      bridge.draw(this.steps, site);
      const detour = bridge.detour();
      if (detour >= least) continue;
      least = detour;
      for (let k = 0; k < 4; k++) chosen[k] = bridge.cuts[k];
    }
    for (let k = 0; k < 4; k++) bridge.cuts[k] = chosen[k];
    bridge.apply();
    return site;
  }
}
