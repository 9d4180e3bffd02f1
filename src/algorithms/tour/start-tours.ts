import type { Random } from '../random.js';
import type { Neighbours } from './neighbours.js';
import { RemainingCities } from './remaining-cities.js';

/** The start tours of thesis 2.2.2. Each returns a cycle that may begin at any city. */
export const startTours = {
  random: ({ count }: Neighbours, random: Random): Int32Array => random.permutation(count),
  'nearest-neighbour': nearestNeighbourTour,
  greedy: greedyTour,
  'quick-boruvka': quickBoruvkaTour,
  christofides: christofidesTour,
} as const;

function nearestNeighbourTour(neighbours: Neighbours, random: Random): Int32Array {
  const remaining = new RemainingCities(neighbours);
  const tour = new Int32Array(neighbours.count);
  for (let k = 0, city = random.below(tour.length); k < tour.length; k++, city = remaining.nearest(city)) {
    tour[k] = city;
    remaining.has[city] = 0;
  }
  return tour;
}

function greedyTour(neighbours: Neighbours, random: Random): Int32Array {
  const fragments = new Fragments(neighbours);
  eachEdgeByLength(neighbours, random, (a, b) => fragments.join(a, b));
  return fragments.toTour();
}

/** Quick-Borůvka with the cities in their order along a random direction. Concorde takes them from left to right. */
export function sweptBoruvkaTour(neighbours: Neighbours, random: Random): Int32Array {
  const { count, points } = neighbours;
  const order = random.permutation(count);
  if (points) {
    const [dx, dy] = [random.float() - 0.5, random.float() - 0.5];
    const along = Float64Array.from(order, (_, city) => dx * points[2 * city] + dy * points[2 * city + 1]);
    order.sort((a, b) => along[a] - along[b]);
  }
  return boruvkaInOrder(neighbours, order);
}

function quickBoruvkaTour(neighbours: Neighbours, random: Random): Int32Array {
  return boruvkaInOrder(neighbours, random.permutation(neighbours.count));
}

/** Each city in turn takes its shortest edge that fits, in two passes. */
function boruvkaInOrder(neighbours: Neighbours, order: Int32Array): Int32Array {
  const { first, to } = neighbours;
  const fragments = new Fragments(neighbours);
  for (let pass = 0; pass < 2; pass++) {
    for (const city of order) {
      let edge = first[city];
      while (fragments.isEnd(city) && edge < first[city + 1] && !fragments.join(city, to[edge])) edge++;
    }
  }
  return fragments.toTour();
}

/** A spanning tree, a greedy matching of its odd cities, and their Euler tour without the repeated cities. */
function christofidesTour(neighbours: Neighbours, random: Random): Int32Array {
  const adjacent: number[][] = Array.from({ length: neighbours.count }, () => []);
  const add = (a: number, b: number): void => {
    adjacent[a].push(b);
    adjacent[b].push(a);
  };
  spanningTree(neighbours, random, add);
  const odd = new Int32Array(neighbours.count)
    .map((_, city) => city)
    .filter((city) => adjacent[city].length % 2);
  greedyMatching(neighbours, odd, add);

  const visited = new Set<number>();
  const stack = [0];
  while (stack.length > 0) {
    const city = stack[stack.length - 1];
    const next = adjacent[city].pop();
    if (next === undefined) {
      visited.add(city);
      stack.pop();
    } else {
      adjacent[next].splice(adjacent[next].indexOf(city), 1);
      stack.push(next);
    }
  }
  return Int32Array.from(visited);
}

/** Kruskal's algorithm on the candidate edges. Parts that they leave apart are chained in city order. */
function spanningTree(neighbours: Neighbours, random: Random, add: (a: number, b: number) => void): void {
  const parent = new Int32Array(neighbours.count).map((_, city) => city);
  const root = (city: number): number => {
    let at = city;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  };
  const connect = (a: number, b: number): void => {
    if (root(a) === root(b)) return;
    parent[root(a)] = root(b);
    add(a, b);
  };
  eachEdgeByLength(neighbours, random, connect);
  for (let city = 1; city < neighbours.count; city++) connect(city - 1, city);
}

/** Matches the closest pair again and again, found as the end of a chain of nearest neighbours. */
function greedyMatching(
  neighbours: Neighbours,
  cities: Int32Array,
  add: (a: number, b: number) => void,
): void {
  const { distances } = neighbours;
  const remaining = new RemainingCities(neighbours, cities);
  for (const start of cities) {
    const chain = remaining.has[start] ? [start] : [];
    while (chain.length > 0) {
      const city = chain[chain.length - 1];
      const previous = chain.at(-2);
      // Cities on the chain leave the set, so that the chain cannot run in a circle.
      remaining.has[city] = 0;
      const nearest = remaining.nearest(city);
      if (
        previous === undefined ||
        (nearest >= 0 && distances.between(city, nearest) < distances.between(city, previous))
      ) {
        chain.push(nearest);
      } else {
        add(city, previous);
        chain.length -= 2;
      }
    }
  }
}

/** Visits the candidate edges from the shortest to the longest. Chance orders those of about equal length. */
function eachEdgeByLength(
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

/** Disjoint paths over the cities, which grow edge by edge into a tour. */
class Fragments {
  /** Each city's two neighbours on its path, −1 where there is none. */
  private readonly link: Int32Array;
  /** For the end of a path, its other end. */
  private readonly otherEnd: Int32Array;

  constructor(private readonly neighbours: Neighbours) {
    this.link = new Int32Array(2 * neighbours.count).fill(-1);
    this.otherEnd = new Int32Array(neighbours.count).map((_, city) => city);
  }

  isEnd(city: number): boolean {
    return this.link[2 * city + 1] < 0;
  }

  /** Adds the edge if it joins the ends of two paths, and says whether it did. */
  join(a: number, b: number): boolean {
    const { link, otherEnd } = this;
    if (!this.isEnd(a) || !this.isEnd(b) || otherEnd[a] === b) return false;
    link[2 * a + (link[2 * a] < 0 ? 0 : 1)] = b;
    link[2 * b + (link[2 * b] < 0 ? 0 : 1)] = a;
    const endA = otherEnd[a];
    const endB = otherEnd[b];
    otherEnd[endA] = endB;
    otherEnd[endB] = endA;
    return true;
  }

  /** Joins the paths that are left, in rounds: each end offers its nearest other path, shortest first. */
  toTour(): Int32Array {
    const { count, distances } = this.neighbours;
    let ends = this.otherEnd.map((_, city) => city).filter((city) => this.isEnd(city));
    const remaining = new RemainingCities(this.neighbours, ends);
    while (ends.length > 2 || this.otherEnd[ends[0]] !== ends[ends.length - 1]) {
      const offers = Array.from(ends, (from) => {
        const to = remaining.nearest(from, this.otherEnd[from]);
        return { from, to, length: distances.between(from, to) };
      }).sort((a, b) => a.length - b.length);
      for (const { from, to } of offers.slice(0, Math.ceil(offers.length / 2))) this.join(from, to);
      for (const city of ends) if (!this.isEnd(city)) remaining.has[city] = 0;
      ends = ends.filter((city) => this.isEnd(city));
    }
    const tour = new Int32Array(count);
    for (let k = 0, city = ends[0], previous = -1; k < count; k++) {
      tour[k] = city;
      const next = this.link[2 * city] === previous ? this.link[2 * city + 1] : this.link[2 * city];
      previous = city;
      city = next;
    }
    return tour;
  }
}
