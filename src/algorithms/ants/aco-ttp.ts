import type { Instance } from '../../problem/instance.js';
import { reversed } from '../../problem/solution.js';
import { defineAlgorithm, type ScoredSolution } from '../algorithm.js';
import { gdh, hh, igdh, ihh } from '../packing/load-heuristics.js';
import { packIterative } from '../packing/pack-iterative.js';
import { pricePacking } from '../packing/price-packing.js';
import { dh, sh } from '../packing/simple-heuristics.js';
import { Incumbent } from '../thief/incumbent.js';
import { findNeighbours } from '../tour/neighbours.js';
import { lengthStrategy } from './aco.js';
import { type AntStrategy, colonyParameters, runColony } from './colony.js';
import { type LocalSearch, searchByLength, searchByValue } from './local-search.js';

const packers = {
  sh,
  dh,
  gdh,
  hh,
  igdh,
  ihh,
  'pack-iterative': packIterative,
  'price-packing': pricePacking,
};

export const acoTtp = defineAlgorithm({
  name: 'aco-ttp',
  problem: 'ttp',
  revision: 1,
  summary:
    'The ant colony of the thesis for the whole problem: each ant’s tour is packed in both directions.',
  evaluation: 'an ant',
  reconstruction: true,
  parameters: {
    ...colonyParameters,
    coupling: {
      type: 'choice',
      choices: ['chained', 'isolated'],
      default: 'chained',
      meaning: 'Whether packings guide later tours, or tours are built and rewarded by length alone',
    },
    packing: {
      type: 'choice',
      choices: Object.keys(packers) as (keyof typeof packers)[],
      default: 'hh',
      meaning: 'The algorithm that packs each tour',
    },
    guidance: {
      type: 'number',
      min: 0,
      max: 10,
      default: 0.5,
      meaning: 'When chained: how strongly ants put off the cities where the last packing picked up weight',
      idleWhen: { coupling: ['isolated'], beta: [0] },
    },
    pricedSearch: {
      type: 'choice',
      choices: ['when-chained', 'never', 'always'],
      default: 'when-chained',
      meaning:
        'When the local search judges moves at the prices of the packing, and not by length as in the thesis',
    },
  },
  laterParameters: ['pricedSearch'],
  solve({ instance, params, random, budget }) {
    const incumbent = new Incumbent(instance, budget);
    const packingRandom = random.derive('packing');
    const pack = (tour: Int32Array): ScoredSolution => {
      const along = incumbent.pack(packers[params.packing], tour, packingRandom);
      if (budget.outOfTime()) return along;
      const against = incumbent.pack(packers[params.packing], reversed(tour), packingRandom);
      return against.objective > along.objective ? against : along;
    };
    const neighbours = findNeighbours(
      instance.cities,
      'delaunay',
      params.nearest,
      budget.subBudget({ timeShare: 1 / 2 }),
    );
    if (!neighbours) return incumbent.packBest(packers[params.packing], packingRandom);
    const chained = params.coupling === 'chained';
    const byLength = searchByLength(neighbours, params, random, budget);
    const priced = params.pricedSearch === 'always' || (chained && params.pricedSearch === 'when-chained');
    const improve = priced ? searchByValue(instance, neighbours, params, byLength, budget) : byLength;
    const strategy = chained
      ? chainedStrategy(instance, improve, params.guidance, pack)
      : lengthStrategy(neighbours, improve, random, ({ tour }) => pack(tour).tour);
    runColony(neighbours, params, strategy, random, budget);
    return incumbent.best;
  },
});

/** An ant that has left the pheromone trail often meets it again in the other direction, and should still follow it. */
const REVERSE_DEPOSIT = 0.5;

/**
 * The thesis's chaining. The last packing makes its heavy cities unwelcome early on, and the deposit is directed and
 * rewarded by the objective.
 */
export function chainedStrategy(
  instance: Instance,
  improve: LocalSearch,
  guidance: number,
  pack: (tour: Int32Array) => ScoredSolution,
): AntStrategy {
  const allProfit = instance.items.profit.reduce((sum, profit) => sum + Math.max(0, profit), 0);
  return {
    reverseDeposit: REVERSE_DEPOSIT,
    send(ant, best) {
      const { tour, picked, objective } = pack(improve(ant.walk(0), best));
      setReluctance(instance, picked, guidance, ant.reluctance);
      // The cost is the objective's distance from the profit of all items, which is positive even where the objective is not.
      return { tour, cost: Math.max(0, allProfit - objective) };
    },
  };
}

/** A city's reluctance rises from 0 towards `guidance` with the weight picked there; half-way at the mean. */
function setReluctance(
  { items }: Instance,
  picked: Uint8Array,
  guidance: number,
  reluctance: Float64Array,
): void {
  let mean = 0;
  reluctance.fill(0);
  for (let item = 0; item < items.count; item++) {
    if (!picked[item]) continue;
    reluctance[items.city[item]] += items.weight[item];
    mean += items.weight[item] / reluctance.length;
  }
  for (let city = 0; city < reluctance.length; city++) {
    if (reluctance[city] > 0) reluctance[city] *= guidance / (reluctance[city] + mean);
  }
}
