import type { Random } from '../random.js';
import type { Neighbours } from './neighbours.js';
import type { SequentialExchange } from './sequential-exchange.js';

/** With fewer cities there are not always four edges to cut that share none. */
export const FEWEST_CITIES_TO_KICK = 8;

const MOST_DRAWS = 6;

/** The kick of figure 2.3 of the thesis, kept local: its four cuts are short random walks apart. */
export class DoubleBridge {
  private readonly cuts: Int32Array = new Int32Array(4);

  constructor(
    private readonly search: SequentialExchange,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {}

  /** Of some random cities, the one whose next edge most exceeds its shortest: where there is most to gain. */
  site(): number {
    const { cityAt, count } = this.search.tour;
    const { distances, first, length } = this.neighbours;
    const draws = 1 + this.random.below(MOST_DRAWS);
    let site = 0;
    let most = -1;
    for (let draw = 0; draw < draws; draw++) {
      const index = this.random.below(count);
      const excess = distances.between(cityAt[index], cityAt[index + 1]) - length[first[cityAt[index]]];
      if (excess <= most) continue;
      most = excess;
      site = cityAt[index];
    }
    return site;
  }

  /** Kicks a tour without tentative changes near `city`, queues the ends, and returns the length added. */
  kick(city: number, meanSteps: number): number {
    const { tour, queue } = this.search;
    const { cityAt, indexOf } = tour;
    const { cuts } = this;
    const { distances } = this.neighbours;
    const steps = 1 + this.random.below(2 * meanSteps - 1);
    cuts[0] = indexOf[city];
    for (let chosen = 1, at = city; chosen < 4; chosen++) {
      at = this.walk(at, steps);
      let cut = indexOf[at];
      while (cuts.lastIndexOf(cut, chosen - 1) >= 0) cut = (cut + 1) % tour.count;
      let slot = chosen;
      for (; slot > 0 && cuts[slot - 1] > cut; slot--) cuts[slot] = cuts[slot - 1];
      cuts[slot] = cut;
    }
    let added = 0;
    for (let k = 0; k < 4; k++) {
      const from = cityAt[cuts[k]];
      added +=
        distances.between(from, cityAt[cuts[k ^ 2] + 1]) - distances.between(from, cityAt[cuts[k] + 1]);
      queue.push(from);
      queue.push(cityAt[cuts[k] + 1]);
    }
    // A B C D becomes A D C B: all three are reversed together, then each by itself.
    tour.flip(cityAt[cuts[0]], cityAt[cuts[0] + 1], cityAt[cuts[3]], cityAt[cuts[3] + 1]);
    for (let k = 0; k < 3; k++) {
      const head = cityAt[cuts[k] + 1];
      const tail = cityAt[cuts[k + 1]];
      if (head !== tail) tour.flip(tour.beside(tail, -1), tail, head, tour.beside(head, 1));
    }
    tour.settle();
    return added;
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
