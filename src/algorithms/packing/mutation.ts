import type { Random } from '../random.js';

/** Flips each of m bits with probability 1/m, by drawing the geometric gaps between the flips. */
export class Mutation {
  /** The bits of the last draw, in rising order. */
  readonly flips: Int32Array;
  private readonly gapScale: number;
  /** The mutations are one endless row of bits, so a gap carries over from one to the next. */
  private next: number;

  constructor(
    private readonly bits: number,
    private readonly random: Random,
  ) {
    this.flips = new Int32Array(bits);
    this.gapScale = 1 / Math.log1p(-1 / bits);
    this.next = this.gap();
  }

  /** Fills `flips` and returns their number. */
  draw(): number {
    let count = 0;
    let next = this.next;
    for (; next < this.bits; next += 1 + this.gap()) this.flips[count++] = next;
    this.next = next - this.bits;
    return count;
  }

  private gap(): number {
    return Math.floor(Math.log(1 - this.random.float()) * this.gapScale);
  }
}
