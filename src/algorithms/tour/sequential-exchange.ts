import type { Distances } from '../../problem/distances.js';
import type { Neighbours } from './neighbours.js';
import { MAX_PIECES, type SplicedTour } from './spliced-tour.js';

export interface SearchShape {
  /** How many choices of t3 are tried in the first exchanges; the later ones try one. */
  readonly breadth: readonly number[];
  /** The most exchanges in one move, up to MAX_DEPTH. */
  readonly depth: number;
  /** Whether the first exchange also tries the other t4. */
  readonly alternate: boolean;
  /** Whether a move may neither remove an edge that it added nor add one that it removed. */
  readonly disjoint: boolean;
}

/** Lets the search, which is steered by length, improve another objective. */
export interface MoveObjective {
  /** A tour that is longer than the last one kept by more than this is not valued. */
  readonly maxDetour: number;
  /** What the tentative tour gains over the last one kept. */
  gain(): number;
  /** The tentative tour, with this gain, is kept. */
  keep(gain: number): void;
}

export const MAX_DEPTH = 50;
export const MAX_BREADTH = 20;
/** A search may start only on a tour of at most this many pieces. */
export const PIECES_BEFORE_SEARCH: number = MAX_PIECES - MAX_DEPTH - 10;

/** Gains below this are rounding error. */
const MIN_GAIN = 1e-7;

/** Procedure 7 of the thesis, Lin and Kernighan's search for an improving k-opt move, with backtracking. */
export class SequentialExchange {
  /** The ends of the edges that a move changed are put here. */
  readonly queue: CityQueue;
  readonly distances: Distances;
  private readonly breadth: Int32Array = new Int32Array(MAX_DEPTH + 3).fill(1);
  private readonly depth: number;
  private readonly alternate: boolean;
  private readonly disjoint: boolean;

  /** The cities t1, t2, t3, … of Lin and Kernighan's notation: the move removes the edges (t1, t2), (t3, t4), … and adds (t2, t3), (t4, t5), … */
  private readonly t: Int32Array = new Int32Array(2 * MAX_DEPTH + 10);
  /** How often each city appears in `t`. */
  private readonly uses: Uint8Array;
  /** For each level, its best choices of t3 and t4, and what each adds to the gain. */
  private readonly choiceT3: Int32Array = new Int32Array((MAX_DEPTH + 3) * MAX_BREADTH);
  private readonly choiceT4: Int32Array = new Int32Array((MAX_DEPTH + 3) * MAX_BREADTH);
  private readonly choiceGain: Float64Array = new Float64Array((MAX_DEPTH + 3) * MAX_BREADTH);
  /** The total gain before each level, without the closing edge. As an argument, V8 would allocate each number. */
  private readonly gainAt: Float64Array = new Float64Array(MAX_DEPTH + 4);
  private bestGain = 0;
  private bestFlips = 0;
  private bestLevel = 0;

  constructor(
    readonly tour: SplicedTour,
    private readonly neighbours: Neighbours,
    shape: SearchShape,
    private readonly objective: MoveObjective | null = null,
  ) {
    this.queue = new CityQueue(tour.count);
    this.uses = new Uint8Array(tour.count);
    this.distances = neighbours.distances;
    this.breadth.set(shape.breadth.slice(0, MAX_DEPTH));
    this.depth = shape.depth;
    this.alternate = shape.alternate && shape.depth > 1;
    this.disjoint = shape.disjoint;
  }

  /**
   * Makes an improving move from t1, as a tentative change of the tour, and returns its gain; or returns 0.
   * With `newEdgesOnly`, the first edge to go must be one that the committed tour lacks.
   */
  improve(t1: number, newEdgesOnly = false): number {
    const { tour, t, uses } = this;
    if (tour.count < 4) return 0;
    this.bestGain = MIN_GAIN;
    this.bestLevel = 0;
    for (let direction = 1; direction >= -1 && this.bestLevel === 0; direction -= 2) {
      const t2 = tour.beside(t1, direction);
      if (newEdgesOnly && tour.isCommitted(t1, t2)) continue;
      t[0] = t1;
      t[1] = t2;
      uses[t2]++;
      this.gainAt[0] = this.distances.between(t1, t2);
      this.exchange(0);
      if (this.bestLevel === 0 && this.alternate) this.exchangeOtherT4(direction);
      uses[t2]--;
    }
    if (this.bestLevel === 0) return 0;
    tour.undoTo(this.bestFlips);
    tour.settle();
    for (let k = 0; k < 2 * this.bestLevel + 2; k++) this.queue.push(t[k]);
    this.objective?.keep(this.bestGain);
    return this.bestGain;
  }

