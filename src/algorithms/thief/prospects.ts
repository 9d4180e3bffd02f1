import type { Cargo } from '../packing/cargo.js';
import type { SubsetPaths } from './subset-paths.js';

/** Loads are rounded down to one of this many levels. */
const LEVELS = 32;
/** Beside 0, the prices of capacity that are tried: these quantiles of the items' profit per weight. */
const QUANTILES = [0.1, 0.25, 0.4, 0.55, 0.7, 0.8, 0.9];
const PRICES = QUANTILES.length + 1;
const BLOCK = LEVELS * PRICES;

/**
 * An upper bound on what the items of a set of cities can add for a thief with a given load. An
 * item costs at least what it would if it were the only one added and went home by the shortest
 * way, and for any λ ≥ 0 the capacity may be replaced by a price of λ a unit.
 */
export class Prospects {
  private readonly prices: Float64Array;
  private readonly capacity: number;
  private readonly levelsPerUnit: number;
  /** A set's sums are those of its low bits and of its high bits, each by level and price. */
  private readonly lowBits: number;
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  /** In `cargo`, a position is a city. */
  constructor(cargo: Cargo, paths: SubsetPaths) {
    const quantile = ratioQuantiles(cargo);
    this.prices = Float64Array.of(0, ...quantile);
    this.capacity = cargo.route.instance.capacity;
    this.levelsPerUnit = this.capacity > 0 ? (LEVELS - 1) / this.capacity : 0;
    const home = shortestWaysHome(paths);
    const gains = Array.from(home, (way, city) => this.cityGains(cargo, city, way)).slice(1);
    this.lowBits = gains.length >> 1;
    this.low = subsetSums(gains.slice(0, this.lowBits));
    this.high = subsetSums(gains.slice(this.lowBits));
  }

  gain(rest: number, load: number): number {
    const { low, high, prices, lowBits } = this;
    const level = PRICES * Math.floor(load * this.levelsPerUnit);
    const atLow = (rest & ((1 << lowBits) - 1)) * BLOCK + level;
    const atHigh = (rest >> lowBits) * BLOCK + level;
    const room = this.capacity - load;
    let least = low[atLow] + high[atHigh];
    // The bound is convex in the price, so its first rise ends the search.
    for (let k = 1; k < PRICES; k++) {
      const bound = low[atLow + k] + high[atHigh + k] + prices[k] * room;
      if (bound > least) break;
      least = bound;
    }
    return least;
  }

  private cityGains({ route, first, weight, profit }: Cargo, city: number, wayHome: number): Float64Array {
    const { maxSpeed, rentingRatio } = route.instance;
    const gains = new Float64Array(BLOCK);
    for (let level = 0; level < LEVELS; level++) {
      const load = (level * this.capacity) / (LEVELS - 1);
      const speed = maxSpeed - route.slowdown * load;
      for (let slot = first[city]; slot < first[city + 1]; slot++) {
        if (load + weight[slot] > this.capacity * (1 + 1e-12)) continue;
        const loss = route.slowdown * weight[slot];
        const net = profit[slot] - (rentingRatio * wayHome * loss) / (speed * (speed - loss));
        for (let k = 0; k < PRICES; k++) {
          gains[level * PRICES + k] += Math.max(0, net - this.prices[k] * weight[slot]);
        }
      }
    }
    return gains;
  }
}

function ratioQuantiles({ weight, profit }: Cargo): number[] {
  const ratios = profit.map((value, slot) => value / weight[slot]).sort();
  return QUANTILES.map((share) => ratios[Math.floor(share * ratios.length)] ?? 0);
}

/** Rounded and explicit distances may break the triangle inequality, so a detour can be shorter. */
function shortestWaysHome({ cities, distance }: SubsetPaths): Float64Array {
  const way = distance.slice(0, cities);
  for (let round = 1; round < cities; round++) {
    for (let from = 0; from < cities; from++) {
      for (let via = 0; via < cities; via++) {
        way[from] = Math.min(way[from], distance[from * cities + via] + way[via]);
      }
    }
  }
  return way;
}

function subsetSums(blocks: readonly Float64Array[]): Float64Array {
  const sums = new Float64Array(BLOCK << blocks.length);
  for (const [bit, block] of blocks.entries()) {
    const half = BLOCK << bit;
    for (let k = 0; k < half; k++) sums[half + k] = sums[k] + block[k % BLOCK];
  }
  return sums;
}
