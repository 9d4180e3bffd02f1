import { Distances } from '../../problem/distances.js';
import type { FrontPoint } from '../../problem/front.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import { type ItemTable, itemsByCity } from '../pricing/item-table.js';
import { PriceWalk } from '../pricing/price-walk.js';
import { RootFinder } from '../pricing/root-finder.js';
import type { FrontArchive } from './archive.js';

/** The width of the range of p/w in which a walk splits items, as a share of its first price. */
const WINDOW = 0.004;
/** A slack this near to zero costs only about its square, since the objective is flat at its best. */
const TOLERANCE = 3e-4;
const MAX_WALKS = 60;
const MIN_PRICE = 1e-12;

/** What to pack: a tour, a renting ratio, and a guess of the price of weight at the tour's start. */
export interface PackingTask {
  readonly tour: Int32Array;
  readonly ratio: number;
  readonly firstPrice: number;
}

/** The time and the profit of a task's best packing if items could be split. */
export interface RelaxedPoint extends PackingTask, FrontPoint {
  /** The share of the first price that is due to the capacity: 0 while the knapsack has room, and at most 1. */
  readonly tightness: number;
}

export interface Packed extends RelaxedPoint {
  /** How much less the packing of whole items is worth, at the task's ratio. */
  readonly roundingLoss: number;
}

/** Packs any tour at any renting ratio in a few price walks, since it sorts the items only once. */
export class RatioPacker {
  /** The least time that a packing has taken. The first ones are far slower, as their code is not yet compiled. */
  fastestSeconds: number = Number.POSITIVE_INFINITY;
  private readonly instance: Instance & { rentingRatio: number };
  private readonly distances: Distances;
  private readonly table: ItemTable;
  private readonly cityAt: Int32Array;
  private readonly edge: Float64Array;
  private readonly walk: PriceWalk;
  private readonly picked: Uint8Array;

  constructor(
    instance: Instance,
    private readonly archive: FrontArchive,
    private readonly budget: Budget,
  ) {
    this.instance = { ...instance };
    this.distances = new Distances(instance.cities);
    this.table = itemsByCity(instance);
    this.cityAt = new Int32Array(instance.cities.count);
    this.edge = new Float64Array(instance.cities.count);
    this.walk = new PriceWalk(this.instance, this.table, this.cityAt, this.edge);
    this.picked = new Uint8Array(instance.items.count);
  }

  /** At most how many more packings the time allows. */
  get packingsLeft(): number {
    return this.budget.secondsLeft / (this.fastestSeconds || Number.MIN_VALUE);
  }

  /** Returns the fractional packing, and gives the archive one of whole items. Null if the time runs out. */
  pack({ tour, ratio, firstPrice: guess }: PackingTask): Packed | null {
    const { edge, walk, budget } = this;
    if (budget.outOfTime()) return null;
    const start = budget.elapsedSeconds;
    this.instance.rentingRatio = ratio;
    this.cityAt.set(tour);
    for (let k = 0; k < edge.length; k++)
      edge[k] = this.distances.between(tour[k], tour[(k + 1) % edge.length]);
    const firstPrice = this.findPrices(guess);
    if (firstPrice === null) return null;
    const whole = this.packWholeItems(tour);
    let rent = 0;
    for (let k = 0; k < edge.length; k++) rent += walk.distancePrice(k) * edge[k];
    const objective = walk.objective();
    const roundingLoss = objective - (whole.profit - ratio * whole.time);
    const tightness = Math.max(0, walk.capacityPrice / firstPrice);
    this.fastestSeconds = Math.min(this.fastestSeconds, budget.elapsedSeconds - start);
    return { time: rent / ratio, profit: objective + rent, tour, ratio, firstPrice, tightness, roundingLoss };
  }

  private findPrices(guess: number): number | null {
    const finder = new RootFinder();
    for (let walks = 1, price = Math.max(guess, MIN_PRICE); !this.budget.outOfTime(); walks++) {
      const slack = this.walk.from(price, WINDOW * price);
      const isFree = slack > 0 && price <= MIN_PRICE;
      if (isFree || Math.abs(slack) < TOLERANCE || walks === MAX_WALKS) return price;
      finder.record(price, slack);
      price = finder.next();
    }
    return null;
  }

  /** Takes the items that fit and are worth their price. A split item is taken if that brings the load nearer the walk's. */
  private packWholeItems(tour: Int32Array): FrontPoint {
    const { first, item, ratio, weight, profit } = this.table;
    const { capacity, maxSpeed } = this.instance;
    const { edge, picked, walk } = this;
    const nu = slowdown(this.instance);
    let load = 0;
    let total = 0;
    let time = 0;
    picked.fill(0);
    for (let k = 0; k < edge.length; k++) {
      const least = walk.weightPrice[k] - walk.window / 2;
      for (let slot = first[tour[k]], end = first[tour[k] + 1]; slot < end && ratio[slot] > least; slot++) {
        if (load + weight[slot] > capacity) continue;
        if (ratio[slot] < least + walk.window && load + weight[slot] / 2 > walk.load[k]) continue;
        picked[item[slot]] = 1;
        load += weight[slot];
        total += profit[slot];
      }
      time += edge[k] / (maxSpeed - nu * load);
    }
    if (this.archive.admits(time, total))
      this.archive.add({ time, profit: total, tour, picked: picked.slice() });
    return { time, profit: total };
  }
}
