import type { Budget } from '../budget.js';

const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;
/** Which of a double's two 32-bit words holds its sign. */
const HIGH = new Int32Array(Float64Array.of(-0).buffer)[1] < 0 ? 1 : 0;
/** From this many items on, a pass takes long enough to be worth a look at the clock. */
const LONG_PASS = 4096;

/** Sorts items by score in O(m), by a radix sort on the scores' bits. Its buffers serve many sorts. */
export class ItemSorter {
  /** By item, for the caller to fill. No NaN. */
  readonly score: Float64Array;
  private readonly bits: Int32Array;
  private readonly starts: Int32Array = new Int32Array(DIGITS);
  private order: Int32Array;
  private keys: Int32Array;
  private spareOrder: Int32Array;
  private spareKeys: Int32Array;

  constructor(count: number) {
    this.score = new Float64Array(count);
    this.bits = new Int32Array(this.score.buffer);
    this.order = new Int32Array(count);
    this.keys = new Int32Array(count);
    this.spareOrder = new Int32Array(count);
    this.spareKeys = new Int32Array(count);
  }

  /** The items by falling score, ties to the lower number. The next sort overwrites it. Empty if time runs out. */
  sort(budget: Budget): Int32Array {
    this.reset();
    for (let shift = 0; shift < 64; shift += DIGIT_BITS) {
      if (this.order.length >= LONG_PASS && budget.outOfTime()) return new Int32Array(0);
      if (shift % 32 === 0) this.loadKeys(shift === 0 ? 1 - HIGH : HIGH);
      this.countDigits(shift % 32);
      this.distribute(shift % 32);
    }
    return this.order;
  }

  private reset(): void {
    const { order, score } = this;
    for (let item = 0; item < order.length; item++) {
      order[item] = item;
      // −0 must tie with 0.
      score[item] += 0;
    }
  }

  /** As unsigned numbers, the keys rise as the scores fall: a positive score has all but its sign inverted. */
  private loadKeys(word: number): void {
    const { order, keys, bits } = this;
    const mask = word === HIGH ? 0x7fffffff : -1;
    for (let k = 0; k < order.length; k++) {
      const at = 2 * order[k];
      keys[k] = bits[at + word] ^ (~(bits[at + HIGH] >> 31) & mask);
    }
  }

  private countDigits(shift: number): void {
    const { keys, starts } = this;
    starts.fill(0);
    for (let k = 0; k < keys.length; k++) starts[(keys[k] >> shift) & (DIGITS - 1)]++;
  }

  private distribute(shift: number): void {
    const { order, keys, spareOrder, spareKeys, starts } = this;
    this.order = spareOrder;
    this.keys = spareKeys;
    this.spareOrder = order;
    this.spareKeys = keys;
    for (let digit = 0, start = 0; digit < DIGITS; digit++) {
      const count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    for (let k = 0; k < keys.length; k++) {
      const place = starts[(keys[k] >> shift) & (DIGITS - 1)]++;
      spareKeys[place] = keys[k];
      spareOrder[place] = order[k];
    }
  }
}
