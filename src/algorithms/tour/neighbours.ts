import Delaunator from 'delaunator';
import { Distances } from '../../problem/distances.js';
import type { Cities } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import { type Graph, NeighbourLists } from './neighbour-lists.js';
import { planarPoints } from './plane.js';

export type NeighbourKind = 'delaunay' | 'nearest';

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

  const lists = new NeighbourLists(distances, count, most);
  for (let city = 0; city < count; city++) {
    if (city % 256 === 0 && budget.outOfTime()) return null;
    if (graph) lists.addFromGraph(city, graph, wanted);
    else lists.addFromAll(city);
  }
  const { first } = lists;
  const [to, length] = [lists.to.subarray(0, first[count]), lists.length.subarray(0, first[count])];
  return { count, first, to, length, distances, points };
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
