import { nondominated } from '../../../src/problem/bttp/hypervolume.js';
import type { FrontPoint } from '../../../src/problem/front.js';
import type { Instance } from '../../../src/problem/instance.js';
import { score } from '../../../src/problem/objective.js';

function orders(cities: number[]): number[][] {
  if (cities.length === 0) return [[]];
  return cities.flatMap((city) =>
    orders(cities.filter((other) => other !== city)).map((rest) => [city, ...rest]),
  );
}

/** The whole Pareto front, from every tour with every packing. */
export function enumeratedFront(instance: Instance): FrontPoint[] {
  const { cities, items, capacity } = instance;
  const tours = orders([...Array(cities.count).keys()].slice(1)).map((rest) => Int32Array.of(0, ...rest));
  const points = Array.from({ length: 2 ** items.count }, (_, bits) => {
    const picked = Uint8Array.from(items.weight, (_, item) => (bits >> item) & 1);
    if (score(instance, { tour: tours[0], picked }, 'ttp').weight > capacity) return [];
    return nondominated(tours.map((tour) => score(instance, { tour, picked }, 'ttp')));
  });
  return nondominated(points.flat());
}