  /** Procedure 6, for each choice of t3. The tour is always closed, by the edge from t1 to the current t2. */
  private exchange(level: number): void {
    const { tour, t, gainAt } = this;
    const t1 = t[0];
    const t2 = t[2 * level + 1];
    const base = level * MAX_BREADTH;
    const choices = this.choose(level);
    for (let k = base; k < base + choices; k++) {
      const t3 = this.choiceT3[k];
      const t4 = this.choiceT4[k];
      gainAt[level + 1] = gainAt[level] + this.choiceGain[k];
      if (this.isDeadEnd(level + 1, t4)) continue;
      const flips = tour.flips;
      tour.flip(t1, t2, t4, t3);
      this.enter(level, t3, t4);
      this.closeOrContinue(level + 1);
      this.leave(level);
      if (this.bestLevel > 0) return;
      tour.undoTo(flips);
    }
  }

  /** Whether a move with this loose end could be neither closed with a gain nor continued. Its flips are then spared. */
  private isDeadEnd(level: number, end: number): boolean {
    const { first, length } = this.neighbours;
    const gain = this.gainAt[level];
    if (level < this.depth && gain - length[first[end]] > (this.objective ? 0 : this.bestGain)) return false;
    const saving = gain - this.distances.between(this.t[0], end);
    return this.objective ? saving < -this.objective.maxDetour : saving <= this.bestGain;
  }

  private closeOrContinue(level: number): void {
    const saving = this.gainAt[level] - this.distances.between(this.t[0], this.t[2 * level + 1]);
    const gain = this.objective && saving >= -this.objective.maxDetour ? this.objective.gain() : saving;
    if (gain > this.bestGain) {
      this.bestGain = gain;
      this.bestFlips = this.tour.flips;
      this.bestLevel = level;
    }
    if (level < this.depth) this.exchange(level);
  }

  /** Lists the t3 that pass the gain criterion, best first by |x2| − |y1|, and returns how many. */
  private choose(level: number): number {
    const { tour, t, choiceT3, choiceT4, choiceGain } = this;
    const { first, to, length } = this.neighbours;
    const t1 = t[0];
    const t2 = t[2 * level + 1];
    const back = tour.beside(t2, 1) === t1 ? 1 : -1;
    const reach = this.gainAt[level] - (this.objective ? 0 : this.bestGain);
    const base = level * MAX_BREADTH;
    const end = base + this.breadth[level];
    let filled = base;
    for (let edge = first[t2], last = first[t2 + 1]; edge < last && length[edge] < reach; edge++) {
      const t3 = to[edge];
      const t4 = tour.beside(t3, back);
      if (t3 === t1 || t4 === t2) continue;
      const gain = this.distances.between(t3, t4) - length[edge];
      if (filled === end && gain <= choiceGain[end - 1]) continue;
      if (this.uses[t3] && this.overlaps(level, t3, t4)) continue;
      let slot = filled < end ? filled++ : end - 1;
      for (; slot > base && choiceGain[slot - 1] < gain; slot--) {
        choiceT3[slot] = choiceT3[slot - 1];
        choiceT4[slot] = choiceT4[slot - 1];
        choiceGain[slot] = choiceGain[slot - 1];
      }
      choiceT3[slot] = t3;
      choiceT4[slot] = t4;
      choiceGain[slot] = gain;
    }
    return filled - base;
  }

  /** Whether (t2, t3) has been removed, or (t3, t4) added, by this move. */
  private overlaps(level: number, t3: number, t4: number): boolean {
    if (!this.disjoint) return false;
    const { t } = this;
    const t2 = t[2 * level + 1];
    for (let k = 1; k <= 2 * level; k++) {
      if (t[k] === t3 && (t[k ^ 1] === t2 || t[k & 1 ? k + 1 : k - 1] === t4)) return true;
    }
    return false;
  }

