import { InputError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';
import type { ProblemInfo } from '../problem/problem.js';
import { solvedAs } from '../problem/problem.js';
import type { Algorithm, AnyAlgorithm } from './algorithm.js';
import { priceAnnealing } from './annealing/price-annealing.js';
import { aco } from './ants/aco.js';
import { acoTtp } from './ants/aco-ttp.js';
import { blackBoxAnnealing } from './black-box/black-box-annealing.js';
import { nsga2 } from './front/nsga2.js';
import { priceFront } from './front/price-front.js';
import { bitFlipSearches } from './packing/bit-flip-search.js';
import { gdh, hh, igdh, ihh } from './packing/load-heuristics.js';
import { packIterative } from './packing/pack-iterative.js';
import { exactPacking, pricePacking } from './packing/price-packing.js';
import { dh, greedy, sh } from './packing/simple-heuristics.js';
import { greedyPath } from './path/greedy-path.js';
import { pricePath } from './path/price-path.js';
import { cosolver, exact } from './thief/exact.js';
import { c5, s5 } from './thief/s5.js';
import { chainedLk, lk, twoOpt } from './tour/lin-kernighan.js';

/** A name may appear once for each problem. */
export const algorithms: readonly AnyAlgorithm[] = [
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
  c5,
  priceAnnealing,
  blackBoxAnnealing,
  nsga2,
  priceFront,
  greedyPath,
  pricePath,
];

export function findAlgorithm(name: string, problem: 'ttp'): Algorithm | undefined;
export function findAlgorithm(name: string, problem: string): AnyAlgorithm | undefined;
export function findAlgorithm(name: string, problem: string): AnyAlgorithm | undefined {
  return algorithms.find((algorithm) => algorithm.name === name && algorithm.problem === problem);
}

/** The built-in algorithm of this name, or an error that says what the user may have meant. */
export function requireAlgorithm(name: string, info: ProblemInfo): AnyAlgorithm {
  const problem = solvedAs(info);
  const found = findAlgorithm(name, problem);
  if (found) return found;
  const names = algorithms
    .filter((algorithm) => algorithm.problem === problem)
    .map((algorithm) => algorithm.name);
  const others = algorithms
    .filter((algorithm) => algorithm.name === name)
    .map((algorithm) => algorithm.problem);
  throw new InputError(
    others.length > 0
      ? `${name} solves the problem ${others.join(' or ')}, not ${problem}. Set the problem, or choose from: ${names.join(', ')}.`
      : `unknown algorithm "${name}". ${didYouMean(name, names)}`,
  );
}
