import type { PricedSearch } from '../priced-search/priced-search.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import { Subtours } from './subtours.js';

/** A cycle with more cities than this, with the joins of its subtours, would make too many pieces. */
const MAX_CITIES = 120;
/** The cheapest join is kept for each pair of parts of the tour, since the parts decide its value. This is their number. */
const PARTS = 8;
/** Joins that are at most this many mean edges longer than the cheapest are valued. */
const SLACK_EDGES = 5;
/** Gains below this are rounding error. */
const MIN_GAIN = 1e-7;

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
      !(this.arrangeBetterDirection() > MIN_GAIN) ||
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
    if (length > MAX_CITIES) return false;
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

/**
 * Splits the edges that only one of two tours has into random cycles that take an edge of each tour in turn: the
 * AB-cycles of Nagata and Kobayashi. A cycle lists its cities, and begins with an edge of the first tour.
 */
export function alternatingCycles(one: Int32Array, other: Int32Array, random: Random): Int32Array[] {
  const count = one.length;
  const unused = [adjacency(one), adjacency(other)];
  dropCommonEdges(unused[0], unused[1]);
  const path = new Int32Array(2 * count + 1);
  // By city and by the tour whose edge leaves it next: its place in the path.
  const metAt = new Int32Array(2 * count).fill(-1);
  const cycles: Int32Array[] = [];
  for (let start = 0; start < count; start++) {
    path[0] = start;
    metAt[2 * start] = 0;
    for (let last = 0; last > 0 || unused[0][2 * start] >= 0; ) {
      const city = takeEdge(unused[last & 1], path[last], random);
      path[++last] = city;
      const earlier = metAt[2 * city + (last & 1)];
      if (earlier < 0) {
        metAt[2 * city + (last & 1)] = last;
        continue;
      }
      cycles.push(path.slice(earlier + (earlier & 1), last + (earlier & 1)));
      for (last--; last > earlier; last--) metAt[2 * path[last] + (last & 1)] = -1;
    }
    metAt[2 * start] = -1;
  }
  return cycles;
}

/** Each city's two neighbours. As edges are removed, a lone neighbour comes first and −1 fills the rest. */
function adjacency(tour: Int32Array): Int32Array {
  const beside = new Int32Array(2 * tour.length);
  for (let k = 0, previous = tour[tour.length - 1]; k < tour.length; previous = tour[k++]) {
    beside[2 * previous] = tour[k];
    beside[2 * tour[k] + 1] = previous;
  }
  return beside;
}

function dropCommonEdges(one: Int32Array, other: Int32Array): void {
  for (let city = 0; 2 * city < one.length; city++) {
    for (let slot = 2 * city + 1; slot >= 2 * city; slot--) {
      const neighbour = one[slot];
      if (other[2 * city] !== neighbour && other[2 * city + 1] !== neighbour) continue;
      forget(one, city, neighbour);
      forget(other, city, neighbour);
    }
  }
}

/** Removes a random edge of the city, and returns its other end. */
function takeEdge(beside: Int32Array, city: number, random: Random): number {
  const neighbour = beside[2 * city + (beside[2 * city + 1] < 0 ? 0 : random.below(2))];
  forget(beside, city, neighbour);
  forget(beside, neighbour, city);
  return neighbour;
}

function forget(beside: Int32Array, city: number, neighbour: number): void {
  if (beside[2 * city] === neighbour) beside[2 * city] = beside[2 * city + 1];
  beside[2 * city + 1] = -1;
}
