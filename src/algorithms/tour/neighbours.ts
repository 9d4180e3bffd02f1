import Delaunator from 'delaunator';
import { Distances } from '../../problem/distances.js';
import type { Cities } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import { planarPoints } from './plane.js';

export type NeighbourKind = 'delaunay' | 'nearest';

interface Graph {
  /** The neighbours of city c are `to[first[c]]` up to, but without, `to[first[c + 1]]`. */
  readonly first: Int32Array;
  readonly to: Int32Array;
}

/** The candidate edges of each city, shortest first, with the distances that they were chosen by. */
export interface Neighbours extends Graph {
  readonly count: number;
  readonly length: Float64Array;
  readonly distances: Distances;
  readonly points: Float64Array | null;
}

/** A city may have any number of Delaunay neighbours. At most this many are added to its nearest cities. */
const MAX_EXTRA = 8;

/** About the time that the triangulation and a start tour take before the code is compiled. Neither can be interrupted. */
const SECONDS_PER_CITY = 6e-6;

/**
 * The `nearest` closest cities of each city. `delaunay` adds its Delaunay neighbours, which lead from one
 * cluster to the next; without coordinates it doubles the number instead. Null if the time is too short.
 */
export function findNeighbours(
  cities: Cities,
  kind: NeighbourKind,
  nearest: number,
  budget: Budget,
): Neighbours | null {
  const { count } = cities;
  if (budget.secondsLeft <= SECONDS_PER_CITY * count) return null;
  const distances = new Distances(cities);
  const points = planarPoints(cities);
  const graph = points && count > 3 ? delaunayGraph(points, count) : null;
  const wanted = Math.min(count - 1, kind === 'delaunay' && !graph ? 2 * nearest : nearest);
  const most = wanted + (kind === 'delaunay' && graph ? MAX_EXTRA : 0);

  const first = new Int32Array(count + 1);
  const to = new Int32Array(count * most + 1);
  const length = new Float64Array(count * most + 1);
  const seenFrom = new Int32Array(count).fill(-1);
  let start = 0;
  let size = 0;

  /** Inserts into the sorted list of at most `limit` entries that is being built at `start`. */
  const offer = (city: number, other: number, limit: number): void => {
    const distance = distances.between(city, other);
    if (size === limit && distance >= length[start + size - 1]) return;
    let slot = start + (size < limit ? size++ : size - 1);
    for (; slot > start && length[slot - 1] > distance; slot--) {
      to[slot] = to[slot - 1];
      length[slot] = length[slot - 1];
    }
    to[slot] = other;
    length[slot] = distance;
  };

  for (let city = 0; city < count; city++) {
    if (city % 256 === 0 && budget.outOfTime()) return null;
    size = 0;
    seenFrom[city] = city;
    if (graph) {
      // The k-th nearest city is a Delaunay neighbour of the city itself or of a nearer one.
      for (let k = -1; k < Math.min(size, wanted - 1); k++) {
        const via = k < 0 ? city : to[start + k];
        for (let edge = graph.first[via]; edge < graph.first[via + 1]; edge++) {
          const other = graph.to[edge];
          if (seenFrom[other] !== city) offer(city, other, wanted);
          seenFrom[other] = city;
        }
      }
      if (most > wanted) {
        for (let k = 0; k < size; k++) seenFrom[to[start + k]] = -2 - city;
        for (let edge = graph.first[city]; edge < graph.first[city + 1]; edge++) {
          if (seenFrom[graph.to[edge]] === city) offer(city, graph.to[edge], most);
        }
      }
    } else {
      for (let other = 0; other < count; other++) if (other !== city) offer(city, other, wanted);
    }
    start += size;
    first[city + 1] = start;
  }
  return { count, first, to: to.subarray(0, start), length: length.subarray(0, start), distances, points };
}

function delaunayGraph(points: Float64Array, count: number): Graph {
  const { triangles, halfedges } = new Delaunator(points);
  const eachEdge = (visit: (from: number, to: number) => void): void => {
    for (let edge = 0; edge < triangles.length; edge++) {
      const end = triangles[edge % 3 === 2 ? edge - 2 : edge + 1];
      visit(triangles[edge], end);
      if (halfedges[edge] < 0) visit(end, triangles[edge]);
    }
  };
  const first = new Int32Array(count + 1);
  eachEdge((from) => first[from]++);
  for (let city = 0; city < count; city++) first[city + 1] += first[city];
  const to = new Int32Array(first[count]);
  eachEdge((from, end) => {
    to[--first[from]] = end;
  });
  return { first, to };
}
