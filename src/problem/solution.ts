export interface Solution {
  /** Every city once, starting at city 0. Empty for a knapsack problem. */
  readonly tour: Int32Array;
  /** One flag per item, 1 where it is picked. Empty for a TSP. */
  readonly picked: Uint8Array;
}

/** The same cycle in the same direction, starting at city 0. */
export function startAtFirstCity(tour: Int32Array): Int32Array {
  const start = Math.max(0, tour.indexOf(0));
  const rotated = new Int32Array(tour.length);
  rotated.set(tour.subarray(start));
  rotated.set(tour.subarray(0, start), tour.length - start);
  return rotated;
}

/** The same cycle from the same start, in the other direction. */
export function reversed(tour: Int32Array): Int32Array {
  const turned = tour.slice();
  turned.subarray(1).reverse();
  return turned;
}

/** The tour and the picked items as files and outputs give them: lists that count from 1. */
export function numberedFromOne({ tour, picked }: Solution): { tour: number[]; items: number[] } {
  const items: number[] = [];
  for (let item = 0; item < picked.length; item++) if (picked[item]) items.push(item + 1);
  return { tour: Array.from(tour, (city) => city + 1), items };
}
