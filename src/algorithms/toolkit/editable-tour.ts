import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import { MIN_CITIES_TO_KICK } from '../tour/double-bridge.js';
import { PIECES_BEFORE_SEARCH, type SequentialExchange } from '../tour/sequential-exchange.js';
import type { SplicedTour } from '../tour/spliced-tour.js';
import { descend, repair } from '../tour/tour-search.js';
import { copyTour, requireIndex } from './arguments.js';

const NO_CUTS = new Int32Array(0);

/**
 * A tour from city 0 whose changes are pending until `keep` or `undo`. Positions count from 0, and always mean the tour
 * with its pending changes.
 */
export abstract class EditableTour {
  private readonly tour: SplicedTour;
  /** The gain of the pending changes: of those that are committed, and of the tentative ones on top. */
  private committedGain = 0;
  private tentativeGain = 0;
  /** The tour as last kept, once pending changes had to be committed. Until then, rolling back restores it. */
  private backup: Int32Array | null = null;

  protected constructor(
    protected readonly instance: Instance,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly exchange: SequentialExchange,
  ) {
    this.tour = exchange.tour;
  }

  /** Replaces the tour, and forgets the pending changes. */
  load(cities: ArrayLike<number>): void {
    this.tour.load(copyTour('tour.load', this.instance, cities));
    this.clearPending();
    this.onLoad();
  }

  /** A copy of the cities in their order. */
  toArray(): Int32Array {
    const { count, pieces, order, head, tail, step, cityAt } = this.tour;
    const cities = new Int32Array(count);
    for (let rank = 0, position = 0; rank < pieces; rank++) {
      const piece = order[rank];
      for (let index = head[piece]; index !== tail[piece] + step[piece]; index += step[piece])
        cities[position++] = cityAt[index];
    }
    return cities;
  }

  /** The position after the last is the return to city 0. */
  cityAt(position: number): number {
    const { count, pieces, order, head, tail, step, cityAt } = this.tour;
    requireIndex('tour.cityAt', 'the position', position, 0, count);
    for (let rank = 0, offset = position; rank < pieces; rank++) {
      const piece = order[rank];
      const size = Math.abs(tail[piece] - head[piece]) + 1;
      if (offset < size) return cityAt[head[piece] + offset * step[piece]];
      offset -= size;
    }
    return 0;
  }

  positionOf(city: number): number {
    const { count, order, head, tail, step, indexOf } = this.tour;
    requireIndex('tour.positionOf', 'the city', city, 0, count - 1);
    for (let rank = 0, position = 0; ; rank++) {
      const piece = order[rank];
      const size = Math.abs(tail[piece] - head[piece]) + 1;
      const offset = (indexOf[city] - head[piece]) * step[piece];
      if (offset >= 0 && offset < size) return position + offset;
      position += size;
    }
  }

  /** Reverses the cities at the positions `from` to `to`, both included. */
  twoOpt(from: number, to: number): void {
    this.requireSegment('tour.twoOpt', from, to);
    this.reverse(from, to);
  }

  /** Moves the cities at the positions `from` to `to` to just behind the city that is now at position `after`. */
  orOpt(from: number, to: number, after: number, reversed = false): void {
    this.requireSegment('tour.orOpt', from, to);
    requireIndex('tour.orOpt', 'after', after, 0, this.tour.count - 1);
    if (after >= from && after <= to)
      throw new InputError(
        `tour.orOpt: after must lie outside the moved positions ${from} to ${to}, but is ${after}.`,
      );
    // The segment and the cities that it passes are reversed together, and then each part by itself.
    const size = to - from + 1;
    const first = after > to ? after - size + 1 : after + 1;
    this.reverse(Math.min(from, first), Math.max(to, after));
    if (after > to) this.reverse(from, first - 1);
    else this.reverse(first + size, to);
    if (!reversed) this.reverse(first, first + size - 1);
  }

  /** A random double bridge among nearby cities. A tour of fewer than 8 cities gets a random 2-opt move instead. */
  kick(): void {
    const { tour, random } = this;
    if (tour.count < MIN_CITIES_TO_KICK) {
      if (tour.count < 3) return;
      const from = 1 + random.below(tour.count - 2);
      this.reverse(from, from + 1 + random.below(tour.count - 1 - from));
      return;
    }
    if (tour.pieces > 1) this.commitPending();
    this.tentativeGain = this.applyKick();
    for (const cut of this.cuts()) {
      this.exchange.queue.push(tour.cityAt[cut]);
      this.exchange.queue.push(tour.cityAt[cut + 1]);
    }
  }

  /** Makes improving Lin-Kernighan moves from the new edges of the pending changes. It takes microseconds. */
  repair(): void {
    this.tentativeGain += repair(this.exchange, NO_CUTS, this.backup === null);
  }

  /** Makes improving Lin-Kernighan moves from every city, until it finds none or the run's time is up. */
  linKernighan(): void {
    this.commitPending();
    this.exchange.queue.pushAll(this.tour.toArray());
    this.committedGain += descend(this.exchange, this.budget.subBudget(), () => this.onCommit());
  }

  /** What the pending changes gain. It is negative for a loss. */
  gain(): number {
    return this.committedGain + (this.tour.pieces > 1 ? this.tentativeGain : 0);
  }

  keep(): void {
    this.onKeep(this.gain());
    if (this.tour.pieces > 1) {
      this.tour.commit();
      this.onCommit();
    }
    this.clearPending();
  }

  undo(): void {
    if (this.backup) {
      this.tour.load(this.backup);
      this.onRestore();
    } else if (this.tour.pieces > 1) {
      this.tour.rollBack();
    }
    this.clearPending();
  }

  /** Kicks the committed tour, and returns the gain. */
  protected abstract applyKick(): number;
  /** The committed indices after which the last kick cut the tour. */
  protected abstract cuts(): Int32Array;
  /** The gain of the tentative tour over the committed one, given the gain before a move and the length that it saved. */
  protected abstract gainAfterMove(before: number, saved: number): number;
  protected abstract onLoad(): void;
  protected onCommit(): void {}
  protected onKeep(_gain: number): void {}
  protected onRestore(): void {}

  protected hasPendingChanges(): boolean {
    return this.tour.pieces > 1 || this.backup !== null;
  }

  private requireSegment(where: string, from: number, to: number): void {
    requireIndex(where, 'from', from, 1, this.tour.count - 1);
    requireIndex(where, 'to', to, from, this.tour.count - 1);
  }

  private reverse(from: number, to: number): void {
    if (from >= to) return;
    const { tour, exchange } = this;
    if (tour.pieces >= PIECES_BEFORE_SEARCH) this.commitPending();
    const a = this.cityAt(from - 1);
    const b = tour.beside(a, 1);
    const c = this.cityAt(to);
    const d = tour.beside(c, 1);
    tour.flip(a, b, c, d);
    tour.settle();
    const { distances, queue } = exchange;
    const saved =
      distances.between(a, b) + distances.between(c, d) - distances.between(a, c) - distances.between(b, d);
    this.tentativeGain = this.gainAfterMove(this.tentativeGain, saved);
    queue.push(a);
    queue.push(b);
    queue.push(c);
    queue.push(d);
  }

  private commitPending(): void {
    this.backup ??= this.tour.toArray();
    this.committedGain = this.gain();
    this.tentativeGain = 0;
    this.tour.commit();
    this.onCommit();
  }

  private clearPending(): void {
    this.committedGain = 0;
    this.tentativeGain = 0;
    this.backup = null;
    this.exchange.queue.clear();
  }
}
