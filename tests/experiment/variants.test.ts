import { describe, expect, it } from 'vitest';
import { evaluate, loadInstance, loadProblem, solve } from '../../dist/src/index.js';
import { generateInstance } from '../../src/formats/generation/generator.js';
import { workspace } from '../support/cli.js';
import { docBlocks, docFiles } from '../support/doc-example.js';
import { TRIANGLE } from '../support/experiments.js';

const space = workspace({ 'triangle.ttp': TRIANGLE });
const triangle = await loadInstance(space.path('triangle.ttp'));
const variant = (name: string, params = {}) =>
  loadProblem({ module: `configs/variants/${name}.mjs`, params });
const instance = generateInstance({
  cities: 15,
  itemsPerCity: 2,
  knapsack: 'uncorr',
  capacityCategory: 4,
  seed: 3,
});

// The edges of the tour 1, 2, 3 are 3, 4 and 5 long, and one item halves the speed.
describe('by hand', () => {
  it('dropping: item 1 is carried for 8 + 10, which begins four periods of 5', async () => {
    const problem = await variant('dropping', { rate: 0.5, period: 5 });
    expect(evaluate(triangle, { tour: [0, 1, 2], picked: [1, 0] }, problem)).toMatchObject({
      objective: 20 / 16 - 21,
      parts: { rent: 21 },
    });
  });

  it('time windows: he reaches city 2 at 3 and waits until 6, and so reaches city 3 at 10, or at 14 with a load', async () => {
    const problem = await variant('time-windows');
    const data = [
      [0, Infinity],
      [6, 7],
      [0, 11],
    ].map(([opens, closes]) => ({ opens, closes }));
    const judge = (picked: number[]) => evaluate({ ...triangle, data }, { tour: [0, 1, 2], picked }, problem);
    expect(judge([0, 1])).toMatchObject({ objective: 100 - 20, parts: { waiting: 3 } });
    expect(judge([1, 0])).toEqual({ valid: false, reason: 'city 3 is reached too late', violation: 3 });
  });

  it('chance: a weight of 10 ± 2 needs a margin of 2 · √(0.8 / 0.2) = 4', async () => {
    const problem = await variant('chance', { spread: 0.2, confidence: 0.8 });
    const judge = (capacity: number) =>
      evaluate({ ...triangle, capacity }, { tour: [0, 1, 2], picked: [0, 1] }, problem);
    expect(judge(13).violation).toBeCloseTo(1, 12);
    expect(judge(20).objective).toBeCloseTo(100 - (7 + 5 / 0.75), 12);
  });
});

describe('black-box-annealing', () => {
  const solved = (source: string, maxEvaluations = 4000) =>
    solve(instance, { problem: space.write(`p${source.length}.mjs`, source), maxEvaluations });

  it('reaches the optimum of the TTP through a module that minimises its negative', async () => {
    const { objective } = await solve(instance, { algorithm: 'exact' });
    const source = `import { evaluate } from 'thieflab';
      export default { better: 'lower', score: ({ instance, solution }) => ({ objective: -evaluate(instance, solution).objective }) };`;
    expect((await solved(source, 20_000)).objective).toBeCloseTo(-objective, 6);
  });

  it('finds a way into windows that no short tour meets', async () => {
    const problem = await variant('time-windows', { width: 0.1 });
    const { solution } = await solve(instance, { algorithm: 'price-annealing', maxEvaluations: 50 });
    expect(evaluate(instance, solution, problem).valid).toBe(false);
    expect(
      evaluate(instance, (await solve(instance, { problem, maxEvaluations: 10_000 })).solution, problem)
        .valid,
    ).toBe(true);
  });

  it('finds a feasible solution where the module gives only a reason', async () => {
    const source = `export default { score: ({ solution: { tour, picked } }) =>
      tour[7] === 3 && picked[0] && !picked[1] ? { objective: 1 } : { reason: 'no' } };`;
    expect((await solved(source)).objective).toBe(1);
  });

  it('skips cities where that pays', async () => {
    const source = `export default { skipsCities: true, score: ({ solution: { tour } }) =>
      ({ objective: tour.reduce((sum, city) => sum + (city % 2 ? 1 : -1), 0) }) };`;
    expect([...(await solved(source)).solution.tour].sort((a, b) => a - b)).toEqual([
      0, 1, 3, 5, 7, 9, 11, 13,
    ]);
  });
});

it("the docs' variant goes from its formula to a table", async () => {
  const files = docFiles('own-problem.md');
  const config = {
    ...JSON.parse(files['toll.json']),
    seeds: 1,
    timeLimitSeconds: undefined,
    maxEvaluations: 300,
  };
  const lab = workspace({ ...files, 'toll.json': config, 'four.ttp': docBlocks('formats.md', 'ttp')[0] });
  const outputs = [];
  for (const line of docBlocks('own-problem.md', 'sh')[0].trim().split('\n'))
    outputs.push(await lab.run(...line.split('#')[0].trim().split(/ +/).slice(1)));
  expect(outputs.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  expect(outputs[1].stdout).toMatch(/Tolls.*black-box-annealing/s);
  const objectiveOf = ({ stdout }) => /objective +(\S+)/.exec(stdout)?.[1];
  expect(objectiveOf(outputs[3])).toBe(objectiveOf(outputs[2]));
});
