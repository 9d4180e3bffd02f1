import type { Neighbours } from './neighbours.js';

/** A shrinking set of cities that finds its member nearest to a city: a k-d tree, or a scan without points. */
export class RemainingCities {
  /** By city, 1 for a member. The caller removes a city by setting it to 0. */
  readonly has: Uint8Array;
  /** The subtree over slots [lo, hi) has its root in the middle slot. */
  private readonly cityIn: Int32Array;
  private readonly axis: Uint8Array;
  /** Set for a root once a search has found its subtree empty, so that removal costs nothing. */
  private readonly empty: Uint8Array;
  private found = -1;
  private from = -1;
  private except = -1;
  private readonly query: Float64Array = new Float64Array(3);

  /** Starts with `members`, or with all cities. */
  constructor(
    private readonly neighbours: Neighbours,
    members?: Int32Array,
  ) {
    this.cityIn = members?.slice() ?? new Int32Array(neighbours.count).map((_, city) => city);
    this.has = new Uint8Array(neighbours.count);
    this.axis = new Uint8Array(this.cityIn.length);
    this.empty = new Uint8Array(this.cityIn.length);
    if (neighbours.points) this.arrange(neighbours.points, 0, this.cityIn.length);
    this.refill();
  }

  refill(): void {
    for (let slot = 0; slot < this.cityIn.length; slot++) this.has[this.cityIn[slot]] = 1;
    this.empty.fill(0);
  }

  /** The member nearest to `city`, other than itself and `except`, or −1 if there is none. */
  nearest(city: number, except: number = city): number {
    const { points, distances } = this.neighbours;
    this.found = -1;
    this.from = city;
    this.except = except;
    if (points) {
      this.query[0] = points[2 * city];
      this.query[1] = points[2 * city + 1];
      this.query[2] = Number.POSITIVE_INFINITY;
      this.search(points, 0, this.cityIn.length);
      return this.found;
    }
    let least = Number.POSITIVE_INFINITY;
    for (const other of this.cityIn) {
      if (!this.has[other] || other === city || other === except || distances.between(city, other) >= least)
        continue;
      least = distances.between(city, other);
      this.found = other;
    }
    return this.found;
  }

  /** `query` holds x, y and the least squared distance so far. Returns whether the subtree is known empty. */
  private search(points: Float64Array, lo: number, hi: number): boolean {
    if (lo >= hi) return true;
    const root = (lo + hi) >> 1;
    if (this.empty[root]) return true;
    const { query } = this;
    const city = this.cityIn[root];
    const dx = query[0] - points[2 * city];
    const dy = query[1] - points[2 * city + 1];
    if (this.has[city] && dx * dx + dy * dy < query[2] && city !== this.from && city !== this.except) {
      query[2] = dx * dx + dy * dy;
      this.found = city;
    }
    const offset = this.axis[root] ? dy : dx;
    const nearEmpty = offset < 0 ? this.search(points, lo, root) : this.search(points, root + 1, hi);
    const farLo = offset < 0 ? root + 1 : lo;
    const farHi = offset < 0 ? hi : root;
    const farEmpty =
      offset * offset < query[2]
        ? this.search(points, farLo, farHi)
        : farLo >= farHi || this.empty[(farLo + farHi) >> 1] === 1;
    if (!nearEmpty || !farEmpty || this.has[city]) return false;
    this.empty[root] = 1;
    return true;
  }

  /** Splits [lo, hi) at the median of its wider axis, by Hoare's selection. */
  private arrange(points: Float64Array, lo: number, hi: number): void {
    if (hi - lo < 2) return;
    const { cityIn } = this;
    const root = (lo + hi) >> 1;
    const axis = this.spread(points, 1, lo, hi) > this.spread(points, 0, lo, hi) ? 1 : 0;
    for (let left = lo, right = hi - 1; left < right; ) {
      const pivot = points[2 * cityIn[root] + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (points[2 * cityIn[i] + axis] < pivot) i++;
        while (points[2 * cityIn[j] + axis] > pivot) j--;
        if (i > j) break;
        const city = cityIn[i];
        cityIn[i++] = cityIn[j];
        cityIn[j--] = city;
      }
      if (j < root) left = i;
      if (root < i) right = j;
    }
    this.axis[root] = axis;
    this.arrange(points, lo, root);
    this.arrange(points, root + 1, hi);
  }

  /** Estimated from at most 32 of the cities. */
  private spread(points: Float64Array, axis: number, lo: number, hi: number): number {
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    for (let slot = lo; slot < hi; slot += 1 + ((hi - lo) >> 5)) {
      least = Math.min(least, points[2 * this.cityIn[slot] + axis]);
      most = Math.max(most, points[2 * this.cityIn[slot] + axis]);
    }
    return most - least;
  }
}
