import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { TourPrices } from '../pricing/tour-prices.js';
import type { Incumbent } from '../thief/incumbent.js';

/** The `effort` of `price-packing` for a tour met during the search, and for the search's last tour. */
const QUICK_EFFORT = 20_000;
const FINAL_EFFORT = 20_000_000;

/** From this many items on, taking those that are worth their price loses next to nothing against the best packing. */
const MANY_ITEMS = 4000;

/** With fewer items, the search gets this many kicks between two packings, and one more per ITEMS_PER_KICK items. */
const MIN_KICKS = 60;
const ITEMS_PER_KICK = 10;
/** No tour is packed exactly before this many kicks, since early tours are soon overtaken. */
const FIRST_KICKS = 1000;

/** About the time of one `price-packing` before its code is compiled. Its first steps cannot be interrupted. */
export function packingSeconds({ cities, items }: Instance): number {
  return 4e-7 * (items.count + 2 * cities.count);
}

/** Packs the search's promising tours with whole items, seldom enough to take a small share of the time. */
export class Packer {
  private due: number = FIRST_KICKS;
  private lastValue = Number.NaN;

  constructor(
    private readonly instance: Instance,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {}

  /** Packs the tour that `prices` belong to, if its fractional objective `value` beats the incumbent. */
  consider(tour: Int32Array, value: number, prices: TourPrices): void {
    if (value <= this.incumbent.best.objective || Math.abs(value - this.lastValue) < 1e-7 * Math.abs(value))
      return;
    const { count } = this.instance.items;
    if (count >= MANY_ITEMS || this.budget.evaluations < this.due) {
      this.incumbent.offer({ tour, picked: prices.profitableItems() });
      return;
    }
    this.lastValue = value;
    this.due = this.budget.evaluations + MIN_KICKS + count / ITEMS_PER_KICK;
    this.pack(tour);
  }

  pack(tour: Int32Array, effort: number = QUICK_EFFORT): void {
    if (!this.budget.outOfTime()) this.incumbent.packByPrice(tour, effort);
  }

  /** Packs the search's last tour at full effort, and then the incumbent's tour if that is still ahead. */
  finish(tour: Int32Array, effort: number = FINAL_EFFORT): void {
    const { instance, incumbent, budget } = this;
    const before = incumbent.best;
    if (!before.picked.includes(1)) incumbent.packByPrice(tour, effort);
    else if (budget.secondsLeft > packingSeconds(instance) / 2) this.pack(tour, effort);
    else return;
    if (incumbent.best === before && before.tour !== tour) this.pack(before.tour, effort);
  }
}
