import { Distances } from '../../problem/distances.js';
import type { Cities } from '../../problem/instance.js';

/** Part of the key of every run on a built tour. */
export const TOUR_BUILDER_REVISION = 0;

/** The tour for an instance that comes without one: a fixed amount of work, so the seed alone decides it. */
export function buildTour(cities: Cities, seed: number): Int32Array {
  const distances = new Distances(cities);
  const tour = Int32Array.from({ length: cities.count }, (_, city) => city);
  for (let k = 1 + (seed % 2); k < tour.length; k++) {
    let best = k;
    for (let j = k + 1; j < tour.length; j++) {
      if (distances.between(tour[k - 1], tour[j]) < distances.between(tour[k - 1], tour[best])) best = j;
    }
    [tour[k], tour[best]] = [tour[best], tour[k]];
  }
  return tour;
}
