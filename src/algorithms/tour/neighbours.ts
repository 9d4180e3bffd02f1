import Delaunator from 'delaunator';
import { Distances, geoRadians } from '../../problem/distances.js';
import type { Cities } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import { Random } from '../random.js';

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
  const maxNeighbours = wanted + (kind === 'delaunay' && graph ? MAX_EXTRA : 0);

  const lists = new NeighbourLists(distances, count, maxNeighbours);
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

/** Each point is moved by up to this share of the map's extent, which is far below any distance that matters and far above rounding error. */
const JITTER = 1e-8;

/**
 * The cities as points in a plane, x and y interleaved, for geometric searches; null under EXPLICIT.
 * A fixed jitter leaves no two coincident and no three collinear. GEO is projected stereographically,
 * which keeps the sphere's Delaunay neighbours.
 */
function planarPoints({ count, metric, x, y }: Cities): Float64Array | null {
  if (metric === 'EXPLICIT') return null;
  const points = new Float64Array(2 * count);
  for (let city = 0; city < count; city++) {
    const radius = metric === 'GEO' ? Math.min(100, Math.tan(Math.PI / 4 - geoRadians(x[city]) / 2)) : 0;
    points[2 * city] = metric === 'GEO' ? radius * Math.cos(geoRadians(y[city])) : x[city] - x[0];
    points[2 * city + 1] = metric === 'GEO' ? radius * Math.sin(geoRadians(y[city])) : y[city] - y[0];
  }
  let extent = 0;
  for (let k = 0; k < points.length; k++) extent = Math.max(extent, Math.abs(points[k]));
  const random = new Random(0);
  for (let k = 0; k < points.length; k++) points[k] = points[k] / (extent || 1) + JITTER * random.float();
  return points;
}

interface Graph {
  /** The neighbours of city c are `to[first[c]]` up to, but without, `to[first[c + 1]]`. */
  readonly first: Int32Array;
  readonly to: Int32Array;
}

/** Builds the lists of at most `maxNeighbours` neighbours of each city, shortest first. Cities are added in their order. */
class NeighbourLists implements Graph {
  readonly first: Int32Array;
  readonly to: Int32Array;
  readonly length: Float64Array;
  /** By city: the city whose list it was last offered to, or −2 less that city once it is among its nearest. */
  private readonly seenFrom: Int32Array;

  constructor(
    private readonly distances: Distances,
    private readonly count: number,
    private readonly maxNeighbours: number,
  ) {
    this.first = new Int32Array(count + 1);
    this.to = new Int32Array(count * maxNeighbours + 1);
    this.length = new Float64Array(count * maxNeighbours + 1);
    this.seenFrom = new Int32Array(count).fill(-1);
  }

  addFromAll(city: number): void {
    this.first[city + 1] = this.first[city];
    for (let other = 0; other < this.count; other++)
      if (other !== city) this.offer(city, other, this.maxNeighbours);
  }

  /** Lists the `nearest` closest cities, and then as many of the city's other Delaunay neighbours as there is room for. */
  addFromGraph(city: number, delaunay: Graph, nearest: number): void {
    const { first, to, seenFrom } = this;
    const start = first[city];
    first[city + 1] = start;
    seenFrom[city] = city;
    // The k-th nearest city is a Delaunay neighbour of the city itself or of a nearer one.
    for (let k = -1; k < Math.min(first[city + 1] - start, nearest - 1); k++) {
      const via = k < 0 ? city : to[start + k];
      for (let edge = delaunay.first[via]; edge < delaunay.first[via + 1]; edge++) {
        const other = delaunay.to[edge];
        if (seenFrom[other] !== city) this.offer(city, other, nearest);
        seenFrom[other] = city;
      }
    }
    if (this.maxNeighbours === nearest) return;
    for (let edge = start; edge < first[city + 1]; edge++) seenFrom[to[edge]] = -2 - city;
    for (let edge = delaunay.first[city]; edge < delaunay.first[city + 1]; edge++) {
      if (seenFrom[delaunay.to[edge]] === city) this.offer(city, delaunay.to[edge], this.maxNeighbours);
    }
  }

  /** Inserts into the city's list, which keeps its `limit` shortest entries. */
  private offer(city: number, other: number, limit: number): void {
    const { first, to, length } = this;
    const distance = this.distances.between(city, other);
    const start = first[city];
    const full = first[city + 1] - start === limit;
    if (full && distance >= length[start + limit - 1]) return;
    let slot = full ? start + limit - 1 : first[city + 1]++;
    for (; slot > start && length[slot - 1] > distance; slot--) {
      to[slot] = to[slot - 1];
      length[slot] = length[slot - 1];
    }
    to[slot] = other;
    length[slot] = distance;
  }
}
