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
