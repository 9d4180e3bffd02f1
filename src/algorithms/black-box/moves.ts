import type { Instance } from '../../problem/instance.js';
import type { ProblemInfo } from '../../problem/problem.js';
import type { Solution } from '../../problem/solution.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';

/** A packing move gives up after looking for so many items to drop. */
const MAX_DROPS = 6;

/**
 * A solution and one random move on it, which is first drawn, then tried, and then kept or undone. Drawing costs
 * O(1), so a search may look at many moves for each that it has scored.
 */
export class RandomMoves {
  /** Of the tour move that was drawn: by how much it lengthens the tour. */
  extraLength = 0;
  /** Of the packing move that was drawn: the items that it flips. */
  readonly flips: number[] = [];
  readonly picked: Uint8Array;
  /** Every city, the skipped ones too, so that each has a place to come back to. */
  private order: Int32Array;
  private trial: Int32Array;
  private readonly position: Int32Array;
  private readonly skipped: Uint8Array;
  private readonly capacity: number;
  private weight = 0;
  /** A tour move takes the positions `from` to `to`, and puts them behind `after`, reversed or not. */
  private readonly segment = { from: 0, to: 0, after: 0, reversed: false };
  private movesSegment = false;
  /** The city that the move visits or skips, or −1. */
  private toggled = -1;

  constructor(
    private readonly instance: Instance,
    private readonly problem: ProblemInfo,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    const { count } = instance.cities;
    this.order = new Int32Array(count);
    this.trial = new Int32Array(count);
    this.position = new Int32Array(count);
    this.skipped = new Uint8Array(count);
    this.picked = new Uint8Array(instance.items.count);
    this.capacity = problem.ignoresCapacity ? Number.POSITIVE_INFINITY : instance.capacity;
  }

  load({ tour, picked }: Solution): void {
    this.skipped.fill(1);
    for (const city of tour) this.skipped[city] = 0;
    const order = [...tour];
    for (const [city, isSkipped] of this.skipped.entries()) {
      if (isSkipped) order.splice(order.indexOf(this.neighbourOf(city)) + 1 || order.length, 0, city);
    }
    this.order.set(order);
    for (const [k, city] of order.entries()) this.position[city] = k;
    this.picked.set(picked);
    this.weight = this.instance.items.weight.reduce((sum, weight, item) => sum + weight * picked[item], 0);
  }

  /** Draws a 2-opt or or-opt move that links two neighbours or, if `isFar`, any two cities. False if it is void. */
  drawTourMove(isFar = false): boolean {
    const { order, position, random, segment } = this;
    const count = order.length;
    this.clear();
    if (count < 3) return false;
    const here = 1 + random.below(count - 1);
    const isBehind = random.below(2) === 1;
    const linked = isFar ? random.below(count) : position[this.neighbourOf(order[here])];
    // The first city is at both ends of the tour.
    const there = linked === 0 && !isBehind ? count : linked;
    const kind = random.below(8);
    if (kind < 3) {
      segment.from = Math.min(here, there) + Number(isBehind);
      segment.to = Math.max(here, there) - Number(!isBehind);
      segment.after = segment.from - 1;
      segment.reversed = true;
      if (segment.from >= segment.to) return false;
    } else {
      // A long segment ends where a short edge closes the gap that it leaves.
      const step = random.below(2) ? 1 : -1;
      const outside = order[(here - step) % count];
      const end = kind < 6 ? here + step * random.below(3) : position[this.neighbourOf(outside)] - step;
      if (end < 1 || end >= count || (end - here) * step < 0) return false;
      segment.from = Math.min(here, end);
      segment.to = Math.max(here, end);
      segment.after = isBehind ? there : there - 1;
      segment.reversed = isBehind !== step > 0;
      if (segment.after >= segment.from - 1 && segment.after <= segment.to) return false;
    }
    this.movesSegment = true;
    this.extraLength = this.lengthChange();
    return true;
  }

  /** Draws a flip of this item. To make room, and with `swaps` in any case, it drops what `chooseDrop` names. */
  drawPackingMove(item: number, swaps: boolean, chooseDrop: () => number): boolean {
    const { weight, city } = this.instance.items;
    this.clear();
    this.flips.push(item);
    if (this.picked[item]) return true;
    if (this.skipped[city[item]]) this.toggled = city[item];
    let load = this.weight + weight[item];
    for (let tries = 0; load > this.capacity || (swaps && this.flips.length === 1); tries++) {
      if (tries === MAX_DROPS) return false;
      const dropped = chooseDrop();
      if (dropped < 0 || this.flips.includes(dropped)) continue;
      this.flips.push(dropped);
      load -= weight[dropped];
    }
    return true;
  }

  /** Draws a city to skip, with its items, or to visit again. */
  drawCityMove(): boolean {
    const { cities, items } = this.instance;
    this.clear();
    if (cities.count < 2) return false;
    this.toggled = 1 + this.random.below(cities.count - 1);
    for (let item = 0; item < items.count; item++)
      if (this.picked[item] && items.city[item] === this.toggled) this.flips.push(item);
    return true;
  }

  /** Makes the move that was drawn. The solution shares its arrays with this object. */
  try(): Solution {
    this.toggle();
    if (this.movesSegment) this.writeTrial();
    const order = this.movesSegment ? this.trial : this.order;
    const tour = this.problem.skipsCities ? order.filter((city) => !this.skipped[city]) : order;
    return { tour, picked: this.picked };
  }

  keep(): void {
    const { weight } = this.instance.items;
    for (const item of this.flips) this.weight += this.picked[item] ? weight[item] : -weight[item];
    if (!this.movesSegment) return;
    [this.order, this.trial] = [this.trial, this.order];
    for (let k = 0; k < this.order.length; k++) this.position[this.order[k]] = k;
  }

  undo(): void {
    this.toggle();
  }

  /** Draws the move that changes nothing. */
  clear(): void {
    this.flips.length = 0;
    this.movesSegment = false;
    this.toggled = -1;
    this.extraLength = 0;
  }

  private toggle(): void {
    for (const item of this.flips) this.picked[item] ^= 1;
    if (this.toggled >= 0) this.skipped[this.toggled] ^= 1;
  }

  private neighbourOf(city: number): number {
    const { first, to } = this.neighbours;
    return to[first[city] + this.random.below(first[city + 1] - first[city])];
  }

  private lengthChange(): number {
    const { order } = this;
    const { from, to, after, reversed } = this.segment;
    const between = (a: number, b: number): number =>
      this.neighbours.distances.between(order[a % order.length], order[b % order.length]);
    const [head, tail] = reversed ? [to, from] : [from, to];
    const cut = between(from - 1, from) + between(to, to + 1);
    if (after === from - 1) return between(after, head) + between(tail, to + 1) - cut;
    const inserted = between(after, head) + between(tail, after + 1) - between(after, after + 1);
    return inserted + between(from - 1, to + 1) - cut;
  }

  private writeTrial(): void {
    const { order, trial } = this;
    const { from, to, after, reversed } = this.segment;
    const size = to - from + 1;
    const start = after < from ? after + 1 : after + 1 - size;
    trial.set(order);
    if (after < from) trial.copyWithin(start + size, start, from);
    else trial.copyWithin(from, to + 1, after + 1);
    for (let k = 0; k < size; k++) trial[start + k] = order[reversed ? to - k : from + k];
  }
}
