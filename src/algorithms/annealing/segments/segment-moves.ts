import type { Random } from '../../random.js';
import type { Neighbours } from '../../tour/neighbours.js';
import { type SegmentTour, Splice } from './segment-tour.js';

/** The share of the draws that may take any neighbour of an end, and not only a near one. */
const FAR_SHARE = 0.15;
/** For each loop, up to MAX_TRIES of its ends are tried for a neighbour outside it, and up to MAX_OFFERS moves are valued. */
const MAX_TRIES = 12;
const MAX_OFFERS = 2;
/** A move that loses more than this many temperatures is refused without a draw. */
const MAX_LOSS = 10;

/** Random splices of a tour of segments, whose new links join ends that are near each other. */
export class SegmentMoves {
  /** The temperature, in units of the objective. */
  private heat = Number.NaN;
  private readonly splice: Splice = new Splice();
  /** By end: how many of its neighbours are near enough to be drawn most of the time. */
  private readonly nearCount: Uint8Array;

  /** `neighbours` are those of the ends. One is near if it is at most `slack` further away than the end's link leads. */
  constructor(
    private readonly tour: SegmentTour,
    private readonly neighbours: Neighbours,
    slack: number,
    private readonly random: Random,
  ) {
    const { first, length } = neighbours;
    this.nearCount = new Uint8Array(neighbours.count);
    for (let end = 0; end < neighbours.count; end++) {
      const reach = tour.linkInto[(end + 1) >> 1] + slack;
      let edge = Math.min(first[end] + 2, first[end + 1]);
      while (edge < first[end + 1] && length[edge] <= reach) edge++;
      this.nearCount[end] = edge - first[end];
    }
  }

  make(attempts: number, heat: number): void {
    this.heat = heat;
    for (let k = 0; k < attempts; k++) this.attempt();
  }

  /** Joins two ends. That reverses what lies between them, or else cuts it off as a loop, which is put back elsewhere. */
  private attempt(): void {
    const { tour, random } = this;
    const one = random.below(2 * tour.count);
    const other = this.sideNear(one);
    const before = Math.min(one, other) >> 1;
    const after = Math.max(one, other) >> 1;
    if (before === after) return;
    if (((one ^ other) & 1) === 0) {
      this.offer(before, after, after, before, 1);
      return;
    }
    const sides = 2 * (after - before);
    for (let tries = Math.min(MAX_TRIES, sides), offers = MAX_OFFERS; tries > 0 && offers > 0; tries--) {
      const inside = 2 * before + 1 + random.below(sides);
      const outside = this.sideNear(inside);
      if (outside > 2 * before && outside <= 2 * after) continue;
      const opening = inside >> 1 === before ? after : inside >> 1;
      const target = outside >> 1 === after ? before : outside >> 1;
      if (this.offer(before, after, opening, target, ~(inside ^ outside) & 1)) return;
      offers--;
    }
  }

  /** Link k has the sides 2k, at the end that it leaves, and 2k + 1. Draws one near this side, and again if it is its link's other. */
  private sideNear(side: number): number {
    const { entry, indexOf, count } = this.tour;
    const { first, to } = this.neighbours;
    const end = entry[(side + 1) >> 1] ^ (~side & 1);
    const linked = entry[((side ^ 1) + 1) >> 1] ^ (side & 1);
    const choices = this.random.float() < FAR_SHARE ? first[end + 1] - first[end] : this.nearCount[end];
    let near = to[first[end] + this.random.below(choices)];
    if (near === linked) near = to[first[end] + this.random.below(choices)];
    const index = indexOf[near >> 1];
    return entry[index] === near ? 2 * (index || count) - 1 : 2 * index;
  }

  /** Makes the splice if Metropolis's rule accepts it. */
  private offer(before: number, after: number, opening: number, target: number, turned: number): boolean {
    const { tour, splice, heat } = this;
    if (opening === after && target === before && !turned) return false;
    splice.set(tour.count, before, after, opening, target, turned);
    const gain = tour.gain(splice);
    if (!(gain > -MAX_LOSS * heat) || gain < heat * Math.log(1 - this.random.float())) return false;
    tour.rearrange(splice);
    return true;
  }
}
