/** The most pieces that a tentative tour may have, since a piece's number must fit into a byte. */
export const MAX_PIECES = 256;

/**
 * A tour that is cheap to change tentatively: a committed array of cities, and on top of it a short list of
 * pieces of that array, each forwards or backwards. A flip only rearranges the list, so it costs the same on
 * 100 cities as on 100,000; `commit` rewrites the array and `rollBack` forgets the list. City 0 stays first.
 */
export class SplicedTour {
  readonly count: number;
  /** The committed tour, with city 0 repeated at index `count`, and each city's index in it. */
  readonly cityAt: Int32Array;
  readonly indexOf: Int32Array;

  /** The tentative tour is the pieces `order[0 … pieces − 1]`; the rest of `order` is the unused numbers. */
  pieces = 1;
  readonly order: Int32Array = new Int32Array(MAX_PIECES).map((_, piece) => piece);
  /** A piece is walked from committed index `head` to `tail`, in steps of `step`, which is 1 or −1. */
  readonly head: Int32Array = new Int32Array(MAX_PIECES);
  readonly tail: Int32Array = new Int32Array(MAX_PIECES);
  readonly step: Int32Array = new Int32Array(MAX_PIECES);
  private readonly rank: Int32Array = new Int32Array(MAX_PIECES);
  private readonly pieceAt: Uint8Array;

  /** The flips that `undoTo` can take back. Each is logged as its two ranks, and the two cuts (0 for none). */
  flips = 0;
  private readonly log: Int32Array = new Int32Array(4 * MAX_PIECES);
  private readonly scratch: Int32Array;

  /** The committed indices that the last `commit` rewrote: from `changedFrom` up to, without, `changedTo`. */
  changedFrom = 0;
  changedTo = 0;

  constructor(count: number) {
    this.count = count;
    this.cityAt = new Int32Array(count + 1);
    this.indexOf = new Int32Array(count);
    this.pieceAt = new Uint8Array(count);
    this.scratch = new Int32Array(count);
  }

  /** Takes any rotation of a tour as the committed one. */
  load(tour: Int32Array): void {
    const start = tour.indexOf(0);
    this.cityAt.set(tour.subarray(start));
    this.cityAt.set(tour.subarray(0, start), this.count - start);
    for (let index = 0; index < this.count; index++) this.indexOf[this.cityAt[index]] = index;
    this.rollBack();
  }

  /** A copy of the committed tour. */
  toArray(): Int32Array {
    return this.cityAt.slice(0, this.count);
  }

  /** The city after this one for `direction` 1, and before it for −1. */
  beside(city: number, direction: number): number {
    const index = this.indexOf[city];
    const piece = this.pieceAt[index];
    if (direction > 0) {
      if (index !== this.tail[piece]) return this.cityAt[index + this.step[piece]];
      const rank = this.rank[piece] + 1;
      return rank === this.pieces ? 0 : this.cityAt[this.head[this.order[rank]]];
    }
    if (index !== this.head[piece]) return this.cityAt[index - this.step[piece]];
    return this.cityAt[this.tail[this.order[(this.rank[piece] || this.pieces) - 1]]];
  }

  /** Whether `b` is met on the way from `a` to `c`, both included, in the given direction. */
  between(a: number, b: number, c: number, direction: number): boolean {
    const from = this.sequence(direction > 0 ? a : c);
    const to = this.sequence(direction > 0 ? c : a);
    const at = this.sequence(b);
    return from <= to ? from <= at && at <= to : at >= from || at <= to;
  }

  /** Whether the committed tour has the edge between these two cities. */
  isCommitted(a: number, b: number): boolean {
    return this.cityAt[this.indexOf[a] + 1] === b || this.cityAt[this.indexOf[b] + 1] === a;
  }

  /** The 2-opt move that removes the tour's edges (a, b) and (c, d). */
  flip(a: number, b: number, c: number, d: number): void {
    const entry = 4 * this.flips++;
    const before = this.pieces;
    let one = this.cutAfter(this.beside(a, 1) === b ? a : b);
    const between = this.pieces;
    const other = this.cutAfter(this.beside(c, 1) === d ? c : d);
    this.log[entry + 2] = between > before ? one : 0;
    this.log[entry + 3] = this.pieces > between ? other : 0;
    if (this.pieces > between && other <= one) one++;
    this.log[entry] = Math.min(one, other);
    this.log[entry + 1] = Math.max(one, other);
    this.reverse(this.log[entry], this.log[entry + 1]);
  }

  undoTo(flips: number): void {
    const { log } = this;
    while (this.flips > flips) {
      const entry = 4 * --this.flips;
      this.reverse(log[entry], log[entry + 1]);
      if (log[entry + 3]) this.join(log[entry + 3]);
      if (log[entry + 2]) this.join(log[entry + 2]);
    }
  }

