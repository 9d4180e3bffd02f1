import { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import { loadOf } from '../../problem/solution.js';
import { CAPACITY_SLACK } from '../pricing/item-table.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { FrontSolution } from './archive.js';
import { TourMoves } from './tour-moves.js';

/** The shares of moves that change only the tour, and that change the tour at the city of a flipped item. */
const TOUR_SHARE = 0.3;
const JOINT_SHARE = 0.1;

/** A solution with one tentative move: of its tour, of one or two items, or of both. */
export class SolutionMoves {
  private readonly tour: TourMoves;
  private readonly distances: Distances;
  private readonly picked: Uint8Array;
  private readonly weightAt: Float64Array;
  /** By position: the load and the time on arrival, and the time that one more unit of weight would add. */
  private readonly loadBefore: Float64Array;
  private readonly timeBefore: Float64Array;
  private readonly delay: Float64Array;
  private profit = 0;
  /** The tour without the move, as an array that solutions may share, or null until one is needed. */
  private shared: Int32Array | null = null;
  /** The items that the move flips, or −1. */
  private one = -1;
  private other = -1;

  constructor(
    private readonly instance: Instance,
    neighbours: Neighbours | null,
    private readonly random: Random,
  ) {
    const { count } = instance.cities;
    this.tour = new TourMoves(count, neighbours, random);
    this.distances = new Distances(instance.cities);
    this.picked = new Uint8Array(instance.items.count);
    this.weightAt = new Float64Array(count);
    this.loadBefore = new Float64Array(count + 1);
    this.timeBefore = new Float64Array(count + 1);
    this.delay = new Float64Array(count + 1);
  }

  load({ tour, picked }: FrontSolution): void {
    const { profit, weightAt } = loadOf(this.instance, picked);
    this.tour.load(tour);
    this.shared = tour;
    this.picked.set(picked);
    this.weightAt.set(weightAt);
    this.profit = profit;
    this.sumAlongTour();
  }

  /** Replaces the tentative move by a random one. Returns whether it changes something and its items fit. */
  draw(): boolean {
    const { random, tour, picked } = this;
    const { items, cities, capacity } = this.instance;
    const kind = items.count > 0 ? random.float() : 0;
    const room = capacity * (1 + CAPACITY_SLACK) - this.loadBefore[cities.count];
    tour.undo();
    this.one = kind < TOUR_SHARE ? -1 : random.below(items.count);
    this.other = -1;
    if (this.one >= 0 && (this.change(items.weight, this.one) > room || random.float() < 0.5)) {
      for (let draws = 0; draws < 4 && (this.other < 0 || picked[this.other] === picked[this.one]); draws++)
        this.other = (this.one + 1 + random.below(items.count - 1)) % items.count;
      if (this.other === this.one) return false;
    }
    if (this.change(items.weight, this.one) + this.change(items.weight, this.other) > room) return false;
    if (kind < TOUR_SHARE + JOINT_SHARE)
      tour.draw(this.one < 0 ? random.below(cities.count) : this.cityOf(this.one));
    return tour.moved || this.one >= 0;
  }

  trialProfit(): number {
    const { profit } = this.instance.items;
    return this.profit + this.change(profit, this.one) + this.change(profit, this.other);
  }

  /** A lower bound on `trialTime` in O(1): on a fixed tour the time is convex in the weights. */
  leastTrialTime(): number {
    if (this.tour.moved) return 0;
    return this.timeBefore[this.instance.cities.count] + this.delayBy(this.one) + this.delayBy(this.other);
  }

  trialTime(): number {
    const { instance, weightAt, timeBefore, one, other } = this;
    const { trial, positionOf } = this.tour;
    const { count } = instance.cities;
    const nu = slowdown(instance);
    const oneCity = this.cityOf(one);
    const otherCity = this.cityOf(other);
    const oneWeight = this.change(instance.items.weight, one);
    const otherWeight = this.change(instance.items.weight, other);
    const from = Math.min(
      this.tour.from - 1,
      one < 0 ? count : positionOf[oneCity],
      other < 0 ? count : positionOf[otherCity],
    );
    const to = one < 0 ? this.tour.to + 1 : count;
    let load = this.loadBefore[from];
    let time = timeBefore[from];
    for (let k = from; k < to; k++) {
      const city = trial[k];
      load += weightAt[city] + (city === oneCity ? oneWeight : 0) + (city === otherCity ? otherWeight : 0);
      time += this.distances.between(city, trial[k + 1]) / (instance.maxSpeed - nu * load);
    }
    return time + (timeBefore[count] - timeBefore[to]);
  }

  /** A copy of the solution with the move, whose `trialTime` is `time`. */
  trialSolution(time: number): FrontSolution {
    const picked = this.picked.slice();
    for (const item of [this.one, this.other]) if (item >= 0) picked[item] ^= 1;
    const tour = (this.tour.moved ? null : this.shared) ?? this.tour.trial.slice(0, -1);
    if (!this.tour.moved) this.shared = tour;
    return { time, profit: this.trialProfit(), tour, picked };
  }

  commit(): void {
    this.profit = this.trialProfit();
    for (const item of [this.one, this.other]) {
      if (item < 0) continue;
      this.weightAt[this.cityOf(item)] += this.change(this.instance.items.weight, item);
      this.picked[item] ^= 1;
    }
    if (this.tour.moved) this.shared = null;
    this.tour.commit();
    this.sumAlongTour();
  }

  /** What flipping an item adds to the total of these weights or profits. */
  private change(values: Float64Array, item: number): number {
    return item < 0 ? 0 : (1 - 2 * this.picked[item]) * values[item];
  }

  private cityOf(item: number): number {
    return item < 0 ? 0 : this.instance.items.city[item];
  }

  private delayBy(item: number): number {
    return (
      this.change(this.instance.items.weight, item) * this.delay[this.tour.positionOf[this.cityOf(item)]]
    );
  }

  private sumAlongTour(): void {
    const { loadBefore, timeBefore, delay, instance } = this;
    const { cityAt } = this.tour;
    const nu = slowdown(instance);
    for (let k = 0; k < instance.cities.count; k++) {
      loadBefore[k + 1] = loadBefore[k] + this.weightAt[cityAt[k]];
      const pace = 1 / (instance.maxSpeed - nu * loadBefore[k + 1]);
      const time = pace * this.distances.between(cityAt[k], cityAt[k + 1]);
      timeBefore[k + 1] = timeBefore[k] + time;
      delay[k] = nu * pace * time;
    }
    for (let k = instance.cities.count - 1; k >= 0; k--) delay[k] += delay[k + 1];
  }
}
