import Delaunator from 'delaunator';
import { Distances } from '../../problem/distances.js';
import type { Cities, Items } from '../../problem/instance.js';

/** A short tour in the plane is about this much longer than a minimum spanning tree. */
const TOUR_PER_TREE = 1.14;
/** The mean of 1/v while the load grows evenly and v falls from 1 to 0.1: ln(10) / 0.9. */
const MEAN_PACE = Math.LN10 / 0.9;

/**
 * The suite's rule: the ratio at which a best knapsack, carried along a short tour, earns about nothing.
 * It rests on a greedy packing and on the length of a spanning tree, which are unique, so that a
 * recipe gives the same instance however the solvers change.
 */
export function breakEvenRatio(cities: Cities, items: Items, capacity: number): number {
  const time = TOUR_PER_TREE * spanningTreeLength(cities) * MEAN_PACE;
  return time > 0 ? Number((greedyProfit(items, capacity) / time).toPrecision(3)) : 1;
}

function greedyProfit({ count, profit, weight }: Items, capacity: number): number {
  const order = indices(count).sort((a, b) => profit[b] * weight[a] - profit[a] * weight[b] || a - b);
  let room = capacity;
  let total = 0;
  for (const item of order) {
    if (weight[item] > room) continue;
    room -= weight[item];
    total += profit[item];
  }
  return total;
}

/** Kruskal's algorithm. */
function spanningTreeLength(cities: Cities): number {
  const distances = new Distances(cities);
  const ends = candidateEdges(cities);
  const lengths = Float64Array.from(indices(ends.length / 2), (edge) =>
    distances.between(ends[2 * edge], ends[2 * edge + 1]),
  );
  const parent = indices(cities.count);
  const root = (start: number): number => {
    let city = start;
    while (parent[city] !== city) {
      parent[city] = parent[parent[city]];
      city = parent[city];
    }
    return city;
  };
  let total = 0;
  for (const edge of indices(lengths.length).sort((a, b) => lengths[a] - lengths[b])) {
    const a = root(ends[2 * edge]);
    const b = root(ends[2 * edge + 1]);
    if (a === b) continue;
    parent[a] = b;
    total += lengths[edge];
  }
  return total;
}

/**
 * Pairs of cities that hold a minimum spanning tree: the Delaunay edges, and neighbours in (x, y) order
 * for the coincident and collinear cities that a triangulation leaves out.
 */
function candidateEdges({ count, x, y }: Cities): number[] {
  const ends: number[] = [];
  const sorted = indices(count).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  for (let k = 1; k < count; k++) ends.push(sorted[k - 1], sorted[k]);
  const points = Float64Array.from({ length: 2 * count }, (_, k) => (k % 2 ? y : x)[k >> 1]);
  const { triangles, halfedges } = new Delaunator(points);
  for (let edge = 0; edge < triangles.length; edge++) {
    if (edge > halfedges[edge]) ends.push(triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1]);
  }
  return ends;
}

function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}
