import { Distances } from '../../../problem/distances.js';
import { type Instance, slowdown } from '../../../problem/instance.js';
import type { Budget } from '../../budget.js';

/** The table has n·2^(n−1) entries: 84 MB at this size, and more than twice that for each further city. */
const MAX_CITIES = 20;

export function refusesManyCities({ cities }: { readonly cities: number }): string | null {
  if (cities <= MAX_CITIES) return null;
  return `it takes at most ${MAX_CITIES} cities, since its work more than doubles with each, and the instance has ${cities}`;
}

/** In a set of cities, city c is bit c − 1. The first city is in no set. */
export function bitOf(city: number): number {
  return (1 << city) >> 1;
}

/** Held and Karp's table: the least time from a city through a set of others to the end of the tour. */
export class SubsetPaths {
  readonly cities: number;
  /** The set of every city but the first. */
  readonly all: number;
  /** The matrix of distances, row by row. */
  readonly distance: Float64Array;
  private readonly times: Float64Array;
  private readonly weightAt: Float64Array;
  private readonly members: Int32Array;
  private readonly onward: Float64Array;

  constructor(private readonly instance: Instance) {
    const cities = instance.cities.count;
    const refusal = refusesManyCities({ cities });
    if (refusal !== null) throw new RangeError(`The instance is too large for this algorithm: ${refusal}.`);
    const distances = new Distances(instance.cities);
    this.cities = cities;
    this.all = bitOf(cities) - 1;
    this.distance = Float64Array.from({ length: cities ** 2 }, (_, k) =>
      distances.between(Math.floor(k / cities), k % cities),
    );
    this.times = new Float64Array(cities * (this.all + 1));
    this.weightAt = new Float64Array(cities);
    this.members = new Int32Array(cities);
    this.onward = new Float64Array(cities);
  }

  /** Fills the table for a thief who picks these items, at one evaluation a set. Returns false if the budget ran out. */
  fill(picked: Uint8Array, budget: Budget): boolean {
    const { items } = this.instance;
    this.weightAt.fill(0);
    for (let item = 0; item < picked.length; item++) {
      this.weightAt[items.city[item]] += picked[item] * items.weight[item];
    }
    for (let rest = 0; rest <= this.all; rest++) {
      if (!budget.spend()) return false;
      this.fillSet(rest);
    }
    return true;
  }

  time(from: number, rest: number): number {
    return this.times[rest * this.cities + from];
  }

  fastestTour(): Int32Array {
    const tour = new Int32Array(this.cities);
    for (let k = 1, rest = this.all; k < tour.length; rest ^= bitOf(tour[k++])) {
      const pace = this.pace(rest);
      let least = Number.POSITIVE_INFINITY;
      for (let next = 1; next < tour.length; next++) {
        if (!(rest & bitOf(next))) continue;
        const time =
          pace * this.distance[tour[k - 1] * this.cities + next] + this.time(next, rest ^ bitOf(next));
        if (time < least) [least, tour[k]] = [time, next];
      }
    }
    return tour;
  }

  /** The load, and with it the pace, depends only on which cities are still to come. */
  private pace(rest: number): number {
    let load = 0;
    for (let city = 0; city < this.cities; city++) if (!(rest & bitOf(city))) load += this.weightAt[city];
    return 1 / (this.instance.maxSpeed - slowdown(this.instance) * load);
  }

  private fillSet(rest: number): void {
    const { cities, distance, times, members, onward } = this;
    const pace = this.pace(rest);
    let count = 0;
    for (let bits = rest; bits !== 0; bits &= bits - 1) {
      members[count] = 32 - Math.clz32(bits & -bits);
      onward[count] = this.time(members[count], rest ^ (bits & -bits));
      count++;
    }
    for (let from = 0; from < cities; from++) {
      if (rest & bitOf(from)) continue;
      const row = from * cities;
      let least = count === 0 ? pace * distance[row] : Number.POSITIVE_INFINITY;
      for (let k = 0; k < count; k++) least = Math.min(least, pace * distance[row + members[k]] + onward[k]);
      times[rest * cities + from] = least;
    }
  }
}
