import type { Instance } from '../../../problem/instance.js';
import type { Budget } from '../../budget.js';
import type { Incumbent } from '../incumbent.js';

/** The `effort` of `price-packing` for a tour met during the search, and for the search's last tour. */
const QUICK_EFFORT = 20_000;
const FINAL_EFFORT = 20_000_000;

/** Between two packings the search gets this many kicks, and one more per so many items. */
const FEWEST_KICKS = 30;
const ITEMS_PER_KICK = 100;

/** Packs the search's promising tours with whole items, seldom enough to take a small share of the time. */
export class Packer {
  private due = 0;
  private lastValue = Number.NaN;

  constructor(
    private readonly instance: Instance,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {}

  /** Packs the tour if enough kicks have passed, and its fractional objective `value` is new and beats the incumbent. */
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

  /** Packs the search's last tour as well as can be, and then the incumbent's tour if that is still ahead. */
  finish(tour: Int32Array): void {
    const before = this.incumbent.best;
    this.pack(tour, FINAL_EFFORT);
    if (this.incumbent.best === before && before.tour !== tour) this.pack(before.tour, FINAL_EFFORT);
  }
}
