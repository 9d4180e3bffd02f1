import type { Random } from '../random.js';
import { christofidesTour } from './christofides.js';
import { Fragments } from './fragments.js';
import type { Neighbours } from './neighbours.js';
import { RemainingCities } from './remaining-cities.js';
import { eachEdgeByLength } from './sorted-edges.js';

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

/** Each city in turn takes its shortest edge that fits, in two passes. The order is random. */
function quickBoruvkaTour(neighbours: Neighbours, random: Random): Int32Array {
  const { first, to } = neighbours;
  const fragments = new Fragments(neighbours);
  const order = random.permutation(neighbours.count);
  for (let pass = 0; pass < 2; pass++) {
    for (const city of order) {
      let edge = first[city];
      while (fragments.isEnd(city) && edge < first[city + 1] && !fragments.join(city, to[edge])) edge++;
    }
  }
  return fragments.toTour();
}
