import { reversed } from '../../problem/solution.js';
import { defineAlgorithm } from '../algorithm.js';
import { gdh, hh, igdh, ihh } from '../packing/load-heuristics.js';
import { packIterative } from '../packing/pack-iterative.js';
import { pricePacking } from '../packing/price-packing.js';
import { dh, sh } from '../packing/simple-heuristics.js';
import { Incumbent, type Scored } from '../thief/incumbent.js';
import { findNeighbours } from '../tour/neighbours.js';
import { chainedStrategy } from './chained-strategy.js';
import { colonyParameters, runColony } from './colony.js';
import { lengthStrategy } from './length-strategy.js';
import { searchByLength, searchByValue } from './local-search.js';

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
    const pack = (tour: Int32Array): Scored => {
      const along = incumbent.pack(packers[params.packing], tour, packingRandom);
      if (budget.outOfTime()) return along;
      const against = incumbent.pack(packers[params.packing], reversed(tour), packingRandom);
      return against.objective > along.objective ? against : along;
    };
    const neighbours = findNeighbours(instance.cities, 'delaunay', params.nearest, budget.inner(null, 1 / 2));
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
