const MOST_PIECES = 5;

/**
 * A move that cuts a loop out of a tour, opens it at one of its edges and puts it back in place of another edge.
 * Reversals, Or-opt moves and double bridges are all of this kind. It is held as the new tour's pieces, each from
 * index `head` to index `tail` of the old one. Edge k leads from index k to k + 1.
 */
export class Splice {
  pieces = 0;
  readonly head: Int32Array = new Int32Array(MOST_PIECES);
  readonly tail: Int32Array = new Int32Array(MOST_PIECES);
  /** 1 for a piece that runs against its old direction. */
  readonly turned: Uint8Array = new Uint8Array(MOST_PIECES);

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
