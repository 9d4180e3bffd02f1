import type { Random } from '../../random.js';

/**
 * Splits the edges that only one of two tours has into random cycles that take an edge of each tour in turn: the
 * AB-cycles of Nagata and Kobayashi. A cycle lists its cities, and begins with an edge of the first tour.
 */
export function alternatingCycles(one: Int32Array, other: Int32Array, random: Random): Int32Array[] {
  const count = one.length;
  const unused = [adjacency(one), adjacency(other)];
  dropCommonEdges(unused[0], unused[1]);
  const path = new Int32Array(2 * count + 1);
  // By city and by the tour whose edge leaves it next: where it stands in the path.
  const metAt = new Int32Array(2 * count).fill(-1);
  const cycles: Int32Array[] = [];
  for (let start = 0; start < count; start++) {
    path[0] = start;
    metAt[2 * start] = 0;
    for (let last = 0; last > 0 || unused[0][2 * start] >= 0; ) {
      const city = takeEdge(unused[last & 1], path[last], random);
      path[++last] = city;
      const earlier = metAt[2 * city + (last & 1)];
      if (earlier < 0) {
        metAt[2 * city + (last & 1)] = last;
        continue;
      }
      cycles.push(path.slice(earlier + (earlier & 1), last + (earlier & 1)));
      for (last--; last > earlier; last--) metAt[2 * path[last] + (last & 1)] = -1;
    }
    metAt[2 * start] = -1;
  }
  return cycles;
}

/** Each city's two neighbours. As edges are removed, a lone neighbour comes first and −1 fills the rest. */
function adjacency(tour: Int32Array): Int32Array {
  const beside = new Int32Array(2 * tour.length);
  for (let k = 0, previous = tour[tour.length - 1]; k < tour.length; previous = tour[k++]) {
    beside[2 * previous] = tour[k];
    beside[2 * tour[k] + 1] = previous;
  }
  return beside;
}

function dropCommonEdges(one: Int32Array, other: Int32Array): void {
  for (let city = 0; 2 * city < one.length; city++) {
    for (let slot = 2 * city + 1; slot >= 2 * city; slot--) {
      const neighbour = one[slot];
      if (other[2 * city] !== neighbour && other[2 * city + 1] !== neighbour) continue;
      forget(one, city, neighbour);
      forget(other, city, neighbour);
    }
  }
}

/** Removes a random edge of the city, and returns its other end. */
function takeEdge(beside: Int32Array, city: number, random: Random): number {
  const neighbour = beside[2 * city + (beside[2 * city + 1] < 0 ? 0 : random.below(2))];
  forget(beside, city, neighbour);
  forget(beside, neighbour, city);
  return neighbour;
}

function forget(beside: Int32Array, city: number, neighbour: number): void {
  if (beside[2 * city] === neighbour) beside[2 * city] = beside[2 * city + 1];
  beside[2 * city + 1] = -1;
}
