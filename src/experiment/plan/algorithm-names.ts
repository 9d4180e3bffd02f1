import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import { algorithms, findAlgorithm } from '../../algorithms/registry.js';
import { InputError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import type { ProblemInfo } from '../../problem/problem.js';

/** The built-in algorithm of this name, or an error that says what the user may have meant. */
export function requireAlgorithm(name: string, { name: problem }: ProblemInfo): AnyAlgorithm {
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
