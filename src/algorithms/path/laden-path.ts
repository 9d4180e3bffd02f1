import type { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import type { Solution } from '../../problem/solution.js';
import type { ItemTable } from '../pricing/item-table.js';

/** A path, and by position how many of its city's items are taken, in falling order of profit per weight. */
export interface CountedPath {
  readonly tour: Int32Array;
  readonly counts: Int32Array;
}

/** The most pieces and single cities in one trial. */
export const MAX_PIECES = 32;

/** The places of the six sums of one position: those of d/v³, d/v², d/v, d, d·v and d·v². */
const CURVE = 0;
const DELAY = 1;
const TIME = 2;
const LENGTH = 3;
const SPEED = 4;
const SQUARE = 5;
const SUMS = 6;

/**
 * A path with a packing, which values a change in constant time. A trial is put together from the path's start, some
 * pieces of it in either direction, single cities, and its end. Sums along the path give the time of each piece under
 * its new load.
 */
export class LadenPath {
  size = 0;
  readonly cityAt: Int32Array;
  /** By city: its position or −1, and how many of its items are taken. */
  readonly positionOf: Int32Array;
  readonly countOf: Int32Array;
  /** The trial's totals so far. */
  trialProfit = 0;
  trialWeight = 0;
  trialTime = 0;

  /** By position: the profit and the load on leaving it. */
  private readonly profitTo: Float64Array;
  private readonly loadTo: Float64Array;
  /** By position: the length of the edge into it, and the sums of d·vᵏ over the edges up to it, for k from −3 to 2. */
  private readonly edgeInto: Float64Array;
  private readonly sums: Float64Array;
  /** At `first[city] + city + count`: the profit and the weight of so many of a city's items. */
  private readonly profitOfFirst: Float64Array;
  private readonly weightOfFirst: Float64Array;
  private readonly slowdown: number;
  private readonly maxSpeed: number;
  /** Pairs of a first and a last position, or of a city's complement and its count. */
  private readonly pieces: Int32Array = new Int32Array(2 * MAX_PIECES);
  private readonly buffer: Int32Array;
  private pieceCount = 0;
  private keptTo = 0;
  private keptFrom = 0;
  private lastCity = 0;
  private isExact = false;
  private isEstimate = false;

  /** The table's groups are the cities. */
  constructor(
    private readonly instance: Instance,
    private readonly table: ItemTable,
    private readonly distances: Distances,
  ) {
    const { count } = instance.cities;
    this.cityAt = new Int32Array(count);
    this.positionOf = new Int32Array(count).fill(-1);
    this.countOf = new Int32Array(count);
    this.buffer = new Int32Array(count);
    this.profitTo = new Float64Array(count);
    this.loadTo = new Float64Array(count);
    this.edgeInto = new Float64Array(count);
    this.sums = new Float64Array(SUMS * count);
    this.slowdown = slowdown(instance);
    this.maxSpeed = instance.maxSpeed;
    this.profitOfFirst = runningSums(table.first, table.profit);
    this.weightOfFirst = runningSums(table.first, table.weight);
  }

  get profit(): number {
    return this.profitTo[this.size - 1];
  }

  get weight(): number {
    return this.loadTo[this.size - 1];
  }

  get time(): number {
    return this.sums[SUMS * (this.size - 1) + TIME];
  }

  /** The time that one more unit of weight costs if it is picked up at this position. */
  delayFrom(position: number): number {
    return this.slowdown * (this.sums[SUMS * (this.size - 1) + DELAY] - this.sums[SUMS * position + DELAY]);
  }

  /** The position that the thief last left when this share of his time has passed. Long edges are met most often. */
  positionAtShare(share: number): number {
    const time = share * this.time;
    let [low, high] = [0, this.size - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.sums[SUMS * middle + TIME] <= time) low = middle;
      else high = middle;
    }
    return low;
  }

  load({ tour, counts }: CountedPath): void {
    this.positionOf.fill(-1);
    this.cityAt.set(tour);
    this.size = tour.length;
    for (let k = 0; k < tour.length; k++) this.countOf[tour[k]] = counts[k];
    for (let k = 1; k < tour.length; k++) this.edgeInto[k] = this.distances.between(tour[k - 1], tour[k]);
    this.sumFrom(0);
  }

  copy(): CountedPath {
    const tour = this.cityAt.slice(0, this.size);
    return { tour, counts: tour.map((city) => this.countOf[city]) };
  }

  solution(): Solution {
    const { first, item } = this.table;
    const tour = this.cityAt.slice(0, this.size);
    const picked = new Uint8Array(this.instance.items.count);
    for (const city of tour) for (let k = 0; k < this.countOf[city]; k++) picked[item[first[city] + k]] = 1;
    return { tour, picked };
  }

  /** Begins a trial with the path up to this position, or with nothing for −1. */
  keepTo(position: number): void {
    const isEmpty = position < 0;
    this.keptTo = position;
    this.pieceCount = 0;
    this.isEstimate = false;
    this.lastCity = isEmpty ? 0 : this.cityAt[position];
    this.trialProfit = isEmpty ? 0 : this.profitTo[position];
    this.trialWeight = isEmpty ? 0 : this.loadTo[position];
    this.trialTime = isEmpty ? 0 : this.sums[SUMS * position + TIME];
  }

  /** Adds a city with so many of its items. */
  addCity(city: number, count: number): void {
    this.note(~city, count);
    const at = this.table.first[city] + city + count;
    this.trialTime += this.distances.between(this.lastCity, city) / this.speedUnder(this.trialWeight);
    this.trialProfit += this.profitOfFirst[at];
    this.trialWeight += this.weightOfFirst[at];
    this.lastCity = city;
  }

  /** Adds the positions from one to another, which may lie before it. */
  addPiece(from: number, to: number): void {
    this.note(from, to);
    this.travel(from, to);
  }

  /** Ends the trial with the path from this position, or with nothing for `size`. */
  keepFrom(position: number): void {
    this.keptFrom = position;
    if (position < this.size) this.travel(position, this.size - 1);
  }

  /** Replaces the estimated time of reversed pieces by the exact one. Returns false if there was none. */
  refine(): boolean {
    if (!this.isEstimate) return false;
    const { pieces, pieceCount } = this;
    this.isExact = true;
    this.keepTo(this.keptTo);
    for (let k = 0; k < pieceCount; k += 2) {
      if (pieces[k] < 0) this.addCity(~pieces[k], pieces[k + 1]);
      else this.addPiece(pieces[k], pieces[k + 1]);
    }
    this.keepFrom(this.keptFrom);
    this.isExact = false;
    return true;
  }

  /** Makes the trial the path. */
  commit(): void {
    const { pieces, buffer, cityAt, positionOf, edgeInto, keptFrom } = this;
    const start = this.keptTo + 1;
    let end = start;
    for (let k = 0; k < this.pieceCount; k += 2) {
      const from = pieces[k];
      const to = pieces[k + 1];
      if (from < 0) {
        buffer[end++] = ~from;
        this.countOf[~from] = to;
      } else if (from <= to) for (let at = from; at <= to; at++) buffer[end++] = cityAt[at];
      else for (let at = from; at >= to; at--) buffer[end++] = cityAt[at];
    }
    for (let at = start; at < keptFrom; at++) positionOf[cityAt[at]] = -1;
    if (end !== keptFrom) {
      cityAt.copyWithin(end, keptFrom, this.size);
      edgeInto.copyWithin(end, keptFrom, this.size);
      this.size += end - keptFrom;
    }
    for (let at = start; at < end; at++) cityAt[at] = buffer[at];
    for (let at = Math.max(1, start); at <= end && at < this.size; at++)
      edgeInto[at] = this.distances.between(cityAt[at - 1], cityAt[at]);
    this.sumFrom(start);
  }

  private note(first: number, second: number): void {
    this.pieces[this.pieceCount++] = first;
    this.pieces[this.pieceCount++] = second;
  }

  private speedUnder(load: number): number {
    return this.maxSpeed - this.slowdown * load;
  }

  /** No piece holds position 0. */
  private travel(from: number, to: number): void {
    const { loadTo, profitTo, sums, trialWeight } = this;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const speed = this.speedUnder(trialWeight);
    let time = this.distances.between(this.lastCity, this.cityAt[from]) / speed;
    const a = SUMS * low;
    const b = SUMS * high;
    if (from < to) {
      // Σ d/(v − x) = Σ d/v + x·Σ d/v² + x²·Σ d/v³ + …, continued as a geometric series.
      const x = this.slowdown * (trialWeight - loadTo[low - 1]);
      const delay = sums[b + DELAY] - sums[a + DELAY];
      time += sums[b + TIME] - sums[a + TIME];
      if (delay > 0)
        time += (x * delay * delay) / Math.max(0, delay - x * (sums[b + CURVE] - sums[a + CURVE]));
    } else if (from > to) this.addReversed(low, high);
    this.trialTime += time;
    this.trialProfit += profitTo[high] - profitTo[low - 1];
    this.trialWeight += loadTo[high] - loadTo[low - 1];
    this.lastCity = this.cityAt[to];
  }

  /** An edge that had the speed v gets `total` − v. The estimate is of second order around the mean speed. */
  private addReversed(low: number, high: number): void {
    const { sums, edgeInto, loadTo } = this;
    const total = this.speedUnder(this.trialWeight) + this.speedUnder(loadTo[high]);
    if (this.isExact) {
      let time = 0;
      for (let at = low; at < high; at++) time += edgeInto[at + 1] / (total - this.speedUnder(loadTo[at]));
      this.trialTime += time;
      return;
    }
    this.isEstimate = true;
    const a = SUMS * low;
    const b = SUMS * high;
    const length = sums[b + LENGTH] - sums[a + LENGTH];
    if (length === 0) return;
    const mean = (sums[b + SPEED] - sums[a + SPEED]) / length;
    const variance = (sums[b + SQUARE] - sums[a + SQUARE]) / length - mean * mean;
    const speed = total - mean;
    this.trialTime += (length / speed) * (1 + variance / (speed * speed));
  }

  private sumFrom(start: number): void {
    const { cityAt, positionOf, countOf, profitTo, loadTo, edgeInto, sums, size } = this;
    const { profitOfFirst, weightOfFirst, maxSpeed, slowdown } = this;
    const { first } = this.table;
    let profit = start > 0 ? profitTo[start - 1] : 0;
    let load = start > 0 ? loadTo[start - 1] : 0;
    const before = SUMS * Math.max(0, start - 1);
    let curve = sums[before + CURVE];
    let delay = sums[before + DELAY];
    let time = sums[before + TIME];
    let length = sums[before + LENGTH];
    let speeds = sums[before + SPEED];
    let squares = sums[before + SQUARE];
    for (let k = start, at = SUMS * start; k < size; k++, at += SUMS) {
      const speed = maxSpeed - slowdown * load;
      const pace = 1 / speed;
      const edge = edgeInto[k];
      sums[at + CURVE] = curve += edge * pace * pace * pace;
      sums[at + DELAY] = delay += edge * pace * pace;
      sums[at + TIME] = time += edge * pace;
      sums[at + LENGTH] = length += edge;
      sums[at + SPEED] = speeds += edge * speed;
      sums[at + SQUARE] = squares += edge * speed * speed;
      const city = cityAt[k];
      const taken = first[city] + city + countOf[city];
      positionOf[city] = k;
      profitTo[k] = profit += profitOfFirst[taken];
      loadTo[k] = load += weightOfFirst[taken];
    }
  }
}

/** For each group: 0, its first value, the sum of its first two, and so on. */
function runningSums(first: Int32Array, values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + first.length);
  for (let group = 0; group + 1 < first.length; group++) {
    for (let slot = first[group]; slot < first[group + 1]; slot++)
      sums[slot + group + 1] = sums[slot + group] + values[slot];
  }
  return sums;
}
