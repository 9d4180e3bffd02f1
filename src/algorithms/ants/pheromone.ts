import type { Neighbours } from '../tour/neighbours.js';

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
