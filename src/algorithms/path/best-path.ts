import { Distances } from '../../problem/distances.js';
import type { Instance } from '../../problem/instance.js';
import { emptyPath, maxTimeOf } from '../../problem/thop.js';
import type { ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { CAPACITY_SLACK, type ItemTable } from '../pricing/item-table.js';
import type { LadenPath } from './laden-path.js';
import type { Prices } from './path-moves.js';
import { PathPacker } from './path-packing.js';
import { PathPricer, type PricedPath } from './path-prices.js';

/** A sum of times depends on its order, by about this share. */
const TIME_SLACK = 1e-13;
/** The most states of the dynamic program during the search, and for the last path. */
const WIDTH = 1024;
const LAST_WIDTH = 8192;
/** On paths of more cities, one item matters too little to pack them as they pass. */
const SHORT_PATH = 150;
/** Work is counted in states. Packing may take so much for each move, and pricing counts as so much for each city. */
const WORK_PER_MOVE = 6;
const PRICING_WORK = 150;
/** The paths that have been packed are remembered by a hash, in a table of this size. */
const REMEMBERED = 1 << 18;

/** The best solution so far. It is valid from the start, feeds the trace, and packs promising paths exactly. */
export class BestPath {
  solution: ScoredSolution;
  /** Finite even where the instance has no limit. */
  readonly maxTime: number;
  private readonly pricer: PathPricer;
  private readonly packer: PathPacker;
  /** The least gain that counts: 1 where all profits are whole. */
  readonly step: number;
  private readonly seen: Int32Array = new Int32Array(REMEMBERED);
  private work = 0;
  /** The prices of the best path that has been packed. */
  private last: PricedPath | null = null;

  constructor(
    private readonly instance: Instance,
    private readonly table: ItemTable,
    private readonly budget: Budget,
  ) {
    const { cities, items, minSpeed } = instance;
    const distances = new Distances(cities);
    const { tour } = emptyPath(instance);
    this.solution = { tour, picked: new Uint8Array(items.count), objective: 0 };
    let star = 1;
    for (let city = 0; city < cities.count; city++) star += 2 * distances.between(0, city);
    const limit = maxTimeOf(instance);
    this.maxTime = Math.max(1e-9, Number.isFinite(limit) ? limit * (1 + TIME_SLACK) : (2 * star) / minSpeed);
    this.pricer = new PathPricer(instance, table, distances, this.maxTime);
    this.packer = new PathPacker(instance, table, this.maxTime, LAST_WIDTH);
    this.step = table.profit.every(Number.isInteger) ? 1 : 1e-9 * table.profit.reduce((a, b) => a + b, 0);
  }

  /** Keeps a valid solution if it is the best so far. */
  offer(solution: ScoredSolution): void {
    if (solution.objective <= this.solution.objective) return;
    this.solution = solution;
    this.budget.improved(solution.objective);
  }

  offerPath(path: LadenPath): void {
    const { profit, weight, time } = path;
    if (profit <= this.solution.objective || time > this.maxTime) return;
    if (weight <= this.instance.capacity * (1 + CAPACITY_SLACK))
      this.offer({ ...path.solution(), objective: profit });
  }

  /** Packs a short path that is new, and whose bound at the search's prices is above the best profit. */
  packIfPromising(path: LadenPath, prices: Prices): void {
    if (path.size > SHORT_PATH || this.work + this.packer.work > WORK_PER_MOVE * this.budget.evaluations)
      return;
    let hash = 0;
    for (let k = 0; k < path.size; k++)
      hash = (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + path.cityAt[k] + 1) | 0;
    const at = (hash ^ (hash >>> 14)) & (REMEMBERED - 1);
    this.work += path.size;
    if (this.seen[at] === hash || this.boundOf(path, prices) < this.solution.objective + this.step) return;
    this.seen[at] = hash;
    this.pack(path, prices);
  }

  /** Offers the best packing of a path. The prices are guesses, from which the path's own are found. */
  pack(path: LadenPath, { ofTime, ofCapacity }: Prices): void {
    this.work += PRICING_WORK * path.size;
    const firstPrice = ofCapacity + ofTime * path.delayFrom(0);
    this.packWithin(WIDTH, path.cityAt.slice(0, path.size), ofTime, firstPrice);
  }

  /** Packs the best path again, with room for more states. */
  finish(): void {
    if (this.last) this.packWithin(LAST_WIDTH, this.last.tour, this.last.rent, this.last.weightPrice[0]);
  }

  private packWithin(width: number, tour: Int32Array, rent: number, firstPrice: number): void {
    const wanted = this.solution.objective + this.step;
    const priced = this.pricer.price(tour, rent, firstPrice, wanted, this.budget);
    if (!priced) return;
    const packed = this.packer.pack(priced, wanted, width, this.budget);
    if (packed) this.offer(packed);
    if (packed || tour.join() === this.solution.tour.join()) this.last = priced;
  }

  /** The profit, what the time and capacity left are worth, and the gains of the items that the prices would change. */
  private boundOf(path: LadenPath, { ofTime, ofCapacity }: Prices): number {
    const { first, profit, weight } = this.table;
    let bound =
      path.profit + ofTime * (this.maxTime - path.time) + ofCapacity * (this.instance.capacity - path.weight);
    for (let k = 0; k < path.size; k++) {
      const city = path.cityAt[k];
      const price = ofCapacity + ofTime * path.delayFrom(k);
      const split = first[city] + path.countOf[city];
      for (let slot = split; slot < first[city + 1] && profit[slot] > price * weight[slot]; slot++)
        bound += profit[slot] - price * weight[slot];
      for (let slot = split - 1; slot >= first[city] && profit[slot] < price * weight[slot]; slot--)
        bound += price * weight[slot] - profit[slot];
    }
    return bound;
  }
}
