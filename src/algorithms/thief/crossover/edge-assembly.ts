import type { Neighbours } from '../../tour/neighbours.js';
import type { PricedSearch } from '../priced-search/priced-search.js';
import { Subtours } from './subtours.js';

/** A cycle with more cities than this, with the joins of its subtours, would make too many pieces. */
const MOST_CITIES = 120;
/** The cheapest join is kept for each pair of so many parts of the tour, since the parts decide its value. */
const PARTS = 8;
/** Joins that are at most this many mean edges longer than the cheapest are valued. */
const SLACK_EDGES = 5;
/** Gains below this are rounding error. */
const LEAST_GAIN = 1e-7;

/** Edge assembly crossover at the prices: takes over the edges of one alternating cycle, and joins the subtours. */
export class EdgeAssembly {
  private readonly subtours: Subtours;
  /** By pair of parts, the length that its cheapest join adds, and the two sides that this links. */
  private readonly detour: Float64Array = new Float64Array(PARTS * PARTS);
  private readonly sides: Int32Array = new Int32Array(2 * PARTS * PARTS);

  constructor(
    private readonly search: PricedSearch,
    private readonly neighbours: Neighbours,
  ) {
    this.subtours = new Subtours(search.tour);
  }

  /** Keeps the result if it gains, and returns how many cities that moved. */
  attempt(cycle: Int32Array): number {
    const { tour, value } = this.search;
    if (
      !this.exchangeEdges(cycle) ||
      !this.joinSubtours() ||
      !(this.arrangeBetterDirection() > LEAST_GAIN) ||
      tour.pieces === 1
    ) {
      tour.rollBack();
      return 0;
    }
    tour.commit();
    value.refresh(tour.changedFrom, tour.changedTo);
    return tour.changedTo - tour.changedFrom;
  }

  /** False if the cycle is too long, or if earlier changes have taken one of its edges from the tour. */
  private exchangeEdges(cycle: Int32Array): boolean {
    const { subtours } = this;
    const { length } = cycle;
    if (length > MOST_CITIES) return false;
    for (let k = 0; k < length; k += 2)
      if (!this.search.tour.isCommitted(cycle[k], cycle[k + 1])) return false;
    subtours.reset();
    for (let k = 0; k < length; k += 2) {
      const next = (k + 2) % length;
      subtours.link(subtours.sideOf(cycle[k + 1], cycle[k]), subtours.sideOf(cycle[next], cycle[next + 1]));
    }
    return true;
  }

  /** Joins the smallest subtour to another until one is left: by length, and the last time by value. */
  private joinSubtours(): boolean {
    const { subtours, detour, sides } = this;
    for (let count = subtours.label(); count > 1; count = count > 2 ? subtours.label() : 1) {
      const sizes = subtours.size.subarray(0, count);
      this.findJoins(sizes.indexOf(Math.min(...sizes)));
      const least = Math.min(...detour);
      if (least === Number.POSITIVE_INFINITY) return false;
      const pair = count > 2 ? detour.indexOf(least) : this.mostValuableJoin(least);
      subtours.exchange(sides[2 * pair], sides[2 * pair + 1]);
    }
    return true;
  }

  private findJoins(subtour: number): void {
    const { subtourAt } = this.subtours;
    const { cityAt, indexOf } = this.search.tour;
    const { first, to, length } = this.neighbours;
    this.detour.fill(Number.POSITIVE_INFINITY);
    const last = subtourAt.lastIndexOf(subtour);
    for (let index = subtourAt.indexOf(subtour); index <= last; index++) {
      if (subtourAt[index] !== subtour) continue;
      for (let edge = first[cityAt[index]]; edge < first[cityAt[index] + 1]; edge++) {
        const other = indexOf[to[edge]];
        if (subtourAt[other] !== subtour) this.offerJoins(index, other, length[edge]);
      }
    }
  }

  /** The four ways to link the cities at two indices, which are `length` apart. */
  private offerJoins(index: number, other: number, length: number): void {
    const { subtours, detour, sides } = this;
    const { partner } = subtours;
    const { distances } = this.neighbours;
    const { cityAt, count } = this.search.tour;
    const pair = (((index * PARTS) / count) | 0) * PARTS + (((other * PARTS) / count) | 0);
    for (let a = 0; a < 2; a++) {
      const one = a ? 2 * (index || count) - 1 : 2 * index;
      const loose = subtours.cityAt(partner[one]);
      const added = length - distances.between(cityAt[index], loose);
      for (let b = 0; b < 2; b++) {
        const two = b ? 2 * (other || count) - 1 : 2 * other;
        const beyond = subtours.cityAt(partner[two]);
        const total = added + distances.between(loose, beyond) - distances.between(cityAt[other], beyond);
        if (total >= detour[pair]) continue;
        detour[pair] = total;
        sides[2 * pair] = one;
        sides[2 * pair + 1] = two;
      }
    }
  }

  private mostValuableJoin(least: number): number {
    const { subtours, detour, sides } = this;
    const longest = least + SLACK_EDGES * this.search.prices.meanEdge;
    let best = detour.indexOf(least);
    let most = Number.NEGATIVE_INFINITY;
    for (let pair = 0; pair < detour.length; pair++) {
      if (detour[pair] > longest) continue;
      const one = sides[2 * pair];
      const former = subtours.partner[one];
      subtours.exchange(one, sides[2 * pair + 1]);
      const gain = this.arrangeBetterDirection();
      subtours.exchange(one, former);
      if (gain <= most) continue;
      most = gain;
      best = pair;
    }
    return best;
  }

  /** Returns the gain over the committed tour. */
  private arrangeBetterDirection(): number {
    const { value } = this.search;
    this.subtours.arrange(true);
    const backwards = value.keepTentative();
    this.subtours.arrange(false);
    const forwards = value.keepTentative();
    if (forwards >= backwards) return forwards;
    this.subtours.arrange(true);
    return value.keepTentative();
  }
}
