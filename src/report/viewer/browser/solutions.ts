import type { PackedTour } from './thief-states.js';

/** What a page holds: an instance once, and one solution or a front of them. Cities and items count from 0. */
export interface PageData
  extends Pick<PackedTour, 'hasItems' | 'capacity' | 'maxSpeed' | 'slowdown' | 'rentingRatio'> {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly itemCity: readonly number[];
  readonly profit: readonly number[];
  readonly weight: readonly number[];
  /** Each distinct tour, with the length of the edge that leaves each of its stops. */
  readonly tours: readonly { readonly city: readonly number[]; readonly edge: readonly number[] }[];
  readonly solutions: readonly PageSolution[];
  /** The solution that is shown first. */
  readonly first: number;
}

export interface PageSolution {
  /** An index into `tours`. */
  readonly tour: number;
  /** A bit for each item, lowest bit first, in base64. */
  readonly picked: string;
  /** The texts of the header's figures, in its order. */
  readonly facts: readonly string[];
}

/** One of the page's solutions, with the cities and items put into the order of its tour. */
export function packedTour(data: PageData, index: number): PackedTour {
  const { city, edge } = data.tours[data.solutions[index].tour];
  const bits = atob(data.solutions[index].picked);
  const itemsIn = city.map((): number[] => []);
  for (const [item, at] of data.itemCity.entries()) itemsIn[at].push(item);
  const met = city.flatMap((at) => itemsIn[at]);
  const firstItem = [0];
  for (const [stop, at] of city.entries()) firstItem.push(firstItem[stop] + itemsIn[at].length);
  const { hasItems, capacity, maxSpeed, slowdown, rentingRatio } = data;
  return {
    hasItems,
    capacity,
    maxSpeed,
    slowdown,
    rentingRatio,
    city: city.map((at) => at + 1),
    x: city.map((at) => data.x[at]),
    y: city.map((at) => data.y[at]),
    edge,
    firstItem,
    item: met.map((item) => item + 1),
    profit: met.map((item) => data.profit[item]),
    weight: met.map((item) => data.weight[item]),
    picked: met.map((item) => (bits.charCodeAt(item >> 3) >> (item & 7)) & 1),
  };
}