  /** The other t4, after t3, leaves t2 … t3 as a cycle of its own, which the next exchanges must open. */
  private exchangeOtherT4(direction: number): void {
    const { tour, t, gainAt } = this;
    const { first, to, length } = this.neighbours;
    const t2 = t[1];
    let tries = this.breadth[0];
    for (let edge = first[t2]; edge < first[t2 + 1] && length[edge] < gainAt[0]; edge++) {
      const t3 = to[edge];
      const t4 = tour.beside(t3, direction);
      if (t3 === t[0] || t4 === t[0] || t3 === tour.beside(t2, direction)) continue;
      gainAt[1] = gainAt[0] - length[edge] + this.distances.between(t3, t4);
      this.enter(0, t3, t4);
      this.openCycle(1);
      this.leave(0);
      if (this.bestLevel > 0 || --tries === 0) return;
    }
  }

  /**
   * Joins the loose end to a t5 on the cycle and cuts the cycle there, on either side. At level 1, a t5 off
   * the cycle first turns the path round, which gives a new loose end.
   */
  private openCycle(level: number): void {
    const { tour, t, gainAt } = this;
    const { first, to, length } = this.neighbours;
    const t1 = t[0];
    const t2 = t[1];
    const t3 = t[2];
    const end = t[2 * level + 1];
    const direction = tour.beside(t1, 1) === t2 ? 1 : -1;
    const flips = tour.flips;
    let tries = this.breadth[level];
    for (let edge = first[end]; edge < first[end + 1] && length[edge] < gainAt[level]; edge++) {
      const t5 = to[edge];
      if (t5 === t3) continue;
      const onCycle = tour.between(t2, t5, t3, direction);
      if (!onCycle && (level > 1 || this.depth < 3)) continue;
      for (let side = -1; side <= (onCycle ? 1 : -1); side += 2) {
        const t6 = tour.beside(t5, side * direction);
        if (t6 === t1 || t6 === end || (onCycle && t6 === t2 && side < 0)) continue;
        gainAt[level + 1] = gainAt[level] - length[edge] + this.distances.between(t5, t6);
        if (onCycle && this.isDeadEnd(level + 1, t6)) continue;
        if (!onCycle) {
          tour.flip(t3, end, t6, t5);
        } else if (side < 0) {
          tour.flip(t1, t2, t6, t5);
          tour.flip(t2, t5, t3, end);
        } else {
          tour.flip(t1, t2, t3, end);
          if (t6 !== t3) tour.flip(t1, t3, t6, t5);
          if (t5 !== t2) tour.flip(t3, t5, t2, end);
        }
        this.enter(level, t5, t6);
        if (onCycle) this.closeOrContinue(level + 1);
        else this.openCycle(level + 1);
        this.leave(level);
        if (this.bestLevel > 0) return;
        tour.undoTo(flips);
      }
      if (--tries === 0) return;
    }
  }

  private enter(level: number, t3: number, t4: number): void {
    this.t[2 * level + 2] = t3;
    this.t[2 * level + 3] = t4;
    this.uses[t3]++;
    this.uses[t4]++;
  }

  private leave(level: number): void {
    this.uses[this.t[2 * level + 2]]--;
    this.uses[this.t[2 * level + 3]]--;
  }
}

/** The cities that a local search has yet to try, first in first out, each at most once. */
class CityQueue {
  size = 0;
  private front = 0;
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;

  constructor(count: number) {
    this.ring = new Int32Array(count);
    this.queued = new Uint8Array(count);
  }

  push(city: number): void {
    if (this.queued[city]) return;
    this.queued[city] = 1;
    const slot = this.front + this.size++;
    this.ring[slot < this.ring.length ? slot : slot - this.ring.length] = city;
  }

  pushAll(cities: Int32Array): void {
    for (let k = 0; k < cities.length; k++) this.push(cities[k]);
  }

  pop(): number {
    const city = this.ring[this.front];
    this.front = this.front + 1 < this.ring.length ? this.front + 1 : 0;
    this.size--;
    this.queued[city] = 0;
    return city;
  }

  clear(): void {
    while (this.size > 0) this.pop();
  }
}
