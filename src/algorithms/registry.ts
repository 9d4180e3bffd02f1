import type { Problem } from '../problem/problems.js';
import type { Algorithm } from './algorithm.js';
import { aco } from './ants/aco.js';
import { acoTtp } from './ants/aco-ttp.js';
import { greedy } from './knapsack/greedy.js';
import { bitFlipSearches } from './packing/bit-flip-search.js';
import { gdh, hh, igdh, ihh } from './packing/load-heuristics.js';
import { packIterative } from './packing/pack-iterative.js';
import { exactPacking, pricePacking } from './packing/price-packing.js';
import { dh, sh } from './packing/simple-heuristics.js';
import { cosolver } from './thief/cosolver.js';
import { exact } from './thief/exact.js';
import { priceAnnealing } from './thief/price-annealing.js';
import { s5 } from './thief/s5.js';
import { chainedLk } from './tour/chained-lk.js';
import { lk } from './tour/lk.js';
import { twoOpt } from './tour/two-opt.js';

/** A name may stand once for each problem. */
export const algorithms: readonly Algorithm[] = [
  greedy,
  ...bitFlipSearches('kp'),
  sh,
  dh,
  ...bitFlipSearches('ttp'),
  gdh,
  hh,
  igdh,
  ihh,
  packIterative,
  pricePacking,
  exactPacking,
  cosolver,
  exact,
  twoOpt,
  lk,
  chainedLk,
  aco,
  acoTtp,
  s5,
  priceAnnealing,
];

export function findAlgorithm(name: string, problem: Problem): Algorithm | undefined {
  return algorithms.find((algorithm) => algorithm.name === name && algorithm.problem === problem);
}
