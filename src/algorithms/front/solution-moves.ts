import { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import { loadOf } from '../../problem/solution.js';
import { CAPACITY_SLACK } from '../pricing/item-table.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { FrontSolution } from './archive.js';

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
  minTrialTime(): number {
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

/** The share of moves that take a city next to one of its neighbours, and not just anywhere. */
const NEAR_SHARE = 0.85;
const REVERSAL_SHARE = 0.3;

/** A tour with one tentative move: a reversal, or a shift of a few cities. City 0 is at both of its ends. */
class TourMoves {
  /** The tour without the move, and each city's position in it. */
  readonly cityAt: Int32Array;
  readonly positionOf: Int32Array;
  /** The tour with the move, which rewrites the positions `from` to `to`. Without a move, `from` is above `to`. */
  readonly trial: Int32Array;
  from = 0;
  to = 0;

  constructor(
    private readonly count: number,
    private readonly neighbours: Neighbours | null,
    private readonly random: Random,
  ) {
    this.cityAt = new Int32Array(count + 1);
    this.positionOf = new Int32Array(count);
    this.trial = new Int32Array(count + 1);
  }

  get moved(): boolean {
    return this.from <= this.to;
  }

  load(tour: Int32Array): void {
    this.trial.set(tour);
    this.from = 1;
    this.to = this.count - 1;
    this.commit();
  }

  commit(): void {
    for (let k = this.from; k <= this.to; k++) {
      this.cityAt[k] = this.trial[k];
      this.positionOf[this.trial[k]] = k;
    }
    this.undo();
  }

  undo(): void {
    for (let k = this.from; k <= this.to; k++) this.trial[k] = this.cityAt[k];
    this.from = this.count;
    this.to = 0;
  }

  /** Moves a city, with some or all of those between, to just before or after another. It may come to nothing. */
  draw(city: number): void {
    const { cityAt, trial, random, count } = this;
    const start = this.positionOf[city];
    const target = this.drawTarget(city);
    const step = Math.sign(target - start);
    const end = Math.max(1, Math.min(count - 1, target - step * random.below(2)));
    const size = step * (end - start) + 1;
    if (city === 0 || size < 2) return;
    const carried =
      random.float() < REVERSAL_SHARE
        ? size
        : Math.min(size - 1, Math.floor(Math.min(size, 8) ** random.float()));
    const turned = carried === size || random.float() < 0.5;
    for (let k = carried; k < size; k++) trial[start + step * (k - carried)] = cityAt[start + step * k];
    for (let k = 0; k < carried; k++)
      trial[end - step * (turned ? k : carried - 1 - k)] = cityAt[start + step * k];
    this.from = Math.min(start, end);
    this.to = Math.max(start, end);
  }

  /** A position from 0 to n, mostly that of a neighbour or of a neighbour's neighbour. */
  private drawTarget(city: number): number {
    const { neighbours, random, count } = this;
    if (!neighbours || random.float() >= NEAR_SHARE) return random.below(count + 1);
    const { first, to } = neighbours;
    let near = city;
    for (let steps = 1 + random.below(2); steps > 0; steps--)
      near = to[first[near] + random.below(first[near + 1] - first[near])];
    return near === 0 ? count * random.below(2) : this.positionOf[near];
  }
}
