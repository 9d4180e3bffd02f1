import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { FrontPoint } from '../problem/front.js';
import type { Solution } from '../problem/solution.js';

/** How tours, packing plans and traces are kept as blobs. All numbers are little-endian. */

/** The first byte is the width of a city's number: 2 bytes where that is enough, else 4. */
export function encodeTour(tour: Int32Array): Buffer {
  const width = tour.every((city) => city < 0x10000) ? 2 : 4;
  const blob = Buffer.allocUnsafe(1 + width * tour.length);
  blob[0] = width;
  for (let k = 0; k < tour.length; k++) blob.writeUIntLE(tour[k], 1 + width * k, width);
  return blob;
}

export function decodeTour(blob: Buffer): Int32Array {
  const width = blob[0];
  const tour = new Int32Array((blob.length - 1) / width);
  for (let k = 0; k < tour.length; k++) tour[k] = blob.readUIntLE(1 + width * k, width);
  return tour;
}

/** One bit for each item, lowest bit first. */
export function encodePicked(picked: Uint8Array): Buffer {
  const blob = Buffer.alloc(Math.ceil(picked.length / 8));
  for (let item = 0; item < picked.length; item++) blob[item >> 3] |= picked[item] << (item & 7);
  return blob;
}

export function decodePicked(blob: Buffer, count: number): Uint8Array {
  const picked = new Uint8Array(count);
  for (let item = 0; item < count; item++) picked[item] = (blob[item >> 3] >> (item & 7)) & 1;
  return picked;
}

export function encodeDoubles(values: Float64Array): Buffer {
  const blob = Buffer.allocUnsafe(8 * values.length);
  for (let k = 0; k < values.length; k++) blob.writeDoubleLE(values[k], 8 * k);
  return blob;
}

export function decodeDoubles(blob: Buffer): Float64Array {
  const values = new Float64Array(blob.length / 8);
  const bytes = new DataView(blob.buffer, blob.byteOffset, blob.length);
  for (let k = 0; k < values.length; k++) values[k] = bytes.getFloat64(8 * k, true);
  return values;
}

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
