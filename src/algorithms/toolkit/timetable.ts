import { Distances } from '../../problem/distances.js';
import { type Cities, type Instance, slowdown } from '../../problem/instance.js';
import { loadOf } from '../../problem/solution.js';
import { copyFlags, requireArray, requireIndex, requireInstance, type SolutionLike } from './arguments.js';

export interface Stop {
  readonly city: number;
  /** The time since the start, without any waiting. */
  readonly arrival: number;
  /** The weight carried on leaving, with this city's items. */
  readonly load: number;
  /** The speed on leaving. An overloaded thief moves at the minimum speed. */
  readonly speed: number;
  /** The distance to the next stop, and 0 at the last. */
  readonly distance: number;
}

/** A variant's objective asks for a timetable in each evaluation. */
const distancesOf = new WeakMap<Cities, Distances>();

/** A stop for each city of the tour, and one more for the return to its first. The tour may leave cities out. */
export function timetable(instance: Instance, solution: SolutionLike): Stop[] {
  requireInstance('timetable', instance);
  const { cities, maxSpeed, minSpeed } = instance;
  const tour = requireArray('timetable', "the solution's tour", solution?.tour);
  const { weightAt } = loadOf(instance, copyFlags('timetable', instance, solution.picked));
  const distances = distancesOf.get(cities) ?? new Distances(cities);
  distancesOf.set(cities, distances);
  const nu = slowdown(instance);
  const stops: Stop[] = [];
  for (let k = 0, arrival = 0, load = 0; k <= tour.length; k++) {
    const city = tour[k < tour.length ? k : 0];
    requireIndex('timetable', 'a city of the tour', city, 0, cities.count - 1);
    load += weightAt[city];
    // A city's items are picked up at its first visit.
    weightAt[city] = 0;
    const speed = Math.max(minSpeed, maxSpeed - nu * load);
    const distance = k < tour.length ? distances.between(city, tour[k + 1 < tour.length ? k + 1 : 0]) : 0;
    stops.push({ city, arrival, load, speed, distance });
    arrival += distance / speed;
  }
  return stops;
}
