import type { PricedSearch } from '../../priced-search/priced-search.js';
import { SegmentSums } from './segment-sums.js';

/**
 * A repair later wins back much of what a new link adds, so links count less than they are long: by this share of
 * their length up to DISCOUNTED_EDGES mean edges.
 */
const DISCOUNT = 0.4;
const DISCOUNTED_EDGES = 2;

/**
 * A tour of fixed segments of cities, whose order and directions may change, with its value at fixed prices.
 * Segment s has the ends 2s and 2s + 1. Segment 0 begins at city 0 and stays first. Link k leads from the segment at
 * index k to the next one.
 */
export class SegmentTour {
  readonly count: number;
  /** By index, the end at which its segment is entered; end 0 is repeated at index `count`. */
  readonly entry: Int32Array;
  /** By segment, its index; and by end, its city. */
  readonly indexOf: Int32Array;
  readonly cityOf: Int32Array;
  /** By index, the tour position of its segment's first city. */
  readonly start: Int32Array;
  /** The discounted length of the link into each index; the link home is at both 0 and `count`. */
  readonly linkInto: Float64Array;
  /** By end, its city's index in the search's tour. */
  private readonly source: Int32Array;
  private readonly sums: SegmentSums;
  private readonly scratch: Int32Array;

  /** Cuts the search's tour after these rising indices, which end with its last. The search must not change afterwards. */
  constructor(
    private readonly search: PricedSearch,
    cuts: Int32Array,
  ) {
    const count = cuts.length;
    this.count = count;
    this.source = new Int32Array(2 * count).map((_, end) => end && cuts[(end - 1) >> 1] + (~end & 1));
    this.cityOf = this.source.map((index) => search.tour.cityAt[index]);
    this.entry = new Int32Array(count + 1).map((_, index) => 2 * (index % count));
    this.indexOf = new Int32Array(count);
    this.start = new Int32Array(count + 1);
    this.linkInto = new Float64Array(count + 1);
    this.scratch = new Int32Array(count);
    this.sums = new SegmentSums(search, this, this.source);
    this.refresh(0, count);
  }

  gain({ pieces, head, tail, turned }: Splice): number {
    const { sums, start, entry, linkInto } = this;
    const { cost, flatCost } = this.search.curves;
    let value = -sums.total();
    for (let k = 0, position = 0; k < pieces; k++) {
      const from = turned[k] ? tail[k] : head[k];
      const to = (turned[k] ? head[k] : tail[k]) + 1;
      value += sums.moved(from, to, turned[k], position);

      // The sums include the old link at the piece's tail, and no link's flat cost.
      position += start[to] - start[from];
      const next = k + 1 < pieces ? entry[head[k + 1]] ^ turned[k + 1] : 0;
      value += (cost[position - 1] - flatCost) * linkInto[turned[k] ? from : to] + flatCost * linkInto[to];
      value -= cost[position - 1] * this.link(entry[tail[k]] ^ turned[k] ^ 1, next);
    }
    return value;
  }

  rearrange({ pieces, head, tail, turned }: Splice): void {
    const { entry, scratch } = this;
    const from = tail[0] + 1;
    const keepsLast = tail[pieces - 1] === this.count - 1 && !turned[pieces - 1];
    let to = from;
    for (let k = 1; k < pieces - (keepsLast ? 1 : 0); k++) {
      const step = 1 - 2 * turned[k];
      for (let index = head[k]; index !== tail[k] + step; index += step)
        scratch[to++] = entry[index] ^ turned[k];
    }
    for (let index = from; index < to; index++) entry[index] = scratch[index];
    this.refresh(from - 1, Math.min(to + 1, this.count));
  }

  /** The tour of cities. */
  expand(): Int32Array {
    const { cityAt, count } = this.search.tour;
    const cities = new Int32Array(count);
    for (let index = 0; index < this.count; index++) {
      const end = this.entry[index];
      cities.set(cityAt.subarray(this.source[end & ~1], this.source[end | 1] + 1), this.start[index]);
      if (end & 1) cities.subarray(this.start[index], this.start[index + 1]).reverse();
    }
    return cities;
  }

  /** The cities at the links that the search's tour lacks. */
  relinked(): Int32Array {
    const cities: number[] = [];
    for (let index = 0; index < this.count; index++) {
      const from = this.cityOf[this.entry[index] ^ 1];
      const to = this.cityOf[this.entry[index + 1]];
      if (!this.search.tour.isCommitted(from, to)) cities.push(from, to);
    }
    return Int32Array.from(cities);
  }

  private link(one: number, other: number): number {
    const length = this.search.distances.between(this.cityOf[one], this.cityOf[other]);
    return length - DISCOUNT * Math.min(length, DISCOUNTED_EDGES * this.search.prices.meanEdge);
  }

  private refresh(from: number, to: number): void {
    const { entry, indexOf, start, source, linkInto } = this;
    for (let index = from; index < to; index++) {
      const end = entry[index];
      indexOf[end >> 1] = index;
      start[index + 1] = start[index] + source[end | 1] - source[end & ~1] + 1;
      linkInto[index + 1] = this.link(end ^ 1, entry[index + 1]);
    }
    linkInto[0] = linkInto[this.count];
    this.sums.update(from, to);
  }
}

const MAX_PIECES = 5;

/**
 * A move that cuts a loop out of a tour, opens it at one of its edges and puts it back in place of another edge.
 * Reversals, Or-opt moves and double bridges are all of this kind. It is held as the new tour's pieces, each from
 * index `head` to index `tail` of the old one. Edge k leads from index k to k + 1.
 */
export class Splice {
  pieces = 0;
  readonly head: Int32Array = new Int32Array(MAX_PIECES);
  readonly tail: Int32Array = new Int32Array(MAX_PIECES);
  /** 1 for a piece that runs against its old direction. */
  readonly turned: Uint8Array = new Uint8Array(MAX_PIECES);

  /**
   * The loop lies between the edges `before` and `after` of a tour of `count` indices. An `opening` at `after` keeps
   * it in one piece, and a `target` at `before` puts it back where it was. `turned` is 0 or 1.
   */
  set(count: number, before: number, after: number, opening: number, target: number, turned: number): void {
    this.pieces = 0;
    this.add(0, Math.min(before, target), 0);
    this.add(after + 1, target, 0);
    this.add(turned ? before + 1 : opening + 1, turned ? opening : after, turned);
    this.add(turned ? opening + 1 : before + 1, turned ? after : opening, turned);
    this.add(target + 1, before, 0);
    this.add(Math.max(after, target) + 1, count - 1, 0);
  }

  private add(from: number, to: number, turned: number): void {
    if (from > to) return;
    this.head[this.pieces] = turned ? to : from;
    this.tail[this.pieces] = turned ? from : to;
    this.turned[this.pieces++] = turned;
  }
}
