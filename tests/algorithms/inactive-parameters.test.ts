import { expect, it } from 'vitest';
import type { Parameter, ParameterValue, Params } from '../../src/algorithms/parameters.js';
import { algorithms } from '../../src/algorithms/registry.js';
import { solveWith } from '../support/solve.js';
import { randomInstance } from '../support/tours.js';

const instance = randomInstance(180, 2);

/** Values across a parameter's range. */
function valuesOf(parameter: Parameter): ParameterValue[] {
  if (parameter.type === 'choice') return [...parameter.choices];
  if (parameter.type === 'boolean') return [true, false];
  if (parameter.type === 'text') return [parameter.default];
  return [parameter.min ?? 0.01, parameter.default, parameter.max ?? 1e9];
}

const declarations = algorithms.flatMap((algorithm) =>
  Object.entries(algorithm.parameters).flatMap(([name, parameter]) =>
    Object.entries(parameter.idleWhen ?? {}).flatMap(([other, values]) =>
      values.map((value) => ({ algorithm, title: algorithm.name, name, parameter, other, value })),
    ),
  ),
);

it.each(declarations)(
  '$title: $name changes a run, but not when $other is $value',
  ({ algorithm, name, parameter, other, value }) => {
    const distinctRuns = (fixed: Params) => {
      const runs = valuesOf(parameter).map((varied) => {
        const trace: number[] = [];
        const result = solveWith(algorithm, instance, {
          // From a poor start, so that every choice on the way shows.
          params: { start: 'random', localSearch: 'none', ...fixed, [name]: varied },
          maxEvaluations: algorithm.stopsEarly ? null : 20,
          observer: { improved: (objective) => trace.push(objective) },
        });
        return JSON.stringify({ result, trace });
      });
      return new Set(runs).size;
    };
    expect(distinctRuns({ [other]: value })).toBe(1);
    expect(distinctRuns({})).toBeGreaterThan(1);
  },
);
