import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { FrontPoint } from '../problem/front.js';
import type { Solution } from '../problem/solution.js';
import { decodeDoubles, decodePicked, encodeDoubles, encodePicked } from './encoding.js';

export function encodePoints(points: readonly FrontPoint[]): Buffer {
  return encodeDoubles(Float64Array.from(points.flatMap(({ time, profit }) => [time, profit])));
}

export function decodePoints(blob: Buffer): FrontPoint[] {
  const values = decodeDoubles(blob);
  return Array.from({ length: values.length / 2 }, (_, k) => ({
    time: values[2 * k],
    profit: values[2 * k + 1],
  }));
}

/**
 * Neighbours on a front share their tour, or most of its edges, and most of their items. So each solution
 * is kept as its difference from the one before, which is mostly zeros, and the whole is deflated. A
 * solution is each city's successor as 4 little-endian bytes, then a bit for each item.
 */
export function encodeFront(solutions: readonly Solution[]): Buffer {
  const images = solutions.map(({ tour, picked }) => {
    const successors = Buffer.alloc(4 * tour.length);
    for (let k = 0; k < tour.length; k++) successors.writeUInt32LE(tour[(k + 1) % tour.length], 4 * tour[k]);
    return Buffer.concat([successors, encodePicked(picked)]);
  });
  for (let k = images.length - 1; k > 0; k--) flipBy(images[k], images[k - 1]);
  return deflateRawSync(Buffer.concat(images));
}

export function decodeFront(blob: Buffer, { cities, items }: { cities: number; items: number }): Solution[] {
  const bytes = inflateRawSync(blob);
  const size = 4 * cities + Math.ceil(items / 8);
  return Array.from({ length: bytes.length / size }, (_, k) => {
    const image = bytes.subarray(k * size, (k + 1) * size);
    if (k > 0) flipBy(image, bytes.subarray((k - 1) * size, k * size));
    const tour = new Int32Array(cities);
    for (let position = 1; position < cities; position++)
      tour[position] = image.readUInt32LE(4 * tour[position - 1]);
    return { tour, picked: decodePicked(image.subarray(4 * cities), items) };
  });
}

/** Exclusive or, in place. */
function flipBy(target: Buffer, other: Buffer): void {
  for (let k = 0; k < target.length; k++) target[k] ^= other[k];
}
