import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { Budget, type Limits } from '../../../src/algorithms/budget.js';
import { callAlgorithm } from '../../../src/algorithms/call.js';
import { defaultParams } from '../../../src/algorithms/parameters.js';
import { Random } from '../../../src/algorithms/random.js';
import { s5 } from '../../../src/algorithms/thief/s5.js';
import { evaluate } from '../../../src/problem/objective.js';
import { problemNamed } from '../../../src/problem/problems.js';
import * as toolkit from '../../../src/toolkit.js';
import { docBlocks, docFiles } from '../../support/doc-example.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';

const instance = randomInstance(200, 3);
const ILS = readFileSync('configs/examples/ils.ts', 'utf8');

/** Loads a module as its user would: by the package's name, from the build. */
async function load(source: string) {
  const { code } = transformSync(source, { loader: 'ts' });
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const built = new URL(`../../../${exports['./toolkit'].default}`, import.meta.url);
  return import(`data:text/javascript,${encodeURIComponent(code.replace('thieflab/toolkit', built.href))}`);
}

async function run(source: string, limits: Limits) {
  const { default: module } = await load(source);
  const problem = problemNamed(module.problem ?? 'ttp');
  const tour = Int32Array.from({ length: instance.cities.count }, (_, city) => city);
  const caller = { instance, problem, tour, random: new Random(1), budget: new Budget(limits) };
  const params = defaultParams(module.parameters ?? {});
  const outcome = await module.solve({
    ...caller,
    params,
    call: (name, options) => callAlgorithm(caller, name, options),
  });
  const evaluation = evaluate(instance, outcome, problem);
  if (!evaluation.valid) throw new Error(evaluation.reason);
  return { ...outcome, score: (problem.better === 'lower' ? -1 : 1) * evaluation.objective };
}

const files = docFiles('toolkit.md');

it.each(['kicks.mjs', 'later.mjs', 'swaps.mjs', 'near.mjs'])(
  '%s of the docs gains by its loop',
  async (name) => {
    const before = await run(files[name], { maxEvaluations: 0 });
    expect(
      (await run(files[name], { maxEvaluations: name === 'kicks.mjs' ? 200 : 5000 })).score,
    ).toBeGreaterThan(before.score);
  },
);

it('runs the other examples of the docs', async () => {
  expect((await run(files['late.mjs'], {})).picked).toContain(1);
  const { order } = await load(`${docBlocks('toolkit.md', 'js')[0]}export { order };`);
  expect(order).toEqual(new Random(7).permutation(5));
});

it('documents each export', () => {
  const listed = readFileSync('docs/toolkit.md', 'utf8').matchAll(/^\| \[`(\w+)\(/gm);
  expect(Array.from(listed, (match) => match[1]).sort()).toEqual(Object.keys(toolkit).sort());
});

it('has an iterated local search of under 60 lines that restarts, repeats and beats s5', async () => {
  expect(ILS.trimEnd().split('\n').length).toBeLessThan(60);
  const result = await run(ILS, { maxEvaluations: 5000 });
  expect(result.metrics.restarts).toBeGreaterThan(0);
  expect(await run(ILS, { maxEvaluations: 5000 })).toEqual(result);
  expect(result.score).toBeGreaterThan(solveWith(s5, instance, { maxEvaluations: 10 }).value);
});

it('ends that search when the time is up before the evaluations are', async () => {
  expect((await run(ILS, { maxEvaluations: 1e9, timeLimitSeconds: 0 })).metrics).toEqual({ restarts: 0 });
});
