import { createHash } from 'node:crypto';
import type { Items } from '../../problem/instance.js';

/** Each kind of knapsack, with the words that the suite's files have for it. */
export const KNAPSACK_KINDS = {
  uncorr: 'uncorrelated',
  'uncorr-similar-weights': 'uncorrelated, similar weights',
  'bounded-strongly-corr': 'bounded strongly corr',
} as const;

export type KnapsackKind = keyof typeof KNAPSACK_KINDS;

const LIMB = 2 ** 24;

/**
 * lrand48, which the suite was made with: x ← (0x5DEECE66D·x + 11) mod 2⁴⁸, drawing x >> 17, in two
 * 24-bit limbs. The suite's own stream, x₀ = 0, has no name; any other starts from its name's hash.
 */
export function lrand48(name: string | null): () => number {
  const start = name === null ? Buffer.alloc(6) : createHash('sha256').update(name).digest();
  let high = start.readUIntBE(0, 3);
  let low = start.readUIntBE(3, 3);
  return () => {
    const product = low * 0xece66d + 11;
    const carry = Math.floor(product / LIMB);
    high = (high * 0xece66d + low * 0x5de + carry) & (LIMB - 1);
    low = product - carry * LIMB;
    return high * 128 + (low >>> 17);
  };
}

/** The items of Polyakovskiy et al. (2014), dealt in turn to every city but the first. */
export function suiteItems(kind: KnapsackKind, count: number, cities: number, draw: () => number): Items {
  const profit = new Float64Array(count);
  const weight = new Float64Array(count);
  let item = 0;
  const add = (itsProfit: number, itsWeight: number): void => {
    if (item === count) return;
    profit[item] = itsProfit;
    weight[item++] = itsWeight;
  };
  while (item < count) {
    const first = (draw() % 1000) + 1;
    const second = draw();
    if (kind === 'uncorr') add((second % 1000) + 1, first);
    else if (kind === 'uncorr-similar-weights') add(first, 1000 + (second % 10));
    else {
      // Up to ten copies of one item, bundled as 1, 2, 4, … and the rest.
      for (let left = (second % 10) + 1, bundle = 1; left > 0; left -= bundle, bundle *= 2) {
        const copies = Math.min(bundle, left);
        add(copies * (first + 100), copies * first);
      }
    }
  }
  const city = new Int32Array(count);
  for (let index = 0; index < count; index++) city[index] = (index % (cities - 1)) + 1;
  return { count, profit, weight, city };
}

/** The capacity category counts elevenths of the total weight. */
export function suiteCapacity({ count, weight }: Items, category: number): number {
  let total = 0;
  for (let item = 0; item < count; item++) total += weight[item];
  return Math.floor((category * total) / 11);
}
