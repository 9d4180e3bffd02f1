import type { Neighbours } from './neighbours.js';
import { RemainingCities } from './remaining-cities.js';

/** Disjoint paths over the cities, which grow edge by edge into a tour. */
export class Fragments {
  /** Each city's two neighbours on its path, −1 where there is none. */
  private readonly link: Int32Array;
  /** For the end of a path, its other end. */
  private readonly otherEnd: Int32Array;

  constructor(private readonly neighbours: Neighbours) {
    this.link = new Int32Array(2 * neighbours.count).fill(-1);
    this.otherEnd = new Int32Array(neighbours.count).map((_, city) => city);
  }

  isEnd(city: number): boolean {
    return this.link[2 * city + 1] < 0;
  }

  /** Adds the edge if it joins the ends of two paths, and says whether it did. */
  join(a: number, b: number): boolean {
    const { link, otherEnd } = this;
    if (!this.isEnd(a) || !this.isEnd(b) || otherEnd[a] === b) return false;
    link[2 * a + (link[2 * a] < 0 ? 0 : 1)] = b;
    link[2 * b + (link[2 * b] < 0 ? 0 : 1)] = a;
    const endA = otherEnd[a];
    const endB = otherEnd[b];
    otherEnd[endA] = endB;
    otherEnd[endB] = endA;
    return true;
  }

  /** Joins the paths that are left, in rounds: each end offers its nearest other path, shortest first. */
  toTour(): Int32Array {
    const { count, distances } = this.neighbours;
    let ends = this.otherEnd.map((_, city) => city).filter((city) => this.isEnd(city));
    const remaining = new RemainingCities(this.neighbours, ends);
    while (ends.length > 2 || this.otherEnd[ends[0]] !== ends[ends.length - 1]) {
      const offers = Array.from(ends, (from) => {
        const to = remaining.nearest(from, this.otherEnd[from]);
        return { from, to, length: distances.between(from, to) };
      }).sort((a, b) => a.length - b.length);
      for (const { from, to } of offers.slice(0, Math.ceil(offers.length / 2))) this.join(from, to);
      for (const city of ends) if (!this.isEnd(city)) remaining.has[city] = 0;
      ends = ends.filter((city) => this.isEnd(city));
    }
    const tour = new Int32Array(count);
    for (let k = 0, city = ends[0], previous = -1; k < count; k++) {
      tour[k] = city;
      const next = this.link[2 * city] === previous ? this.link[2 * city + 1] : this.link[2 * city];
      previous = city;
      city = next;
    }
    return tour;
  }
}
