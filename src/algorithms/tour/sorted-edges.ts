import type { Random } from '../random.js';
import type { Neighbours } from './neighbours.js';

/** Visits the candidate edges from the shortest to the longest. Chance orders those of about equal length. */
export function eachEdgeByLength(
  { count, first, to, length }: Neighbours,
  random: Random,
  visit: (a: number, b: number) => void,
): void {
  // Each 64-bit key has the length as a float in its high half, whose bits sort as it does, and the edge in its low half.
  const keys = new BigUint64Array(to.length);
  const words = new Uint32Array(keys.buffer);
  const floats = new Float32Array(keys.buffer);
  const from = new Int32Array(to.length);
  let size = 0;
  for (let city = 0; city < count; city++) {
    for (let edge = first[city]; edge < first[city + 1]; edge++) {
      const other = to[edge];
      if (other < city && hasCandidate(first, to, other, city)) continue;
      from[edge] = city;
      words[2 * size] = edge;
      floats[2 * size++ + 1] = length[edge] * (1 + 1e-4 * random.float());
    }
  }
  keys.subarray(0, size).sort();
  for (let k = 0; k < size; k++) visit(from[words[2 * k]], to[words[2 * k]]);
}

function hasCandidate(first: Int32Array, to: Int32Array, city: number, other: number): boolean {
  for (let edge = first[city]; edge < first[city + 1]; edge++) if (to[edge] === other) return true;
  return false;
}
