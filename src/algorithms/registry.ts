import type { Problem } from '../problem/instance.js';
import type { Algorithm } from './algorithm.js';

/** A name may stand once for each problem. */
export const algorithms: readonly Algorithm[] = [];

export function findAlgorithm(name: string, problem: Problem): Algorithm | undefined {
  return algorithms.find((algorithm) => algorithm.name === name && algorithm.problem === problem);
}
