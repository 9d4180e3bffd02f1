import { type Instance, slowdown } from '../../problem/instance.js';
import type { ItemTable } from '../pricing/item-table.js';
import type { Random } from '../random.js';
import { geometric, type Stage } from '../schedule.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { BestPath } from './best-path.js';
import { type CountedPath, LadenPath } from './laden-path.js';
import { PathMoves, type Prices } from './path-moves.js';

/** A path with the prices at which it keeps both limits on average, and its profit less a charge for any excess. */
export interface ValuedPath extends CountedPath, Readonly<Prices> {
  readonly value: number;
}

export interface Cooling {
  /** The first and the last temperature, in units of what an average edge costs. */
  readonly from: number;
  readonly to: number;
  /** By what share the price of time rises for each share of the limit that is passed. */
  readonly stiffness: number;
  /** The whole time is worth at least this share of the best profit, so that the temperature never vanishes. */
  readonly minRent: number;
}

const THRESHOLDS = 4096;
/** The stiffness grows by this factor during an annealing. */
const STIFFENING = 3;
/** After each batch of moves, a base price goes this share of the way to the current price. */
const ADJUSTMENT = 0.1;
/** In ranking paths, each share of a limit that is passed costs this many such shares of the profit. */
const EXCESS_CHARGE = 1.5;
/** On a path of more cities, the items are kept colder than the path: their noise only costs time. */
const WARM_ITEMS = 40;

/**
 * Anneals a path under an augmented Lagrangian: the profit, less a price for time and one for weight. Each price rises
 * with the excess over its limit, and its base is adjusted until the limit is met on average.
 */
export class PathAnnealer {
  private readonly path: LadenPath;
  private readonly moves: PathMoves;
  /** The prices at the limits, and those at the path's own time and weight. */
  private readonly base: Prices = { ofTime: 0, ofCapacity: 0 };
  private readonly current: Prices = { ofTime: 0, ofCapacity: 0 };
  /** The best path of the current annealing's second half. */
  private top: ValuedPath | null = null;
  private timeSlope = 0;
  private weightSlope = 0;
  /** Positive, so that it can divide. */
  private readonly capacity: number;
  /** An overloaded thief keeps half the least speed. */
  private readonly maxWeight: number;
  /** −ln u for evenly spaced u. */
  private readonly thresholds: Float64Array = new Float64Array(THRESHOLDS).map(
    (_, k) => -Math.log((k + 0.5) / THRESHOLDS),
  );

  constructor(
    private readonly instance: Instance,
    table: ItemTable,
    neighbours: Neighbours,
    private readonly best: BestPath,
    private readonly random: Random,
  ) {
    this.path = new LadenPath(instance, table, neighbours.distances);
    const minCount = instance.cities.metric === 'CEIL_2D' ? 1 : 0;
    this.moves = new PathMoves(this.path, table, neighbours, this.current, random, minCount);
    this.capacity = instance.capacity || 1;
    this.maxWeight = instance.capacity + instance.minSpeed / 2 / slowdown(instance);
  }

  anneal(start: CountedPath & Prices, cooling: Cooling, stage: Stage): ValuedPath {
    const { path, base, best, instance } = this;
    path.load(start);
    base.ofTime = start.ofTime;
    base.ofCapacity = start.ofCapacity;
    this.top = null;
    const batch = 50 + Math.min(2 * instance.cities.count, 1000);
    for (let passed = stage.passed(); passed < 1; passed = stage.passed()) {
      const rent = Math.max(
        base.ofTime * best.maxTime,
        cooling.minRent * (best.solution.objective + best.step),
      );
      base.ofTime = rent / best.maxTime;
      const stiffness = cooling.stiffness * STIFFENING ** passed;
      this.timeSlope = (stiffness * rent) / best.maxTime ** 2;
      this.weightSlope = (stiffness * rent) / this.capacity ** 2;
      this.run(batch, (geometric(cooling, passed) * rent) / path.size, stage, passed > 0.5);
      const { ofTime, ofCapacity } = this.current;
      base.ofTime += ADJUSTMENT * (Math.min(ofTime, 2 * base.ofTime) - base.ofTime);
      base.ofCapacity += ADJUSTMENT * (ofCapacity - base.ofCapacity);
    }
    const top = this.keepIfTop();
    path.load(top);
    if (!stage.budget.outOfTime()) best.pack(path, base);
    return { ...top, ...base };
  }

  private run(moves: number, temperature: number, { budget }: Stage, isCold: boolean): void {
    const { path, best, random, thresholds, maxWeight } = this;
    const forItems = temperature * Math.min(1, WARM_ITEMS / path.size);
    let value = this.valueOf(path.profit, path.weight, path.time);
    this.reprice();
    for (let move = 0; move < moves && budget.spend(); move++) {
      if (!this.moves.draw() || path.trialWeight > maxWeight) continue;
      const least =
        value - (this.moves.keepsPath ? forItems : temperature) * thresholds[random.below(THRESHOLDS)];
      if (!(this.valueOf(path.trialProfit, path.trialWeight, path.trialTime) >= least)) continue;
      if (path.refine() && !(this.valueOf(path.trialProfit, path.trialWeight, path.trialTime) >= least))
        continue;
      path.commit();
      value = this.valueOf(path.profit, path.weight, path.time);
      this.reprice();
      best.offerPath(path);
      if (!isCold) continue;
      this.keepIfTop();
      if (!this.moves.keepsPath) best.packIfPromising(path, this.base);
    }
  }

  private keepIfTop(): ValuedPath {
    const { path } = this;
    const excess =
      Math.max(0, path.time / this.best.maxTime - 1) + Math.max(0, path.weight / this.capacity - 1);
    const value = path.profit * (1 - EXCESS_CHARGE * excess);
    if (this.top === null || value > this.top.value) {
      const { tour, counts } = path.copy();
      this.top = { tour, counts, ofTime: this.base.ofTime, ofCapacity: this.base.ofCapacity, value };
    }
    return this.top;
  }

  private reprice(): void {
    const { path, base, current } = this;
    current.ofTime = Math.max(0, base.ofTime + this.timeSlope * (path.time - this.best.maxTime));
    current.ofCapacity = Math.max(0, base.ofCapacity + this.weightSlope * (path.weight - this.capacity));
  }

  private valueOf(profit: number, weight: number, time: number): number {
    const { base } = this;
    return (
      profit -
      charge(time - this.best.maxTime, base.ofTime, this.timeSlope) -
      charge(weight - this.capacity, base.ofCapacity, this.weightSlope)
    );
  }
}

/** The integral of max(0, price + slope·x) from 0 to the excess. */
function charge(excess: number, price: number, slope: number): number {
  const x = price + slope * excess > 0 ? excess : -price / slope;
  return x * (price + 0.5 * slope * x);
}
