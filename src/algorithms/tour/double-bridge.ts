import type { Random } from '../random.js';
import type { Neighbours } from './neighbours.js';
import type { SplicedTour } from './spliced-tour.js';

/** With fewer cities there are not always four edges to cut that share none. */
export const MIN_CITIES_TO_KICK = 8;

/** A kick starts at the worst of up to this many randomly drawn edges. */
const MAX_DRAWS = 6;
/** The edges that a sweep draws are up to this many indices apart. */
const STRIDE = 5;

/** The kick of figure 2.3 of the thesis, kept local: its four cuts are short random walks apart. */
export class DoubleBridge {
  /** The committed indices after which the tour is cut, in rising order. */
  readonly cuts: Int32Array = new Int32Array(4);
  private sweep = 0;

  constructor(
    private readonly tour: SplicedTour,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {}

  /** Chooses new cuts, and returns the index of the one that the others were found from. */
  draw(meanSteps: number, site: number = this.site()): number {
    const { cuts, tour } = this;
    const steps = 1 + this.random.below(2 * meanSteps - 1);
    cuts[0] = site;
    for (let chosen = 1, city = tour.cityAt[site]; chosen < 4; chosen++) {
      city = this.walk(city, steps);
      let cut = tour.indexOf[city];
      while (cuts.lastIndexOf(cut, chosen - 1) >= 0) cut = (cut + 1) % tour.count;
      let slot = chosen;
      for (; slot > 0 && cuts[slot - 1] > cut; slot--) cuts[slot] = cuts[slot - 1];
      cuts[slot] = cut;
    }
    return site;
  }

  /** The length that a kick at the cuts adds to the committed tour. */
  detour(): number {
    const { cuts } = this;
    const { cityAt } = this.tour;
    const { distances } = this.neighbours;
    let added = 0;
    for (let k = 0; k < 4; k++) {
      const from = cityAt[cuts[k]];
      added +=
        distances.between(from, cityAt[cuts[k ^ 2] + 1]) - distances.between(from, cityAt[cuts[k] + 1]);
    }
    return added;
  }

  /** Kicks a tour without tentative changes at the cuts, and returns the length that this adds. */
  apply(): number {
    const { cuts, tour } = this;
    const { cityAt } = tour;
    // A B C D becomes A D C B: all three are reversed together, then each by itself.
    tour.flip(cityAt[cuts[0]], cityAt[cuts[0] + 1], cityAt[cuts[3]], cityAt[cuts[3] + 1]);
    for (let k = 0; k < 3; k++) {
      const head = cityAt[cuts[k] + 1];
      const tail = cityAt[cuts[k + 1]];
      if (head !== tail) tour.flip(tour.beside(tail, -1), tail, head, tour.beside(head, 1));
    }
    tour.settle();
    return this.detour();
  }

  /**
   * The worst of the next edges along the tour, of which up to `maxDraws` are drawn. Kicks that sweep the tour like
   * this find most of their data in the processor's cache.
   */
  sweptSite(maxDraws: number): number {
    let site = 0;
    let largest = Number.NEGATIVE_INFINITY;
    for (let draws = 1 + this.random.below(maxDraws); draws > 0; draws--) {
      this.sweep = (this.sweep + 1 + this.random.below(STRIDE)) % this.tour.count;
      const excess = this.excess(this.sweep);
      if (excess <= largest) continue;
      largest = excess;
      site = this.sweep;
    }
    return site;
  }

  /** How far the edge that leaves an index exceeds its city's shortest. A kick has most to gain where that is large. */
  private excess(index: number): number {
    const { cityAt } = this.tour;
    const { distances, first, length } = this.neighbours;
    return distances.between(cityAt[index], cityAt[index + 1]) - length[first[cityAt[index]]];
  }

  /** Of some random indices, the one with the largest excess. */
  private site(): number {
    let site = 0;
    let largest = Number.NEGATIVE_INFINITY;
    for (let draws = 1 + this.random.below(MAX_DRAWS); draws > 0; draws--) {
      const index = this.random.below(this.tour.count);
      const excess = this.excess(index);
      if (excess <= largest) continue;
      largest = excess;
      site = index;
    }
    return site;
  }

  private walk(from: number, steps: number): number {
    const { first, to } = this.neighbours;
    let city = from;
    for (let step = 0; step < steps; step++) {
      city = to[first[city] + this.random.below(first[city + 1] - first[city])];
    }
    return city;
  }
}
