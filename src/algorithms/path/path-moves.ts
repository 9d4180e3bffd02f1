import type { ItemTable } from '../pricing/item-table.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import { type LadenPath, MAX_PIECES } from './laden-path.js';

/** What a unit of time and a unit of capacity are worth at the moment. */
export interface Prices {
  ofTime: number;
  ofCapacity: number;
}

/** Of 1000 draws, so many change one city, cut long edges, insert a chain of cities or reverse. The rest move a segment. */
const OF_CITY = 450;
/** On a path of more than LONG_PATH cities the order matters most, so up to this many fewer change one city. */
const SPARED_DRAWS = 280;
const LONG_PATH = 150;
const OF_LONG_EDGES = 50;
const OF_CHAIN = 4;
const OF_REVERSAL = 200;
/** A move joins a city to one of this many visited cities nearest to it, in NEAR of 1024 draws. */
const RANKS = 8;
const NEAR = 970;

/** Draws random changes of a path, and leaves each as its trial. A city that is moved takes the items that the prices suggest. */
export class PathMoves {
  /** Whether the last move changes only the items of one city. */
  keepsPath = false;
  /** By city: the number of the last chain that it was in. */
  private readonly inChain: Int32Array;
  private chains = 0;

  constructor(
    private readonly path: LadenPath,
    private readonly table: ItemTable,
    private readonly neighbours: Neighbours,
    private readonly prices: Prices,
    private readonly random: Random,
    /** 1 where no detour is a short cut, so that a city is of no use without an item. Otherwise 0. */
    private readonly minCount: number,
  ) {
    this.inChain = new Int32Array(neighbours.count);
  }

  /** False if the draw gave no move. */
  draw(): boolean {
    const { path, random } = this;
    let kind = random.below(1000);
    this.keepsPath = false;
    const { count } = this.neighbours;
    const ofCity = path.size > LONG_PATH ? OF_CITY - (((SPARED_DRAWS * path.size) / count) | 0) : OF_CITY;
    if (kind < ofCity) return this.changeCity(random.below(count), kind % 20);
    kind -= ofCity;
    if (kind < OF_CHAIN) return this.insertChain(random.below(count));
    if (path.size < 4) return false;
    if (kind < OF_CHAIN + OF_LONG_EDGES) return this.cutLongEdges();
    const position = random.below(path.size);
    return kind < OF_CHAIN + OF_LONG_EDGES + OF_REVERSAL
      ? this.reverse(position)
      : this.moveSegment(position);
  }

  /** `kind` is from 0 to 19. */
  private changeCity(city: number, kind: number): boolean {
    const position = this.path.positionOf[city];
    if (position < 0) return this.insert(city, kind < 8);
    if (kind < 6) return this.repack(position);
    if (kind < 9) return this.trade(position);
    return kind < 12 ? this.remove(position, position) : this.relocate(position);
  }

  /** Visits a city, perhaps in place of another or of one of its items. That is a near city, or any. */
  private insert(city: number, replaces: boolean): boolean {
    const { path, random } = this;
    if (this.minCount > 0 && 2 * this.bestRatio(city) <= this.prices.ofCapacity) return false;
    const near = this.nearPosition(city);
    const after = this.edgeBeside(near);
    const suggested = this.countAt(city, after);
    // Where the knapsack is full, the price of capacity may still be too low to tell.
    const count = suggested > 1 && random.below(4) === 0 ? 1 + random.below(suggested) : suggested;
    if (replaces && path.size > 2) {
      const other = random.below(2) === 0 ? near : 1 + random.below(path.size - 2);
      if (!this.isInner(other)) return false;
      const kept = random.below(2) === 0 ? path.countOf[path.cityAt[other]] - count : 0;
      return this.exchange(other, kept, city, count, after, after + 1);
    }
    path.keepTo(after);
    path.addCity(city, count);
    path.keepFrom(after + 1);
    return true;
  }

  /** Visits a group of cities, each the nearest to the last that is worth a visit. One alone may not repay the detour. */
  private insertChain(start: number): boolean {
    const { path, random, inChain } = this;
    const { count } = this.neighbours;
    if (path.positionOf[start] >= 0) return false;
    const after =
      random.below(2) === 0
        ? this.edgeBeside(this.nearPosition(start))
        : path.positionAtShare(random.float());
    const price = this.priceAfter(after);
    const mark = ++this.chains;
    path.keepTo(after);
    let left = 2 + random.below(Math.min(MAX_PIECES - 2, count >> 3));
    for (let city = start; city >= 0 && left > 0; left--) {
      inChain[city] = mark;
      path.addCity(city, this.countAt(city, after));
      city = this.nextInChain(city, price);
    }
    path.keepFrom(after + 1);
    return true;
  }

  private nextInChain(city: number, price: number): number {
    const { first, to } = this.neighbours;
    for (let edge = first[city]; edge < first[city + 1]; edge++) {
      const next = to[edge];
      if (
        this.path.positionOf[next] < 0 &&
        this.inChain[next] !== this.chains &&
        this.bestRatio(next) > price
      )
        return next;
    }
    return -1;
  }

  private bestRatio(city: number): number {
    const { first, ratio } = this.table;
    return first[city] < first[city + 1] ? ratio[first[city]] : 0;
  }

  private priceAfter(position: number): number {
    return this.prices.ofCapacity + this.prices.ofTime * this.path.delayFrom(position);
  }

  private relocate(position: number): boolean {
    if (!this.isInner(position)) return false;
    const city = this.path.cityAt[position];
    const after = this.edgeBeside(this.nearPosition(city));
    if (after === position || after === position - 1) return false;
    return this.exchange(position, 0, city, this.countAt(city, after), after, after + 1);
  }

