import type { Instance } from '../../../problem/instance.js';
import type { Budget } from '../../budget.js';
import type { Incumbent } from '../incumbent.js';

/** The effort of `price-packing`'s finish: for a tour on the way, and for the last one. */
const QUICK_EFFORT = 20_000;
const FINAL_EFFORT = 20_000_000;

/** Between two packings the search gets this many kicks, and one more per so many items. */
const FEWEST_KICKS = 30;
const ITEMS_PER_KICK = 100;

/** Turns the search's promising tours into real solutions, at a small share of the whole work. */
export class Packer {
  private due = 0;
  private lastValue = Number.NaN;

  constructor(
    private readonly instance: Instance,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {}

  /** Packs the tour if that is due, and its fractional objective, which no real packing exceeds, leaves hope. */
  consider(tour: Int32Array, value: number): void {
    if (value <= this.incumbent.best.objective || this.budget.evaluations < this.due) return;
    if (Math.abs(value - this.lastValue) < 1e-7 * Math.abs(value)) return;
    this.lastValue = value;
    this.due = this.budget.evaluations + FEWEST_KICKS + this.instance.items.count / ITEMS_PER_KICK;
    this.pack(tour);
  }

  pack(tour: Int32Array, effort: number = QUICK_EFFORT): void {
    if (!this.budget.outOfTime()) this.incumbent.packByPrice(tour, effort);
  }

  /** Packs the search's last tour as well as can be, and then the best solution's if that is another. */
  finish(tour: Int32Array): void {
    const before = this.incumbent.best;
    this.pack(tour, FINAL_EFFORT);
    if (this.incumbent.best === before && before.tour !== tour) this.pack(before.tour, FINAL_EFFORT);
  }
}
