import type { Random } from '../../random.js';
import { repair } from '../../tour/descent.js';
import { DoubleBridge } from '../../tour/double-bridge.js';
import type { Neighbours } from '../../tour/neighbours.js';
import type { PricedSearch } from '../priced-search/priced-search.js';

const KICK_STEPS = 10;

/** A kick is the most promising of up to this many; valuing one costs far less than repairing it. */
const MOST_DRAWS = 16;

/** The annealer's move: a double bridge, repaired by the priced search. */
export class PricedKicks {
  private readonly bridge: DoubleBridge;
  private readonly chosen: Int32Array = new Int32Array(4);

  constructor(
    private readonly search: PricedSearch,
    neighbours: Neighbours,
    private readonly random: Random,
  ) {
    this.bridge = new DoubleBridge(search.tour, neighbours, random);
  }

  /**
   * Kicks and repairs the tour, and returns whether the result was kept. It is kept unless it loses more than a
   * detour of length `tolerance` would cost at the kick's position.
   */
  attempt(tolerance: number): boolean {
    const { tour, value, prices, exchange } = this.search;
    const site = this.choose();
    this.bridge.apply();
    const gain = value.keepTentative() + repair(exchange, this.bridge.cuts);
    if (tour.pieces === 1 || gain < -tolerance * prices.ofDistance[site]) {
      tour.rollBack();
      return false;
    }
    tour.commit();
    value.refresh(tour.changedFrom, tour.changedTo);
    return true;
  }

  /**
   * Draws some kicks, leaves the best one's cuts in the bridge, and returns its position. Kicks are compared without
   * the length that they add, since the repair wins most of that back.
   */
  private choose(): number {
    const { bridge, chosen } = this;
    const { tour, value, prices } = this.search;
    let site = -1;
    let most = 0;
    for (let draws = Math.floor((MOST_DRAWS + 1) ** this.random.float()); draws > 0; draws--) {
      const at = bridge.draw(KICK_STEPS);
      const added = bridge.apply();
      const expectedGain = value.keepTentative() / prices.ofDistance[at] + added;
      tour.rollBack();
      if (site >= 0 && !(expectedGain > most)) continue;
      most = expectedGain;
      site = at;
      chosen.set(bridge.cuts);
    }
    bridge.cuts.set(chosen);
    return site;
  }
}
