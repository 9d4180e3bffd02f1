import {
  type Algorithm,
  defineAlgorithm,
  type Outcome,
  type Run,
  type ScoredSolution,
} from '../algorithm.js';
import type { Budget } from '../budget.js';
import { routeAlong } from '../pricing/route.js';
import { IncrementalPacking, type Screening, screening, TraceReporter } from './incremental-packing.js';
import { ItemSorter } from './ranking.js';
import { fillByGain } from './simple-heuristics.js';

const curve = {
  finalLoad: {
    type: 'number',
    default: 0.8,
    min: 0,
    max: 1,
    meaning: 'The load expected at the end of the tour, as a share of the capacity',
  },
  exponent: {
    type: 'number',
    default: 2,
    above: 0,
    meaning: 'The expected load grows with this power of the distance travelled',
    idleWhen: { finalLoad: [0] },
  },
} as const;

const batches = {
  type: 'integer',
  default: 200,
  min: 1,
  meaning: 'The prices are refreshed after each of this many batches of items',
} as const;

const refinements = {
  type: 'integer',
  default: 3,
  min: 0,
  max: 50,
  meaning: 'How many ever finer searches around the best expected load follow the grid',
} as const;

const shared = {
  problem: 'ttp',
  revision: 1,
  evaluation: 'an item considered',
  reconstruction: true,
  needsTour: true,
  deterministic: true,
  stopsEarly: true,
  laterParameters: ['screening'],
} as const;

export const gdh: Algorithm = defineAlgorithm({
  ...shared,
  name: 'gdh',
  summary: 'Like dh, but ranks items by profit per weight less the price of weight under an expected load.',
  parameters: { ...curve, screening },
  solve: (run) => packOnce(run, fillByGain),
});

export const hh: Algorithm = defineAlgorithm({
  ...shared,
  name: 'hh',
  summary: 'Like gdh, but judges items by prices that are refreshed only between batches.',
  parameters: { ...curve, batches, screening },
  solve: (run) => packOnce(run, fillByPrice(run.params.batches)),
});

export const igdh: Algorithm = defineAlgorithm({
  ...shared,
  name: 'igdh',
  summary: 'Repeats gdh in a search for the best expected load.',
  parameters: { refinements, screening },
  solve: (run) => searchCurves(run, fillByGain),
});

export const ihh: Algorithm = defineAlgorithm({
  ...shared,
  name: 'ihh',
  summary: 'Repeats hh in a search for the best expected load.',
  parameters: { refinements, batches, screening },
  solve: (run) => searchCurves(run, fillByPrice(run.params.batches)),
});

function packOnce(run: Run<LoadCurve & Screening>, fill: Fill): Outcome {
  const packer = new ExpectedLoadPacker(run, fill);
  packer.pack(run.params);
  return packer.best;
}

/** The curves that `igdh` and `ihh` try first. The default of `gdh` and `hh` leads, so that a short budget does as well as they. */
const GRID: readonly LoadCurve[] = [0.8, 1, 0.6, 0.4].flatMap((finalLoad) =>
  [2, 3, 1].map((exponent) => ({ finalLoad, exponent })),
);

/** Tries the grid, then makes a compass search from its best point: a step is repeated for as long as it helps. */
function searchCurves(run: Run<{ readonly refinements: number } & Screening>, fill: Fill): Outcome {
  const packer = new ExpectedLoadPacker(run, fill);
  const tried = new Set<string>();
  let best = GRID[0];
  const attempt = (finalLoad: number, exponent: number): boolean => {
    const key = `${finalLoad.toFixed(12)} ${exponent.toFixed(12)}`;
    if (tried.has(key)) return false;
    tried.add(key);
    if (!packer.pack({ finalLoad, exponent })) return false;
    best = { finalLoad, exponent };
    return true;
  };
  const follow = (shift: number, factor: number): void => {
    while (attempt(Math.min(1, Math.max(0, best.finalLoad + shift)), best.exponent * factor));
  };
  for (const { finalLoad, exponent } of GRID) attempt(finalLoad, exponent);
  for (let round = 0, step = 1; round < run.params.refinements; round++, step /= 2) {
    for (const signed of [step, -step]) follow(0, 1.5 ** signed);
    for (const signed of [step, -step]) follow(0.1 * signed, 1);
  }
  return packer.best;
}

