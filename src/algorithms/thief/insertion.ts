import { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import type { Solution } from '../../problem/solution.js';
import type { Budget } from '../budget.js';

/** A saving below this share of the travel time is rounding noise. */
const TIE = 1e-11;

/**
 * One pass of Insertion (Faulkner et al. 2015). From the end of the tour to its start, each city moves to the later
 * position that saves the most travel time, if any does. The packing stays. Spends an evaluation for each city.
 */
export function insertionPass(instance: Instance, solution: Solution, budget: Budget): Int32Array {
  const tour = new LoadedTour(instance, solution);
  for (let from = solution.tour.length - 2; from > 0 && budget.spend(); from--) {
    const to = tour.bestLaterPosition(from);
    if (to > from) tour.move(from, to);
  }
  return tour.cityAt.slice(0, -1);
}

/** A tour with the load and the travel time of each edge, which give the value of every move of one city in O(n) together. */
class LoadedTour {
  /** The first city stands at both ends. */
  readonly cityAt: Int32Array;
  private readonly weightOfCity: Float64Array;
  /** By position, of the edge that leaves it. */
  private readonly load: Float64Array;
  private readonly length: Float64Array;
  private readonly time: Float64Array;
  private readonly distances: Distances;
  private readonly maxSpeed: number;
  private readonly slowdown: number;
  private readonly noise: number;

  constructor(instance: Instance, { tour, picked }: Solution) {
    const { city, weight } = instance.items;
    this.cityAt = new Int32Array(tour.length + 1).fill(tour[0]);
    this.cityAt.set(tour);
    this.weightOfCity = new Float64Array(tour.length);
    for (let item = 0; item < picked.length; item++)
      if (picked[item]) this.weightOfCity[city[item]] += weight[item];
    this.load = new Float64Array(tour.length);
    this.length = new Float64Array(tour.length);
    this.time = new Float64Array(tour.length);
    this.distances = new Distances(instance.cities);
    this.maxSpeed = instance.maxSpeed;
    this.slowdown = slowdown(instance);
    this.measure(0, tour.length - 1);
    this.noise = TIE * this.time.reduce((sum, time) => sum + time, 0);
  }

  /** The position at which the city now at `from` gives the shortest travel time: `from` itself, or a later one. */
  bestLaterPosition(from: number): number {
    const { cityAt, load, length, time, distances, maxSpeed, slowdown } = this;
    const city = cityAt[from];
    const relief = slowdown * this.weightOfCity[city];
    const shortcut = distances.between(cityAt[from - 1], cityAt[from + 1]);
    // The time saved on the edges before position `to`, which the thief travels without the city's items.
    let saved = time[from - 1] + time[from] - shortcut / (maxSpeed - slowdown * load[from - 1]);
    let arriving = distances.between(cityAt[from + 1], city);
    let best = from;
    let bestSaving = this.noise;
    for (let to = from + 1; to < load.length; to++) {
      const speed = maxSpeed - slowdown * load[to];
      const lighterPace = 1 / (speed + relief);
      const leaving = distances.between(city, cityAt[to + 1]);
      const saving = saved + time[to] - arriving * lighterPace - leaving / speed;
      if (saving > bestSaving) {
        bestSaving = saving;
        best = to;
      }
      saved += time[to] - length[to] * lighterPace;
      arriving = leaving;
    }
    return best;
  }

  move(from: number, to: number): void {
    const city = this.cityAt[from];
    this.cityAt.copyWithin(from, from + 1, to + 1)[to] = city;
    this.measure(from - 1, to);
  }

  /** Brings the edges that leave these positions, and those between them, up to date. */
  private measure(first: number, last: number): void {
    const { cityAt, load, length } = this;
    for (let k = first; k <= last; k++) {
      load[k] = (k > 0 ? load[k - 1] : 0) + this.weightOfCity[cityAt[k]];
      length[k] = this.distances.between(cityAt[k], cityAt[k + 1]);
      this.time[k] = length[k] / (this.maxSpeed - this.slowdown * load[k]);
    }
  }
}
