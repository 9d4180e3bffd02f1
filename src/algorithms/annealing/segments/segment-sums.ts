import type { PricedSearch } from '../../priced-search/priced-search.js';
import { addToRows } from '../../priced-search/tour-value.js';

/** The arrangement of a tour of segments. `SegmentTour` explains the fields. */
interface Layout {
  readonly count: number;
  readonly entry: Int32Array;
  readonly start: Int32Array;
  readonly linkInto: Float64Array;
}

/**
 * Running sums of the exponential terms of the value of a tour of segments, each with the link that leaves it.
 * `turned` is 0 for the tour's own direction and 1 for the opposite one. Loops are unrolled over the four terms.
 */
export class SegmentSums {
  /** By end: the terms of a segment that is entered there, if its last city were at the tour's last position. */
  private readonly terms: Float64Array;
  /**
   * Row k has four sums over the segments before index k, and four negated ones over those from k on, turned.
   * Each sum thus starts where its terms are smallest, which keeps their precision.
   */
  private readonly rows: Float64Array;
  private readonly carry: Float64Array = new Float64Array(4);

  /** `source` holds each end's index in the search's tour. */
  constructor(
    private readonly search: PricedSearch,
    private readonly layout: Layout,
    source: Int32Array,
  ) {
    this.terms = new Float64Array(4 * source.length).map((_, k) =>
      sumSegment(search, source[k >> 2], source[(k >> 2) ^ 1], k & 3),
    );
    this.rows = new Float64Array(8 * (layout.count + 1));
  }

  total(): number {
    const { rows } = this;
    const last = rows.length - 8;
    return rows[last] + rows[last + 1] + rows[last + 2] + rows[last + 3];
  }

  /** The sum over the segments from index `from` up to, without, `to`, if they began at tour position `position`. */
  moved(from: number, to: number, turned: number, position: number): number {
    const { rows } = this;
    const { start } = this.layout;
    const { shift } = this.search.curves.exponentials;
    const cities = this.search.tour.count;
    const by = 4 * (position - (turned ? cities - start[to] : start[from]) + cities - 1);
    const lo = 8 * from + 4 * turned;
    const hi = 8 * to + 4 * turned;
    return (
      (rows[hi] - rows[lo]) * shift[by] +
      (rows[hi + 1] - rows[lo + 1]) * shift[by + 1] +
      (rows[hi + 2] - rows[lo + 2]) * shift[by + 2] +
      (rows[hi + 3] - rows[lo + 3]) * shift[by + 3]
    );
  }

  /** Follows a change of the segments from index `from` up to, without, `to`, and of the links between them. */
  update(from: number, to: number): void {
    const { count } = this.layout;
    this.accumulate(from, to, 0);
    this.addCarry(to, count, 0);
    // Turned, the segment at index 0 is left by the link home, which the last segment has a part in.
    const first = to === count ? 0 : from;
    this.accumulate(to, first, 1);
    this.addCarry(0, first, 1);
  }

  /** Sums anew from row `from` towards row `to`, and leaves in `carry` by how much that row has to change. */
  private accumulate(from: number, to: number, turned: number): void {
    const { rows, terms, carry } = this;
    const { entry, start, linkInto } = this.layout;
    const { costTerms, exponentials } = this.search.curves;
    const { shift } = exponentials;
    const cities = this.search.tour.count;
    const step = 1 - 2 * turned;
    let row = 8 * from + 4 * turned;
    let a = rows[row];
    let b = rows[row + 1];
    let c = rows[row + 2];
    let d = rows[row + 3];
    for (let k = from; k !== to; k += step, row += 8 * step) {
      const end = 4 * (entry[k - turned] ^ turned);
      const link = linkInto[k + step];
      const at = 4 * (turned ? cities - 1 - start[k - 1] : start[k + 1] - 1);
      rows[row] = a;
      rows[row + 1] = b;
      rows[row + 2] = c;
      rows[row + 3] = d;
      a += step * (terms[end] - costTerms[0] * link) * shift[at];
      b += step * (terms[end + 1] - costTerms[1] * link) * shift[at + 1];
      c += step * (terms[end + 2] - costTerms[2] * link) * shift[at + 2];
      d += step * (terms[end + 3] - costTerms[3] * link) * shift[at + 3];
    }
    carry[0] = a - rows[row];
    carry[1] = b - rows[row + 1];
    carry[2] = c - rows[row + 2];
    carry[3] = d - rows[row + 3];
  }

  private addCarry(first: number, last: number, turned: number): void {
    addToRows(this.rows, 8 * first + 4 * turned, 8 * last + 8, 8, this.carry);
  }
}

/** One term over the cities from index `first` to `last` of the search's tour, in either direction, and the edges between. */
function sumSegment(
  { tour, value, curves }: PricedSearch,
  first: number,
  last: number,
  term: number,
): number {
  const { cityAt, count } = tour;
  const { worth, costTerms, exponentials } = curves;
  const step = first <= last ? 1 : -1;
  const leaving = first <= last ? 1 : 0;
  let sum = worth[4 * cityAt[last] + term];
  for (
    let index = last - step, row = 4 * (count - 2) + term;
    index !== first - step;
    index -= step, row -= 4
  ) {
    const edge = value.edgeInto[index + leaving];
    sum += (worth[4 * cityAt[index] + term] - costTerms[term] * edge) * exponentials.shift[row];
  }
  return sum;
}
