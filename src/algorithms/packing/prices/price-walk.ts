import type { Cargo } from './cargo.js';
import type { Grace } from './grace.js';

const MOST_WALKS = 64;
/** The search ends when it could lower the bound by no more than this share of an average profit. */
const PRECISION = 1e-4;
/** When the time is up, it still goes on to this share of what the load costs: an earlier walk is a poor plan. */
const HURRIED_PRECISION = 1e-3;
/** A walk that ends further than this from feasible, or from tight, says little about where the best one starts. */
const NEAR = 0.4;

/**
 * One pass along the tour from a guessed first price τ_0: take what is worth its price, then
 * τ_{k+1} = τ_k − R·ν·d_k/v(W_k)². An item whose p/w is within `band` of τ is taken in part,
 * which makes the end of the walk continuous in its start.
 */
export class Walk {
  /** By position. The extra last entry is what is left at the end: λ, the price of capacity. */
  readonly price: Float64Array;
  /** By position, with the parts of items. */
  readonly load: Float64Array;
  band = 0;

  constructor(private readonly cargo: Cargo) {
    this.price = new Float64Array(cargo.first.length);
    this.load = new Float64Array(cargo.first.length - 1);
  }

  get capacityPrice(): number {
    return this.price[this.load.length];
  }

  get spareCapacity(): number {
    return this.cargo.route.instance.capacity - this.load[this.load.length - 1];
  }

  /** Returns the share of the price or of the capacity that is left, whichever is less. Below 0 is infeasible.
   * A walk that falls below −NEAR is broken off. */
  from(firstPrice: number): number {
    // About the spacing of the items' ratios, so that only a few items are split.
    this.band = firstPrice / (this.cargo.weight.length + 100);
    this.price[0] = firstPrice;
    if (!this.advance()) return -NEAR;
    const room = this.spareCapacity / this.cargo.route.instance.capacity || 0;
    return firstPrice > 0 ? Math.min(room, this.capacityPrice / firstPrice) : room;
  }

  /** Whole items only, by slot: a split item is taken once the parts so far add up to its weight. */
  rounded(): { taken: Uint8Array; value: number } {
    const { route, first, weight, profit, freeProfit } = this.cargo;
    const { price, band } = this;
    const taken = new Uint8Array(weight.length);
    let value = freeProfit;
    let load = 0;
    let parts = 0;
    for (let k = 0; k < this.load.length; k++) {
      for (let slot = first[k]; slot < first[k + 1]; slot++) {
        const margin = profit[slot] - price[k] * weight[slot];
        let take = +(margin > 0);
        if (Math.abs(margin) < band * weight[slot]) {
          parts += (weight[slot] + margin / band) / 2;
          take = +(parts >= weight[slot]);
          parts -= take * weight[slot];
        }
        taken[slot] = take;
        load += take * weight[slot];
        value += take * profit[slot];
      }
      value -= route.rent[k] / (route.instance.maxSpeed - route.slowdown * load);
    }
    return { taken, value };
  }

  private advance(): boolean {
    const { route, first, weight, profit } = this.cargo;
    const { rent, slowdown } = route;
    const { minSpeed, maxSpeed } = route.instance;
    const { price, load, band } = this;
    const leastPrice = -NEAR * price[0];
    const mostLoad = (1 + NEAR) * route.instance.capacity;
    let tau = price[0];
    let carried = 0;
    for (let k = 0, slot = 0; k < load.length; k++) {
      for (const end = first[k + 1]; slot < end; slot++) {
        const w = weight[slot];
        const margin = profit[slot] - tau * w;
        carried += Math.abs(margin) < band * w ? (w + margin / band) / 2 : w * +(margin > 0);
      }
      load[k] = carried;
      const speed = Math.max(minSpeed, maxSpeed - slowdown * carried);
      tau -= (slowdown * rent[k]) / (speed * speed);
      price[k + 1] = tau;
      if (tau < leastPrice || carried > mostLoad) return false;
    }
    return true;
  }
}

/**
 * The feasible walk with the least first price, which is the best packing if items may be split.
 * The bracket is halved until both its ends are near, then closed by the Illinois variant of regula falsi.
 */
export function cheapestWalk(cargo: Cargo, grace: Grace): Walk {
  const { instance, slowdown, ahead } = cargo.route;
  const slope = instance.rentingRatio * slowdown * ahead[0];
  let best = new Walk(cargo);
  let trial = new Walk(cargo);
  let low = slope / instance.maxSpeed ** 2;
  let lowLeft = best.from(low);
  if (lowLeft >= 0 || cargo.weight.length === 0) return best;
  // From here τ stays above Σp/W, and the items that are worth so much cannot fill the knapsack.
  let high = 1.02 * (slope / instance.minSpeed ** 2 + cargo.totalProfit / instance.capacity);
  let highLeft = best.from(high);
  const enough = (PRECISION * cargo.totalProfit) / cargo.weight.length;
  for (let walks = 2, lastSide = 0; walks < MOST_WALKS; walks++) {
    const excess = best.capacityPrice * best.spareCapacity;
    const hurried = HURRIED_PRECISION * high * (instance.capacity - best.spareCapacity);
    grace.charge(cargo.weight.length + ahead.length);
    if (excess <= enough || (grace.outOfTime() && excess <= hurried)) break;
    const wide = lowLeft <= -NEAR || highLeft >= NEAR;
    const middle = low > 0 ? Math.sqrt(low * high) : high / 2;
    const guess = wide ? middle : low + ((high - low) * lowLeft) / (lowLeft - highLeft);
    if (!(guess > low && guess < high)) break;
    const left = trial.from(guess);
    if (left >= 0) {
      if (lastSide > 0) lowLeft /= 2;
      [high, highLeft, best, trial] = [guess, left, trial, best];
    } else {
      if (lastSide < 0) highLeft /= 2;
      [low, lowLeft] = [guess, left];
    }
    lastSide = wide ? 0 : Math.sign(left);
  }
  return best;
}
