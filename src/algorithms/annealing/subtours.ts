import { MAX_PIECES, type SplicedTour } from '../tour/spliced-tour.js';

/**
 * A committed tour with some edges cut and their ends linked anew, which may leave several closed subtours.
 * Edge k, which leaves index k, has the side 2k at that index and the side 2k + 1 at the next one.
 */
export class Subtours {
  /** By side, the side that it is linked to. */
  readonly partner: Int32Array;
  /** By index, the number of its subtour; and by subtour, its cities. Both as of the last `label()`. */
  readonly subtourAt: Uint8Array;
  readonly size: Int32Array = new Int32Array(MAX_PIECES);
  /** The cut edges in rising order. Both edges of city 0 are always among them. */
  private cuts: number[] = [];
  private readonly rankOf: Int32Array;
  private readonly head: Int32Array = new Int32Array(MAX_PIECES);
  private readonly tail: Int32Array = new Int32Array(MAX_PIECES);

  constructor(private readonly tour: SplicedTour) {
    this.partner = new Int32Array(2 * tour.count).map((_, side) => side ^ 1);
    this.subtourAt = new Uint8Array(tour.count);
    this.rankOf = new Int32Array(tour.count);
  }

  /** Returns to the committed tour. */
  reset(): void {
    for (const edge of this.cuts) {
      this.partner[2 * edge] = 2 * edge + 1;
      this.partner[2 * edge + 1] = 2 * edge;
    }
    this.cuts = [0, this.tour.count - 1];
  }

  cityAt(side: number): number {
    return this.tour.cityAt[(side + 1) >> 1];
  }

  /** The side at `city` of its committed edge to `other`. */
  sideOf(city: number, other: number): number {
    const { cityAt, indexOf } = this.tour;
    return cityAt[indexOf[city] + 1] === other ? 2 * indexOf[city] : 2 * indexOf[other] + 1;
  }

  link(one: number, other: number): void {
    this.cut(one >> 1);
    this.cut(other >> 1);
    this.partner[one] = other;
    this.partner[other] = one;
  }

  /** Links two sides, and their former partners with each other. */
  exchange(one: number, other: number): void {
    const [a, b] = [this.partner[one], this.partner[other]];
    this.link(one, other);
    this.link(a, b);
  }

  /** Numbers the subtours from 0, and returns how many there are. */
  label(): number {
    const { cuts, subtourAt, size, partner } = this;
    this.rankCuts();
    const seen = new Uint8Array(cuts.length);
    let count = 0;
    for (let rank = 0; rank < cuts.length; rank++) {
      if (seen[rank]) continue;
      size[count] = 0;
      let side = 2 * cuts[rank];
      do {
        const piece = this.pieceBehind(side);
        const from = piece > 0 ? cuts[piece - 1] + 1 : 0;
        seen[piece] = 1;
        subtourAt.fill(count, from, cuts[piece] + 1);
        size[count] += cuts[piece] + 1 - from;
        side = partner[this.otherEnd(side)];
      } while (side !== 2 * cuts[rank]);
      count++;
    }
    return count;
  }

  /** Makes the one subtour that is left the tentative tour. It leaves city 0 by that city's later side, or `backwards`. */
  arrange(backwards: boolean): void {
    const { head, tail, partner, tour } = this;
    this.rankCuts();
    let side = partner[backwards ? 2 * tour.count - 1 : 0];
    for (let piece = 1; piece < this.cuts.length; piece++) {
      const exit = this.otherEnd(side);
      head[piece] = (side + 1) >> 1;
      tail[piece] = (exit + 1) >> 1;
      side = partner[exit];
    }
    tour.arrange(head, tail, this.cuts.length);
  }

  private cut(edge: number): void {
    const { cuts } = this;
    let rank = cuts.length - 1;
    while (rank > 0 && cuts[rank - 1] >= edge) rank--;
    if (cuts[rank] !== edge) cuts.splice(rank, 0, edge);
  }

  private rankCuts(): void {
    for (let rank = 0; rank < this.cuts.length; rank++) this.rankOf[this.cuts[rank]] = rank;
  }

  /** Piece p lies between the cuts of rank p − 1 and p. */
  private pieceBehind(side: number): number {
    return (this.rankOf[side >> 1] + (side & 1)) % this.cuts.length;
  }

  /** The side at the far end of the piece that this side belongs to. */
  private otherEnd(side: number): number {
    const piece = this.pieceBehind(side);
    return side & 1 ? 2 * this.cuts[piece] : 2 * this.cuts[(piece || this.cuts.length) - 1] + 1;
  }
}
