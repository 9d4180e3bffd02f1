import type { Cities } from '../../problem/instance.js';
import { startAtFirstCity } from '../../problem/solution.js';

/** The curve runs through a grid of 2^BITS by 2^BITS squares. */
const BITS = 11;

/**
 * The cities along a Hilbert curve, from city 0. Some 40% longer than a good tour, but there within
 * milliseconds, so it is the answer when the time runs out before a search can start.
 */
export function curveTour({ count, x, y }: Cities): Int32Array {
  let left = x[0];
  let bottom = y[0];
  let extent = 0;
  for (let city = 0; city < count; city++) {
    left = Math.min(left, x[city]);
    bottom = Math.min(bottom, y[city]);
  }
  for (let city = 0; city < count; city++) extent = Math.max(extent, x[city] - left, y[city] - bottom);
  const scale = extent > 0 ? (2 ** BITS - 1) / extent : 0;
  const keys = new Float64Array(count);
  for (let city = 0; city < count; city++) {
    keys[city] =
      hilbertIndex(((x[city] - left) * scale) | 0, ((y[city] - bottom) * scale) | 0) * count + city;
  }
  keys.sort();
  const tour = new Int32Array(count);
  for (let k = 0; k < count; k++) tour[k] = keys[k] % count;
  return startAtFirstCity(tour);
}

function hilbertIndex(column: number, row: number): number {
  let u = column;
  let v = row;
  let index = 0;
  for (let bit = BITS - 1; bit >= 0; bit--) {
    const right = (u >> bit) & 1;
    const top = (v >> bit) & 1;
    index = 4 * index + ((3 * right) ^ top);
    if (top) continue;
    const turned = right ? ~u : u;
    u = right ? ~v : v;
    v = turned;
  }
  return index;
}
