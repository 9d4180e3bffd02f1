import { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import type { Solution } from '../../problem/solution.js';
import type { Random } from '../random.js';
import { geometric, type Stage } from '../schedule.js';
import type { Incumbent } from '../thief/incumbent.js';
import type { Packer } from './packer.js';

/** Each annealing starts at a temperature drawn from this range, evenly on a log scale. */
const START = { from: 0.15, to: 3 };
const COLD = 0.02;
/** One annealing makes SWEEPS · n · (n + m/4) moves, for n cities and m items. */
const SWEEPS = 15;
const MOVES_PER_TEMPERATURE = 100;

/** Anneals tour and packing together, again and again from the best solution. One evaluation is one move. */
export function annealJointly(
  instance: Instance,
  incumbent: Incumbent,
  packer: Packer,
  random: Random,
  stage: Stage,
): void {
  const search = new JointSearch(instance, random);
  const moves = SWEEPS * instance.cities.count * (instance.cities.count + instance.items.count / 4);
  while (stage.passed() < 1) {
    search.load(incumbent.best);
    const unit = search.edgeCost();
    const cooling = { from: geometric(START, random.float()), to: COLD };
    let best: Solution | null = null;
    let toBeat = incumbent.best.objective;
    for (let done = 0; done < moves && stage.passed() < 1; done += MOVES_PER_TEMPERATURE) {
      // If the first half has not beaten the start, the second half's best is kept: repacking it may yet put it ahead.
      if (!best && 2 * done >= moves) toBeat = Number.NEGATIVE_INFINITY;
      const heat = unit * geometric(cooling, done / moves);
      for (let move = 0; move < MOVES_PER_TEMPERATURE && stage.budget.spend(); move++) {
        search.step(-heat * Math.log(1 - random.float()));
        if (search.objective <= toBeat) continue;
        toBeat = search.objective;
        best = search.solution();
      }
    }
    if (!best) continue;
    incumbent.offer(best);
    packer.pack(best.tour);
  }
}

/**
 * A tour with a packing of whole items, both changed by random moves that are valued exactly in O(n). For small instances,
 * where one item is too large a share of the load for prices to tell what a tour is worth.
 */
class JointSearch {
  objective = 0;
  private tour: Int32Array;
  private trial: Int32Array;
  private readonly picked: Uint8Array;
  private readonly weightAt: Float64Array;
  private readonly matrix: Float64Array;
  private profit = 0;
  private weight = 0;

  constructor(
    private readonly instance: Instance,
    private readonly random: Random,
  ) {
    const { count } = instance.cities;
    const distances = new Distances(instance.cities);
    this.matrix = new Float64Array(count * count).map((_, k) =>
      distances.between(Math.floor(k / count), k % count),
    );
    this.tour = new Int32Array(count + 1);
    this.trial = new Int32Array(count + 1);
    this.picked = new Uint8Array(instance.items.count);
    this.weightAt = new Float64Array(count);
  }

  load({ tour, picked }: Solution): void {
    this.tour.set(tour);
    this.picked.fill(0);
    this.weightAt.fill(0);
    this.profit = 0;
    this.weight = 0;
    for (let item = 0; item < picked.length; item++) if (picked[item]) this.flip(item);
    this.objective = this.valueOf(this.tour);
  }

  solution(): Solution {
    return { tour: this.tour.slice(0, -1), picked: this.picked.slice() };
  }

  /** The rent for the whole tour, divided by its edges. */
  edgeCost(): number {
    return (this.profit - this.objective) / this.instance.cities.count;
  }

  /** Tries one move of the tour, of up to two items, or of both. Keeps it unless it loses more than `tolerance`. */
  step(tolerance: number): void {
    const { random } = this;
    const { items, capacity } = this.instance;
    const kind = random.float();
    const first = kind > 0.5 && items.count > 0 ? random.below(items.count) : -1;
    if (first >= 0) this.flip(first);
    const second = first >= 0 && (this.weight > capacity || random.float() < 0.3) ? this.partner(first) : -1;
    if (second >= 0) this.flip(second);
    if (this.weight <= capacity) {
      const moved = (first < 0 || kind > 0.8) && this.moveCities(first < 0 ? 0 : items.city[first]);
      const objective = this.valueOf(moved ? this.trial : this.tour);
      if (objective >= this.objective - tolerance) {
        this.objective = objective;
        if (moved) [this.tour, this.trial] = [this.trial, this.tour];
        return;
      }
    }
    if (second >= 0) this.flip(second);
    if (first >= 0) this.flip(first);
  }

  /** An item to exchange for one that has just been flipped, or −1 if a few draws find none. */
  private partner(item: number): number {
    for (let draws = 0; draws < 8; draws++) {
      const other = this.random.below(this.picked.length);
      if (other !== item && this.picked[other] === this.picked[item]) return other;
    }
    return -1;
  }

  /**
   * Writes a changed tour to `trial`: a segment that ends at `city` (anywhere, for city 0) is reversed, or is
   * cut in two and the parts exchanged, one of them perhaps reversed.
   */
  private moveCities(city: number): boolean {
    const { tour, trial, random } = this;
    const count = tour.length - 1;
    if (count < 3) return false;
    const one = city > 0 ? tour.indexOf(city) : 1 + random.below(count - 1);
    const other = 1 + ((one + random.below(count - 2)) % (count - 1));
    const lo = Math.min(one, other);
    const hi = Math.max(one, other);
    for (let k = 0; k <= count; k++) trial[k] = tour[k];
    const kind = random.below(6);
    if (kind < 2) {
      for (let k = lo; k <= hi; k++) trial[k] = tour[lo + hi - k];
      return true;
    }
    const size = kind === 2 ? 1 : 1 + random.below(hi - lo);
    const cut = one === lo ? lo + size : hi + 1 - size;
    let to = lo;
    for (let k = cut; k <= hi; k++) trial[to++] = tour[kind === 4 ? cut + hi - k : k];
    for (let k = lo; k < cut; k++) trial[to++] = tour[kind === 5 ? lo + cut - 1 - k : k];
    return true;
  }

  private flip(item: number): void {
    const { items } = this.instance;
    const sign = this.picked[item] ? -1 : 1;
    this.picked[item] ^= 1;
    this.profit += sign * items.profit[item];
    this.weight += sign * items.weight[item];
    this.weightAt[items.city[item]] += sign * items.weight[item];
  }

  private valueOf(tour: Int32Array): number {
    const { matrix, weightAt, instance } = this;
    const count = tour.length - 1;
    const nu = slowdown(instance);
    let speed = instance.maxSpeed;
    let time = 0;
    for (let k = 0; k < count; k++) {
      speed -= nu * weightAt[tour[k]];
      time += matrix[tour[k] * count + tour[k + 1]] / speed;
    }
    return this.profit - instance.rentingRatio * time;
  }
}