/** The load to expect after a share x of the tour's length: finalLoad · W · x^exponent. */
interface LoadCurve {
  readonly finalLoad: number;
  readonly exponent: number;
}

/** Packs one tour in the order that an expected load suggests, any number of times, and keeps the best. */
class ExpectedLoadPacker {
  best: ScoredSolution;
  private readonly packing: IncrementalPacking;
  private readonly trace: TraceReporter;
  private readonly ranking: ItemSorter;
  private readonly price: Float64Array;
  private readonly budget: Budget;

  constructor(
    { instance, tour, params, budget }: Run<Screening>,
    private readonly fill: Fill,
  ) {
    this.packing = new IncrementalPacking(routeAlong(instance, tour), params.screening);
    this.packing.restart();
    this.best = this.packing.snapshot();
    this.trace = new TraceReporter(this.packing, budget);
    this.ranking = new ItemSorter(instance.items.count);
    this.price = new Float64Array(tour.length);
    this.budget = budget;
  }

  /** Returns whether the curve gave the best packing so far. */
  pack(curve: LoadCurve): boolean {
    if (this.budget.exhausted()) return false;
    this.expectPrices(curve);
    this.scoreItems();
    this.packing.restart();
    this.fill(this.packing, this.ranking.sort(this.budget), this.budget, this.trace);
    if (this.packing.value() <= this.best.objective) return false;
    this.best = this.packing.snapshot();
    return true;
  }

  /** Sets τ, the price of weight at each position, to what it would be under the curve's loads. */
  private expectPrices({ finalLoad, exponent }: LoadCurve): void {
    const { instance, rent, ahead, slowdown } = this.packing.route;
    const length = ahead[0];
    if (length === 0) return;
    let slope = 0;
    for (let k = rent.length - 1; k >= 0; k--) {
      const load = finalLoad * instance.capacity * ((length - ahead[k]) / length) ** exponent;
      const speed = instance.maxSpeed - slowdown * load;
      slope += rent[k] / (speed * speed);
      this.price[k] = slowdown * slope;
    }
  }

  /** An item's score is p/w − τ. A weightless item is in the packing from the start, so its score does not matter. */
  private scoreItems(): void {
    const { instance, position } = this.packing.route;
    const { count, profit, weight } = instance.items;
    const { price } = this;
    const { score } = this.ranking;
    for (let item = 0; item < count; item++) {
      if (weight[item] > 0) score[item] = profit[item] / weight[item] - price[position[item]];
    }
  }
}

/** Adds items to a packing in the given order, and never leaves it worse than it was. */
type Fill = (packing: IncrementalPacking, order: Int32Array, budget: Budget, trace: TraceReporter) => void;

/**
 * Takes each item that fits and is worth its price at the start of its batch. Prices rise within
 * a batch, so a batch can do harm: it is then undone, and its items are judged one by one.
 */
function fillByPrice(batches: number): Fill {
  return (packing, order, budget, trace) => {
    const size = Math.max(1, Math.floor(order.length / batches));
    const taken = new Int32Array(size);
    for (let start = 0; start < order.length && !budget.exhausted(); start += size) {
      const before = packing.value();
      const count = takeAtStoredPrices(packing, order.subarray(start, start + size), budget, taken);
      if (packing.value() < before) {
        for (let k = 0; k < count; k++) packing.flip(taken[k]);
        fillByGain(packing, taken.subarray(0, count), budget, trace);
      }
      trace.report();
    }
  };
}

function takeAtStoredPrices(
  packing: IncrementalPacking,
  batch: Int32Array,
  budget: Budget,
  taken: Int32Array,
): number {
  const { instance, position } = packing.route;
  const { profit, weight } = instance.items;
  let count = 0;
  for (let k = 0; k < batch.length && budget.spend(); k++) {
    const item = batch[k];
    if (profit[item] > weight[item] * packing.price[position[item]] && packing.fits(item)) {
      packing.flip(item);
      taken[count++] = item;
    }
  }
  return count;
}
