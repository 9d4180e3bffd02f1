import Delaunator from 'delaunator';
import { Distances } from './distances.js';
import type { Cities } from './instance.js';

/** The length of a shortest tree through all cities, which no tour is shorter than. */
export function spanningTreeLength(cities: Cities): number {
  const isPlane = cities.matrix === null && cities.metric !== 'GEO';
  return isPlane ? byDelaunay(cities) : byPrim(cities.count, new Distances(cities));
}

/** In the plane, such a tree lies within the Delaunay triangulation. A city on top of another costs nothing. */
function byDelaunay(cities: Cities): number {
  const { count, x, y } = cities;
  const { triangles, hull } = new Delaunator(
    Float64Array.from({ length: 2 * count }, (_, k) => (k % 2 ? y : x)[k >> 1]),
  );
  // Cities on one line have no triangles, and their hull lists them in order.
  const from = triangles.length > 0 ? triangles : hull.subarray(1);
  const to = triangles.length > 0 ? triangles.map((_, k) => triangles[k % 3 === 2 ? k - 2 : k + 1]) : hull;
  return kruskalLength(cities, from, to);
}

/** The length of a shortest tree that uses only the edges from `from[k]` to `to[k]`. */
export function kruskalLength(cities: Cities, from: ArrayLike<number>, to: ArrayLike<number>): number {
  const distances = new Distances(cities);
  const lengths = Float64Array.from(from, (city, edge) => distances.between(city, to[edge]));
  const parent = Int32Array.from({ length: cities.count }, (_, city) => city);
  const rootOf = (start: number): number => {
    let city = start;
    for (; parent[city] !== city; city = parent[city]) parent[city] = parent[parent[city]];
    return city;
  };
  let total = 0;
  for (const edge of Int32Array.from(lengths.keys()).sort((a, b) => lengths[a] - lengths[b])) {
    const [a, b] = [rootOf(from[edge]), rootOf(to[edge])];
    if (a === b) continue;
    parent[a] = b;
    total += lengths[edge];
  }
  return total;
}

function byPrim(count: number, distances: Distances): number {
  const outside = Array.from({ length: count - 1 }, (_, k) => k + 1);
  const toTree = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
  let total = 0;
  for (let joined = 0; outside.length > 0; ) {
    let nearest = 0;
    for (const [k, city] of outside.entries()) {
      toTree[city] = Math.min(toTree[city], distances.between(joined, city));
      if (toTree[city] < toTree[outside[nearest]]) nearest = k;
    }
    [joined] = outside.splice(nearest, 1);
    total += toTree[joined];
  }
  return total;
}
