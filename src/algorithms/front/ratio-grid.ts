import type { FrontPoint, FrontScale } from '../../problem/front.js';
import type { RatioPacker, RelaxedPoint } from './ratio-packer.js';

/** Neighbouring ratios are meant to lie this far apart along the front, by `frontDistance`. */
const SPACING = 0.04;
/** The natural logarithm of the factor from one ratio to the next stays in this range. */
const MIN_STEP = 0.25;
const MAX_STEP = 1.5;
/** With time for fewer packings than this, the steps grow, so that the ratios still cover the front. */
const AMPLE_PACKINGS = 50;
/** The ratios end at this factor above and below the slope of the diagonal of the hypervolume's box. */
const RANGE = 3000;

/**
 * The root of the share of the box that lies between two points. The best points for the hypervolume are about evenly
 * spaced by this measure, under which a whole front is at most 1 long.
 */
export function frontDistance(one: FrontPoint, other: FrontPoint, scale: FrontScale): number {
  const area = Math.abs((one.time - other.time) * (one.profit - other.profit));
  return Math.sqrt(area / ((scale.nadirTime - scale.idealTime) * scale.idealProfit));
}

/** How much time one estimate is ahead of another at their common ratio, with profit counted as time. */
function lead(one: RelaxedPoint, other: RelaxedPoint): number {
  return (one.profit - other.profit) / one.ratio - (one.time - other.time);
}

/** Some thirty renting ratios that cover the front, each with the best tour so far. A level is an index into them. */
export class RatioGrid {
  /** By level: the best tour's estimate. The ratios fall, so time and profit rise. */
  readonly best: RelaxedPoint[] = [];
  /** By level: the first tour's estimate. */
  private readonly first: RelaxedPoint[] = [];
  /** For each tour, its estimates at those levels at which it was packed. */
  private readonly estimates = new WeakMap<Int32Array, RelaxedPoint[]>();

  /** Chooses the ratios by packing a first tour, outwards from the middle one. It has none if the time is up. */
  constructor(
    private readonly packer: RatioPacker,
    tour: Int32Array,
    scale: FrontScale,
  ) {
    const diagonal = scale.idealProfit / (scale.nadirTime - scale.idealTime);
    const middle = packer.pack({ tour, ratio: diagonal, firstPrice: 1 });
    if (!middle) return;
    this.best.push(middle);
    // At each end, the first price is guessed to grow with the same `power` of the ratio as in the last step.
    const ends = [1, -1].map((sign) => ({ sign, last: middle, wanted: MIN_STEP, power: 0.5 }));
    for (let end = ends.shift(); end; end = ends.shift()) {
      const { sign, last, wanted, power } = end;
      const coarseness = Math.max(1, AMPLE_PACKINGS / packer.packingsLeft);
      const step = Math.min(MAX_STEP, Math.max(coarseness * MIN_STEP, wanted));
      const factor = Math.exp(sign * step);
      const next = packer.pack({
        tour,
        ratio: last.ratio * factor,
        firstPrice: last.firstPrice * factor ** power,
      });
      if (!next) break;
      this.best.splice(sign > 0 ? 0 : this.best.length, 0, next);
      if ((next.ratio / diagonal) ** sign >= RANGE) continue;
      ends.push({
        sign,
        last: next,
        wanted: step * Math.min(2, SPACING / frontDistance(last, next, scale)),
        power: Math.log(next.firstPrice / last.firstPrice) / (sign * step),
      });
    }
    this.first.push(...this.best);
    this.estimates.set(tour, this.first);
  }

  /** The level whose ratio is nearest to this one. */
  levelOf(ratio: number): number {
    const { best } = this;
    return best.findIndex((here, level) => ratio ** 2 >= here.ratio * (best[level + 1]?.ratio ?? 0));
  }

  /** What the best tour at a level has gained on the first one, as a share of that one's time. */
  gainAt(level: number): number {
    return lead(this.best[level], this.first[level]) / (this.first[level].time || 1);
  }

  /** Packs the tour at this level, unless that has been done, and keeps it if it is the best there. */
  offer(tour: Int32Array, level: number): void {
    const known = this.estimates.get(tour) ?? [];
    const rival = this.best[level];
    const estimate = known[level] ?? this.packer.pack({ ...rival, tour });
    if (!estimate) return;
    known[level] = estimate;
    this.estimates.set(tour, known);
    if (lead(estimate, rival) > 0) this.best[level] = estimate;
  }

  /** Lets each level's tour take over the levels beside it, for as far as it is better there. */
  spread(): void {
    const { best } = this;
    for (let level = 1; level < best.length; level++) this.offer(best[level - 1].tour, level);
    for (let level = best.length - 1; level > 0; level--) this.offer(best[level].tour, level - 1);
  }

  /** For each of the best tours, its estimates by level, with holes where it was not packed. */
  curves(): (RelaxedPoint | undefined)[][] {
    return [...new Set(this.best.map(({ tour }) => tour))].map((tour) => this.estimates.get(tour) ?? []);
  }
}