  /** Keeps the flips so far as tentative, and joins the pieces that they have brought together again. */
  settle(): void {
    this.flips = 0;
    for (let rank = this.pieces - 1; rank > 0; rank--) {
      const left = this.order[rank - 1];
      const right = this.order[rank];
      const gap = this.head[right] - this.tail[left];
      if (gap !== 1 && gap !== -1) continue;
      this.step[left] = gap;
      this.step[right] = gap;
      this.join(rank);
    }
  }

  commit(): void {
    const { cityAt, indexOf, scratch } = this;
    this.settle();
    const last = this.order[this.pieces - 1];
    const keepsLast = this.pieces > 1 && this.tail[last] === this.count - 1;
    const from = this.tail[this.order[0]] + 1;
    let to = from;
    for (let rank = 1; rank < this.pieces - (keepsLast ? 1 : 0); rank++) {
      const piece = this.order[rank];
      const step = this.step[piece];
      for (let index = this.head[piece], end = this.tail[piece] + step; index !== end; index += step) {
        indexOf[cityAt[index]] = to;
        scratch[to++] = cityAt[index];
      }
    }
    if (to > from) cityAt.set(scratch.subarray(from, to), from);
    this.changedFrom = from;
    this.changedTo = to;
    this.rollBack();
  }

  rollBack(): void {
    const whole = this.order[0];
    this.pieces = 1;
    this.flips = 0;
    this.head[whole] = 0;
    this.tail[whole] = this.count - 1;
    this.step[whole] = 1;
    this.pieceAt.fill(whole);
  }

  /** Makes these pieces, each from committed index `heads[k]` to `tails[k]`, the tentative tour. The first starts at 0. */
  arrange(heads: Int32Array, tails: Int32Array, pieces: number): void {
    this.pieces = pieces;
    for (let rank = 0; rank < pieces; rank++) {
      const piece = this.order[rank];
      this.rank[piece] = rank;
      this.head[piece] = heads[rank];
      this.tail[piece] = tails[rank];
      this.step[piece] = heads[rank] <= tails[rank] ? 1 : -1;
      this.label(piece, piece);
    }
    this.settle();
  }

  /** A number that grows along the tentative tour. */
  sequence(city: number): number {
    const index = this.indexOf[city];
    const piece = this.pieceAt[index];
    return this.rank[piece] * this.count + (index - this.head[piece]) * this.step[piece];
  }

  /** Makes a piece end at this city, and returns the rank that follows. The shorter part is renumbered. */
  private cutAfter(city: number): number {
    const { order, rank, head, tail } = this;
    const index = this.indexOf[city];
    const piece = this.pieceAt[index];
    const next = rank[piece] + 1;
    if (index === tail[piece]) return next;
    const fresh = order[this.pieces];
    for (let k = this.pieces++; k > next; k--) {
      order[k] = order[k - 1];
      rank[order[k]] = k;
    }
    const step = this.step[piece];
    const frontIsShorter = (index - head[piece]) * step < (tail[piece] - index) * step;
    const front = frontIsShorter ? fresh : piece;
    const back = frontIsShorter ? piece : fresh;
    this.step[fresh] = step;
    head[front] = head[piece];
    tail[back] = tail[piece];
    tail[front] = index;
    head[back] = index + step;
    order[next - 1] = front;
    order[next] = back;
    rank[front] = next - 1;
    rank[back] = next;
    this.label(fresh, fresh);
    return next;
  }

  /** The inverse of a cut: joins the piece of this rank to the one before it. */
  private join(next: number): void {
    const { order, rank, head, tail } = this;
    const front = order[next - 1];
    const back = order[next];
    const frontIsShorter = Math.abs(tail[front] - head[front]) < Math.abs(tail[back] - head[back]);
    const kept = frontIsShorter ? back : front;
    const freed = frontIsShorter ? front : back;
    this.label(freed, kept);
    head[kept] = head[front];
    tail[kept] = tail[back];
    order[next - 1] = kept;
    rank[kept] = next - 1;
    this.pieces--;
    for (let k = next; k < this.pieces; k++) {
      order[k] = order[k + 1];
      rank[order[k]] = k;
    }
    order[this.pieces] = freed;
  }

  /** Marks the committed indices of a piece as belonging to the piece numbered `as`. */
  private label(piece: number, as: number): void {
    const lo = Math.min(this.head[piece], this.tail[piece]);
    const hi = Math.max(this.head[piece], this.tail[piece]);
    if (hi - lo > 48) this.pieceAt.fill(as, lo, hi + 1);
    else for (let index = lo; index <= hi; index++) this.pieceAt[index] = as;
  }

  /** Reverses the pieces from rank `from` up to, but without, `to`. A piece's rank is its place in `order`. */
  private reverse(from: number, to: number): void {
    const { order, rank, head, tail, step } = this;
    for (let i = from, j = to - 1; i < j; i++, j--) {
      const piece = order[i];
      order[i] = order[j];
      order[j] = piece;
    }
    for (let k = from; k < to; k++) {
      const piece = order[k];
      const first = head[piece];
      head[piece] = tail[piece];
      tail[piece] = first;
      step[piece] = -step[piece];
      rank[piece] = k;
    }
  }
}
