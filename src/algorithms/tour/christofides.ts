import type { Random } from '../random.js';
import type { Neighbours } from './neighbours.js';
import { RemainingCities } from './remaining-cities.js';
import { eachEdgeByLength } from './sorted-edges.js';

/** A spanning tree, a greedy matching of its odd cities, and their Euler tour without the repeated cities. */
export function christofidesTour(neighbours: Neighbours, random: Random): Int32Array {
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
