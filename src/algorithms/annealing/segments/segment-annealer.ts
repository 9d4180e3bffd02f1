import type { Cities } from '../../../problem/instance.js';
import type { PricedSearch } from '../../priced-search/priced-search.js';
import type { Random } from '../../random.js';
import { geometric, type Stage } from '../../schedule.js';
import { findNeighbours, type Neighbours } from '../../tour/neighbours.js';
import { SegmentMoves } from './segment-moves.js';
import { SegmentTour } from './segment-tour.js';

/** This many moves take about as long as a kick, and count as one evaluation. */
const MOVES_PER_EVALUATION = 50;
/** A round makes this many moves per segment, but at least one per city, since its other steps take as long as that. */
const MOVES_PER_SEGMENT = 50;
/** A round takes at most this share of the stage that it is a part of. */
const MAX_SHARE = 0.5;

/** The last temperature, in mean edges per square root of the span. */
const COLD = 0.015;
/** No single first temperature suits all tours, so it is drawn from up to this factor either side of the usual one. */
const HEAT_SPREAD = 3;

/** How many nearest ends an end may be linked to, beside its Delaunay neighbours. */
const NEAREST = 5;
/** Most new links are longer than the old by no more than the first temperature and this many mean edges. */
const SLACK_EDGES = 2;

/**
 * Cuts the search's tour into segments, and anneals their order. A move of segments needs no repair and no pass over
 * the cities, so it takes a small fraction of a kick's time, however many cities it carries off.
 */
export class SegmentAnnealer {
  constructor(
    private readonly search: PricedSearch,
    private readonly cities: Cities,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {}

  /** One round, with cuts about `span` cities apart. It leaves the result in the search, repaired at its new links. */
  anneal(span: number, heat: number, within: Stage): void {
    const { search, random } = this;
    const { budget } = within;
    if (!budget.spend()) return;
    const segments = new SegmentTour(search, chooseCuts(search, this.neighbours, span, random));
    const ends = findNeighbours(subset(this.cities, segments.cityOf), 'delaunay', NEAREST, budget);
    if (!ends) return;

    const { meanEdge, ofDistance } = search.prices;
    const unit = meanEdge * Math.sqrt(span);
    const cooling = { from: unit * heat * HEAT_SPREAD ** (2 * random.float() - 1), to: unit * COLD };
    const moves = new SegmentMoves(segments, ends, SLACK_EDGES * meanEdge + cooling.from, random);
    const evaluations =
      Math.max(MOVES_PER_SEGMENT * segments.count, this.cities.count) / MOVES_PER_EVALUATION;
    const stage = within.part(MAX_SHARE / Math.max(MAX_SHARE, 1 - within.passed()), evaluations);
    for (let passed = 0; passed < 1 && budget.spend(); passed = stage.passed()) {
      moves.make(MOVES_PER_EVALUATION, geometric(cooling, passed) * ofDistance[ofDistance.length >> 1]);
    }
    const relinked = segments.relinked();
    search.load(segments.expand());
    search.optimise(budget.subBudget(), relinked);
  }
}

/** The listed cities, numbered by their places in the list. */
function subset({ count, metric, x, y, matrix }: Cities, list: Int32Array): Cities {
  const size = list.length;
  return {
    count: size,
    metric,
    x: new Float64Array(size).map((_, k) => x[list[k]]),
    y: new Float64Array(size).map((_, k) => y[list[k]]),
    matrix:
      matrix &&
      new Float64Array(size * size).map(
        (_, k) => matrix[list[Math.floor(k / size)] * count + list[k % size]],
      ),
  };
}

/** An edge is long from this many mean edges on. */
const LONG = 3;
/** Of a longer window, only about this many edges are tried for an exchange. */
const MAX_SAMPLES = 40;
/** Up to this many mean edges are added at random to an exchange's length, so that each round gets other cuts. */
const NOISE = 0.3;

/**
 * The indices after which to cut the tour into segments, in rising order. City 0 is a segment by itself. The rest is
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
    const spanFactor = ofDistance[from] > 0 ? Math.sqrt(ofDistance[count >> 1] / ofDistance[from]) : 1;
    const to = Math.min(count, from + Math.ceil(span * spanFactor * (0.5 + random.float())));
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
  for (let index = from; index < to; index += 1 + random.below((2 * (to - from)) / MAX_SAMPLES)) {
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
