import type { Cities } from '../../../problem/instance.js';
import type { Random } from '../../random.js';
import { findNeighbours, type Neighbours } from '../../tour/neighbours.js';
import { geometric, type Stage } from '../annealing/schedule.js';
import type { PricedSearch } from '../priced-search/priced-search.js';
import { chooseCuts } from './stretch-cuts.js';
import { StretchMoves } from './stretch-moves.js';
import { StretchTour } from './stretch-tour.js';

/** So many moves take about as long as a kick, and count as one evaluation. */
const MOVES_PER_EVALUATION = 50;
/** A round makes this many moves per stretch, but at least one per city, since its other steps take as long as that. */
const MOVES_PER_STRETCH = 50;
/** A round takes at most this share of the stage that it is a part of. */
const MOST_SHARE = 0.5;

/** The last temperature, in mean edges per square root of the span. */
const COLD = 0.015;
/** No one first temperature suits all tours, so it is drawn from up to this factor either side of the usual one. */
const HEAT_SPREAD = 3;

/** How many nearest ends an end may be linked to, beside its Delaunay neighbours. */
const NEAREST = 5;
/** Most new links are longer than the old by no more than the first temperature and this many mean edges. */
const SLACK_EDGES = 2;

/**
 * Cuts the search's tour into stretches, and anneals their order. A move of stretches needs no repair and no pass over
 * the cities, so it takes a small fraction of a kick's time, however many cities it carries off.
 */
export class StretchAnnealer {
  constructor(
    private readonly search: PricedSearch,
    private readonly cities: Cities,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {}

  /** One round, with cuts about `span` cities apart. It leaves the result in the search, mended at its new links. */
  anneal(span: number, heat: number, within: Stage): void {
    const { search, random } = this;
    const { budget } = within;
    if (!budget.spend()) return;
    const stretches = new StretchTour(search, chooseCuts(search, this.neighbours, span, random));
    const ends = findNeighbours(subset(this.cities, stretches.cityOf), 'delaunay', NEAREST, budget);
    if (!ends) return;

    const { meanEdge, ofDistance } = search.prices;
    const unit = meanEdge * Math.sqrt(span);
    const cooling = { from: unit * heat * HEAT_SPREAD ** (2 * random.float() - 1), to: unit * COLD };
    const moves = new StretchMoves(stretches, ends, SLACK_EDGES * meanEdge + cooling.from, random);
    const evaluations =
      Math.max(MOVES_PER_STRETCH * stretches.count, this.cities.count) / MOVES_PER_EVALUATION;
    const stage = within.part(MOST_SHARE / Math.max(MOST_SHARE, 1 - within.passed()), evaluations);
    for (let passed = 0; passed < 1 && budget.spend(); passed = stage.passed()) {
      moves.make(MOVES_PER_EVALUATION, geometric(cooling, passed) * ofDistance[ofDistance.length >> 1]);
    }
    const relinked = stretches.relinked();
    search.load(stretches.expand());
    search.optimise(budget.inner(), relinked);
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