  /** Takes one item more in a city, and one less in any other. */
  private trade(position: number): boolean {
    const { path, table } = this;
    const city = path.cityAt[position];
    const count = path.countOf[city] + 1;
    const other = this.random.below(path.size);
    if (other === position || !this.isInner(other) || count > table.first[city + 1] - table.first[city])
      return false;
    const kept = path.countOf[path.cityAt[other]] - 1;
    this.keepsPath = kept > 0;
    return this.exchange(other, kept, city, count, position - 1, position + 1);
  }

  /**
   * Puts a city with `count` items between the positions `before` and `next`. The city at the position `other` keeps
   * `kept` items, and is left out if that is none.
   */
  private exchange(
    other: number,
    kept: number,
    city: number,
    count: number,
    before: number,
    next: number,
  ): boolean {
    const { path } = this;
    if (before < other) {
      path.keepTo(before);
      path.addCity(city, count);
      if (next < other) path.addPiece(next, other - 1);
      if (kept > 0) path.addCity(path.cityAt[other], kept);
      path.keepFrom(other + 1);
    } else {
      path.keepTo(other - 1);
      if (kept > 0) path.addCity(path.cityAt[other], kept);
      if (before > other) path.addPiece(other + 1, before);
      path.addCity(city, count);
      path.keepFrom(next);
    }
    return true;
  }

  private remove(from: number, to: number): boolean {
    if (!this.isInner(from) || !this.isInner(to)) return false;
    this.path.keepTo(from - 1);
    this.path.keepFrom(to + 1);
    return true;
  }

  /** Takes one item more or less in a city. */
  private repack(position: number): boolean {
    const { path, table } = this;
    const city = path.cityAt[position];
    const count = path.countOf[city] + 2 * this.random.below(2) - 1;
    if (count < (this.isInner(position) ? this.minCount : 0)) return this.remove(position, position);
    if (count > table.first[city + 1] - table.first[city]) return false;
    this.keepsPath = true;
    path.keepTo(position - 1);
    path.addCity(city, count);
    path.keepFrom(position + 1);
    return true;
  }

  /** 2-opt, which joins a city to a near one. */
  private reverse(position: number): boolean {
    const near = this.nearPosition(this.path.cityAt[position]);
    const shift = this.random.below(2);
    return this.reverseFrom(Math.min(position, near) + shift, Math.max(position, near) + shift - 1);
  }

  private reverseFrom(from: number, to: number): boolean {
    if (from >= to || !this.isInner(from) || !this.isInner(to)) return false;
    this.path.keepTo(from - 1);
    this.path.addPiece(to, from);
    this.path.keepFrom(to + 1);
    return true;
  }

  /** Or-opt. The segment is short, or lies between two near cities. One of its ends goes beside a city near it. */
  private moveSegment(position: number): boolean {
    const { path, random } = this;
    const kind = random.below(5);
    const other = kind < 2 ? position + 3 + kind : this.nearPosition(path.cityAt[position]);
    const from = Math.min(position, other) + 1;
    const to = Math.max(position, other) - 1;
    if (from > to || !this.isInner(to)) return false;
    const choice = random.below(32);
    if (choice === 0) return this.remove(from, to);
    const joinsFirst = (choice & 1) === 0;
    const near = this.nearPosition(path.cityAt[joinsFirst ? from : to]);
    const after = this.edgeBeside(near);
    return this.place(from, to, after, joinsFirst !== (after === near));
  }

  private place(from: number, to: number, after: number, reversed: boolean): boolean {
    const { path } = this;
    if (after >= from - 1 && after <= to) return false;
    path.keepTo(Math.min(after, from - 1));
    if (after > to) path.addPiece(to + 1, after);
    path.addPiece(reversed ? to : from, reversed ? from : to);
    if (after < from) path.addPiece(after + 1, from - 1);
    path.keepFrom(Math.max(after, to) + 1);
    return true;
  }

  /** Reverses, moves or leaves out what lies between two edges, which are drawn by their time. This reorders clusters. */
  private cutLongEdges(): boolean {
    const { path, random } = this;
    const one = path.positionAtShare(random.float());
    const other = path.positionAtShare(random.float());
    const from = Math.min(one, other) + 1;
    const to = Math.max(one, other);
    if (from > to) return false;
    const kind = random.below(8);
    if (kind === 0) return this.remove(from, to);
    if (kind < 3) return this.reverseFrom(from, to);
    return this.place(from, to, path.positionAtShare(random.float()), kind < 5);
  }

  /** The position of one of the visited cities that are nearest to this one. Now and then it is any position. */
  private nearPosition(city: number): number {
    const { first, to } = this.neighbours;
    const { positionOf } = this.path;
    const draw = this.random.below(1024);
    if (draw < NEAR) {
      let rank = (RANKS * draw * draw) >> 20;
      for (let edge = first[city], end = first[city + 1]; edge < end; edge++) {
        const position = positionOf[to[edge]];
        if (position >= 0 && rank-- === 0) return position;
      }
    }
    return this.random.below(this.path.size);
  }

  /** The start of the edge into a position or out of it. */
  private edgeBeside(position: number): number {
    return Math.max(0, Math.min(this.path.size - 2, position - this.random.below(2)));
  }

  /** How many of a city's items are worth the price of their weight after this position. */
  private countAt(city: number, position: number): number {
    const { first, ratio } = this.table;
    const price = this.priceAfter(position);
    const items = first[city + 1] - first[city];
    let count = Math.min(items, this.minCount);
    while (count < items && ratio[first[city] + count] > price) count++;
    return count;
  }

  private isInner(position: number): boolean {
    return position > 0 && position < this.path.size - 1;
  }
}
