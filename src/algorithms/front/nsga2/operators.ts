import type { Instance } from '../../../problem/instance.js';
import type { Random } from '../../random.js';

/** The positions from `from` up to, but without, `to`: a random stretch of a tour that leaves out city 0. */
function drawStretch(count: number, random: Random): [from: number, to: number] {
  const one = 1 + random.below(count - 1);
  const other = 1 + random.below(count - 1);
  return [Math.min(one, other), Math.min(count, Math.max(one, other) + 1)];
}

/** Davis's order crossover: a stretch of one parent stays in place, and the other cities follow in the other's order. */
export function orderCrossover(one: Int32Array, other: Int32Array, random: Random): Int32Array {
  const count = one.length;
  const [from, to] = drawStretch(count, random);
  const child = one.slice();
  const kept = new Uint8Array(count);
  for (let k = from; k < to; k++) kept[one[k]] = 1;
  const after = (position: number): number => (position + 1 < count ? position + 1 : 1);
  for (let left = count - 1, read = to - 1, write = to - 1; left > 0; left--) {
    read = after(read);
    if (kept[other[read]]) continue;
    write = after(write);
    child[write] = other[read];
  }
  return child;
}

/** The tour with a random stretch reversed, which is a random 2-opt move. */
export function inversion(tour: Int32Array, random: Random): Int32Array {
  const child = tour.slice();
  child.subarray(...drawStretch(tour.length, random)).reverse();
  return child;
}

/** Each flag is that of either parent, with equal chance. */
export function uniformCrossover(one: Uint8Array, other: Uint8Array, random: Random): Uint8Array {
  const child = one.slice();
  for (let item = 0; item < child.length; item++) {
    if (one[item] !== other[item] && random.float() < 0.5) child[item] = other[item];
  }
  return child;
}

/** Drops random items until the rest fit. */
export function dropToFit({ items, capacity }: Instance, picked: Uint8Array, random: Random): void {
  let weight = 0;
  for (let item = 0; item < items.count; item++) weight += picked[item] * items.weight[item];
  if (weight <= capacity) return;
  // Keeping a prefix of a random order, and not subtracting weights, leaves no rounding error above the capacity.
  weight = 0;
  for (const item of random.permutation(items.count)) {
    weight += picked[item] * items.weight[item];
    if (weight > capacity) picked[item] = 0;
  }
}
