import { type Algorithm, defineAlgorithm, type Outcome, type Run } from '../algorithm.js';
import { ExpectedLoadPacker, type LoadCurve } from './expected-load.js';
import { type Fill, fillByGain, fillByPrice } from './fill.js';
import { type Screening, screening } from './incremental-packing.js';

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
