import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import { RemainingCities } from '../tour/remaining-cities.js';

/** Procedure 9 of the thesis: builds tours by the probabilities of equation 2.4, over the candidate edges. */
export class Ant {
  /**
   * How unwelcome each city is at the start of the tour: its η is multiplied by exp(−reluctance · the share of
   * the cities still ahead). All zero for the TSP.
   */
  readonly reluctance: Float64Array;
  /** η^β, scaled so that each city's shortest edge has 1. The scale cancels in equation 2.4. */
  private readonly closeness: Float64Array;
  /** By candidate edge, τ^α · η^β, where τ is the pheromone. */
  private readonly attractiveness: Float64Array;
  private readonly cumulative: Float64Array;
  private readonly remaining: RemainingCities;

  constructor(
    private readonly neighbours: Neighbours,
    private readonly alpha: number,
    private readonly beta: number,
    private readonly random: Random,
  ) {
    const { count, first, length } = neighbours;
    this.reluctance = new Float64Array(count);
    this.closeness = new Float64Array(length.length);
    // Coincident cities count as half the shortest real edge apart, so that η = 1/d stays finite.
    const least = length.reduce((min, d) => (d > 0 && d < min ? d : min), Number.MAX_VALUE) / 2;
    let maxCandidates = 0;
    for (let city = 0; city < count; city++) {
      maxCandidates = Math.max(maxCandidates, first[city + 1] - first[city]);
      for (let edge = first[city]; edge < first[city + 1]; edge++) {
        this.closeness[edge] = (Math.max(least, length[first[city]]) / Math.max(least, length[edge])) ** beta;
      }
    }
    this.attractiveness = this.closeness.slice();
    this.cumulative = new Float64Array(maxCandidates);
    this.remaining = new RemainingCities(neighbours);
  }

  /** Takes the current pheromone levels, by candidate edge, for the next tours. */
  readPheromone(level: Float64Array): void {
    const { attractiveness, closeness, alpha } = this;
    for (let edge = 0; edge < attractiveness.length; edge++) {
      attractiveness[edge] = closeness[edge] * (alpha === 1 ? level[edge] : level[edge] ** alpha);
    }
  }

  walk(start: number): Int32Array {
    const { remaining } = this;
    const tour = new Int32Array(this.neighbours.count);
    remaining.refill();
    tour[0] = start;
    for (let k = 1; k < tour.length; k++) {
      remaining.has[tour[k - 1]] = 0;
      tour[k] = this.choose(tour[k - 1], 1 - k / tour.length);
    }
    return tour;
  }

  /** Where every candidate has been visited, the ant goes to the nearest city that has not. */
  private choose(city: number, shareAhead: number): number {
    const { first, to } = this.neighbours;
    const { attractiveness, cumulative, reluctance } = this;
    const { has } = this.remaining;
    const base = first[city];
    let total = 0;
    for (let edge = base; edge < first[city + 1]; edge++) {
      const other = to[edge];
      if (has[other]) {
        total += reluctance[other]
          ? attractiveness[edge] * Math.exp(-this.beta * reluctance[other] * shareAhead)
          : attractiveness[edge];
      }
      cumulative[edge - base] = total;
    }
    const drawn = this.random.float() * total;
    if (!(drawn < total)) return this.remaining.nearest(city);
    let slot = 0;
    while (cumulative[slot] <= drawn) slot++;
    return to[base + slot];
  }
}

/**
 * MAX-MIN pheromone on the candidate edges, one level for each direction. Levels are in units of τmax, so
 * they lie between `floor` and 1 whatever the scale or the sign of the objective.
 */
export class Pheromone {
  readonly level: Float64Array;

  constructor(
    private readonly neighbours: Neighbours,
    readonly floor: number,
  ) {
    this.level = new Float64Array(neighbours.to.length).fill(1);
  }

  /** Procedure 10 of the thesis. */
  evaporate(rho: number): void {
    const { level, floor } = this;
    for (let edge = 0; edge < level.length; edge++) level[edge] = Math.max(floor, (1 - rho) * level[edge]);
  }

  /** Procedure 11: adds `along` to the tour's edges in its direction, and `against` in the other. */
  deposit(tour: Int32Array, along: number, against: number): void {
    for (let k = 0; k < tour.length; k++) {
      const next = tour[k + 1 < tour.length ? k + 1 : 0];
      this.add(tour[k], next, along);
      this.add(next, tour[k], against);
    }
  }

  private add(from: number, city: number, amount: number): void {
    const { first, to } = this.neighbours;
    for (let edge = first[from]; edge < first[from + 1]; edge++) {
      if (to[edge] === city) this.level[edge] = Math.min(1, this.level[edge] + amount);
    }
  }
}
