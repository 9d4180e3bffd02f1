import { describe, expect, it } from 'vitest';
import { Budget, type Limits } from '../../src/algorithms/budget.js';
import { callAlgorithm, calledAlgorithm } from '../../src/algorithms/call.js';
import { Random } from '../../src/algorithms/random.js';
import { algorithms } from '../../src/algorithms/registry.js';
import { assess, score } from '../../src/problem/objective.js';
import { problemNamed } from '../../src/problem/problems.js';
import { solveWith } from '../support/solve.js';
import { randomInstance } from '../support/tours.js';

const instance = randomInstance(60, 2);
const inOrder = Array.from({ length: 60 }, (_, city) => city);

function caller(limits: Limits = { maxEvaluations: 1000 }, problem = 'ttp', on = instance) {
  const trace: number[] = [];
  const budget = new Budget(limits, { improved: (objective) => trace.push(objective) });
  const run = { instance: on, problem: problemNamed(problem), random: new Random(1), budget };
  return { run, budget, trace, call: (name, options?) => callAlgorithm(run, name, options) };
}

it.each(algorithms)('gives what $name on the $problem gives when it is run by itself', (algorithm) => {
  const small = { ...randomInstance(9, 2), ...(algorithm.problem === 'thop' && { maxTime: 3000 }) };
  const { call, budget } = caller({ maxEvaluations: 30 }, algorithm.problem, small);
  const result = call(algorithm.name, algorithm.needsTour ? { tour: inOrder.slice(0, 9) } : {});
  const alone = solveWith(algorithm, small, { maxEvaluations: 30 });
  expect(result.objective).toBe(alone.value);
  expect(assess(small, result.front ?? [result], problemNamed(algorithm.problem))).toMatchObject({
    objective: alone.value,
  });
  expect(budget.evaluations).toBe(Math.max(1, alone.evaluations));
});

it("counts evaluations towards the caller's, within maxEvaluations, timeShare and what is left", () => {
  const { call, budget } = caller();
  const counts = [{ maxEvaluations: 200 }, { timeShare: 0.25 }, { maxEvaluations: 5000 }, {}].map(
    (options) => {
      call('chained-lk', options);
      return budget.evaluations;
    },
  );
  expect(counts).toEqual([200, 400, 1000, 1000]);
});

it('ends a loop of calls that evaluate nothing', () => {
  const { call, budget } = caller({ maxEvaluations: 3 });
  for (let k = 0; k < 3; k++) call('chained-lk', { maxEvaluations: 0 });
  expect(budget.exhausted()).toBe(true);
});

it('leaves the caller the rest of its time', () => {
  const { call, budget } = caller({ timeLimitSeconds: 1000 });
  call('chained-lk', { timeShare: 5e-5 });
  expect(budget.elapsedSeconds).toBeGreaterThan(0.049);
  expect(budget.exhausted()).toBe(false);
});

it("goes on along the caller's random stream, and repeats", () => {
  const twice = () => {
    const { call } = caller();
    return [1, 2].map(() => call('two-opt', { params: { start: 'random' }, maxEvaluations: 20 }).tour);
  };
  const [first, second] = twice();
  expect(first).not.toEqual(second);
  expect(twice()).toEqual([first, second]);
});

it("traces only new best values of the caller's own problem", () => {
  const { call, trace } = caller();
  const short = call('chained-lk', { maxEvaluations: 50 });
  expect(trace).toEqual([]);
  expect(short.objective).toBe(score(instance, short, 'tsp').objective);
  expect(short.picked).toEqual(new Uint8Array(instance.items.count));
  const packed = call('price-packing', { tour: short.tour });
  call('sh', { tour: inOrder });
  expect(trace.at(-1)).toBeCloseTo(packed.objective);
});

it("packs the start's tour, or else the caller's own, and shares no array with either", () => {
  const { run, call } = caller();
  const start = call('dh', { tour: inOrder });
  const improved = call('rls', { start, maxEvaluations: 0 });
  expect(improved).toEqual(start);
  expect(improved.tour).not.toBe(start.tour);
  const knapsack = call('greedy');
  expect(call('rls', { tour: inOrder, start: knapsack, maxEvaluations: 0 }).picked).toEqual(knapsack.picked);
  expect(callAlgorithm({ ...run, tour: start.tour }, 'dh')).toEqual(start);
});

it("takes a name for the caller's own problem first, and for a user's problem the thief's", () => {
  const own = { ...problemNamed('ttp'), name: 'dropping' };
  const meant = [problemNamed('kp'), problemNamed('ttp'), problemNamed('bttp'), own].map(
    (problem) => calledAlgorithm('rls', problem).problem,
  );
  expect(meant).toEqual(['kp', 'ttp', 'ttp', 'ttp']);
});

describe('refuses, before any work', () => {
  const turned = [0, ...inOrder.slice(1).reverse()];
  it.each([
    ['chained_lk', {}, /no built-in algorithm "chained_lk". Did you mean "chained-lk"/],
    [undefined, {}, /no built-in algorithm undefined/],
    ['lk', null, /options must be an object/],
    ['sh', inOrder, /options must be an object, such as \{ tour \}, not an array/],
    ['lk', { maxEvals: 5 }, /^run.call\('lk'\): there is no option "maxEvals"/],
    ['lk', { params: { dept: 3 } }, /no parameter "dept". Did you mean "depth"/],
    ['lk', { params: { depth: 0 } }, /depth must be a whole number ≥ 1/],
    ['lk', { maxEvaluations: 1.5 }, /maxEvaluations must be a whole number/],
    ['lk', { timeShare: 50 }, /timeShare must be a number > 0 and ≤ 1, not 50/],
    ['lk', { tour: inOrder }, /give \{ start: \{ tour \} \}/],
    ['lk', { start: inOrder }, /start must be a solution/],
    ['lk', { start: Promise.resolve() }, /"await" missing/],
    ['s5', { start: { tour: inOrder } }, /takes no start. These do: .*price-annealing/],
    ['sh', {}, /needs \{ tour \}/],
    ['sh', { tour: inOrder.with(5, 5.5) }, /the tour visits city 6.5/],
    ['rls', { tour: turned, start: { tour: inOrder } }, /differs from the start's tour/],
    ['rls', { start: { tour: inOrder, picked: Array(118).fill(true) } }, /over the capacity/],
    ['exact', {}, /at most 20 cities/],
  ])('%s, case %#', (name, options, message) => {
    const { call, budget } = caller();
    expect(() => call(name, options)).toThrow(message);
    expect(budget.evaluations).toBe(0);
  });

  it('an algorithm for a part that the problem lacks', () => {
    expect(() => caller({}, 'tsp').call('s5')).toThrow(/has no packing. Choose from: two-opt/);
  });
});
