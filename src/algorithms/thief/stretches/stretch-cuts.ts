import type { Random } from '../../random.js';
import type { Neighbours } from '../../tour/neighbours.js';
import type { PricedSearch } from '../priced-search/priced-search.js';

/** An edge is long from this many mean edges on. */
const LONG = 3;
/** Of a longer window, only about this many edges are tried for an exchange. */
const MOST_SAMPLES = 40;
/** Up to this many mean edges are added at random to an exchange's length, so that each round gets other cuts. */
const NOISE = 0.3;

/**
 * The indices after which to cut the tour into stretches, in rising order. City 0 is a stretch by itself. The rest is
 * taken in windows of about `span` edges, which are shorter where the thief is slow, and each window adds a few cuts.
 */
export function chooseCuts(
  search: PricedSearch,
  neighbours: Neighbours,
  span: number,
  random: Random,
): Int32Array {
  const { count } = search.tour;
  const { ofDistance } = search.prices;
  const cuts = new Set([0, count - 1]);
  for (let from = 0; from < count; ) {
    const haste = ofDistance[from] > 0 ? Math.sqrt(ofDistance[count >> 1] / ofDistance[from]) : 1;
    const to = Math.min(count, from + Math.ceil(span * haste * (0.5 + random.float())));
    cutCheapestExchange(search, neighbours, from, to, random, cuts);
    cutLongEdges(search, from, to, cuts);
    from = to;
  }
  return Int32Array.from(cuts).sort();
}

/** Cuts the window's edge that is cheapest to exchange with an edge of a distant part of the tour, and that edge too. */
function cutCheapestExchange(
  { tour, value, prices }: PricedSearch,
  neighbours: Neighbours,
  from: number,
  to: number,
  random: Random,
  cuts: Set<number>,
): void {
  const { cityAt, indexOf } = tour;
  const { edgeInto } = value;
  const { first, length, distances } = neighbours;
  let least = Number.POSITIVE_INFINITY;
  let one = from;
  let other = from;
  for (let index = from; index < to; index += 1 + random.below((2 * (to - from)) / MOST_SAMPLES)) {
    const noise = NOISE * prices.meanEdge * random.float();
    for (let edge = first[cityAt[index]]; edge < first[cityAt[index] + 1]; edge++) {
      const partner = indexOf[neighbours.to[edge]] - 1;
      if (partner < 0 || Math.abs(partner - index) < to - from + 2) continue;
      const added = length[edge] + distances.between(cityAt[index + 1], cityAt[partner]);
      const detour = added - edgeInto[index + 1] - edgeInto[partner + 1] + noise;
      if (detour >= least || cuts.has(index) || cuts.has(partner)) continue;
      least = detour;
      one = index;
      other = partner;
    }
  }
  cuts.add(one).add(other);
}

/** Cuts the window's longest edge if that is long, and every edge that is also long beside the window's own width. */
function cutLongEdges({ value, prices }: PricedSearch, from: number, to: number, cuts: Set<number>): void {
  const { edgeInto } = value;
  const veryLong = Math.max(LONG, 0.7 * Math.sqrt(to - from)) * prices.meanEdge;
  let longest = from;
  for (let index = from; index < to; index++) {
    if (edgeInto[index + 1] > edgeInto[longest + 1]) longest = index;
    if (edgeInto[index + 1] > veryLong) cuts.add(index);
  }
  if (edgeInto[longest + 1] > LONG * prices.meanEdge) cuts.add(longest);
}
