import { expect, test } from 'vitest';
import { Random } from '../../src/algorithms/random.js';
import { GaussianProcess } from '../../src/space/gaussian-process.js';
import { haltonSequence } from '../../src/space/halton.js';
import { Kernel } from '../../src/space/kernel.js';
import { positionOf, valueAt } from '../../src/space/space.js';

test('values are short, stay in their range, and whole numbers are drawn evenly', () => {
  const log = { name: 'x', from: 0.01, to: 1, log: true, integer: false };
  const narrow = { ...log, from: 0.99, to: 0.999, log: false };
  expect([0, 0.25, 0.5, 1].map((position) => valueAt(log, position))).toEqual([0.01, 0.0316, 0.1, 1]);
  expect(valueAt(narrow, 1 / 7)).toBe(0.99129);
  expect(positionOf(log, 0.1)).toBeCloseTo(0.5, 12);
  const whole = { ...log, from: 1, to: 3, log: false, integer: true };
  expect(Array.from({ length: 6 }, (_, k) => valueAt(whole, (k + 0.5) / 6))).toEqual([1, 1, 2, 2, 3, 3]);
});

test('the first points of the sequence leave no stretch of any axis empty', () => {
  const points = Array.from({ length: 40 }, (_, index) => haltonSequence(8)(index));
  for (let axis = 0; axis < 8; axis++) {
    expect(new Set(points.map((point) => Math.floor(10 * point[axis]))).size).toBe(10);
  }
});

const random = new Random(1);
const observations = Array.from({ length: 60 }, (_, index) => {
  const point = haltonSequence(2)(index);
  return { point, mean: Math.sin(6 * point[0]) + 0.6 * (random.float() - 0.5), runs: 1 };
});
const kernel = new Kernel([true, true]).fitted(observations, 30);

test('the fit finds the noise, and the parameter that does nothing', () => {
  // A uniform noise of width 0.6 has a variance of 0.03.
  expect(kernel.noise + kernel.roughness).toBeGreaterThan(0.02);
  expect(kernel.noise + kernel.roughness).toBeLessThan(0.045);
  expect(kernel.covariance([0, 0], [0, 1]) / kernel.signal).toBeGreaterThan(0.9);
  expect(kernel.covariance([0, 0], [1, 0]) / kernel.signal).toBeLessThan(0.3);
});

test('leave-one-out errors are those of a model that lacks the observation', () => {
  const errors = new GaussianProcess(kernel, observations).leaveOneOutErrors();
  for (const k of [0, 31, 59]) {
    const without = new GaussianProcess(kernel, observations.toSpliced(k, 1));
    expect(errors[k]).toBeCloseTo(observations[k].mean - without.mean(observations[k].point), 8);
  }
});

test("a draw lies as many of the model's standard deviations from its mean as it is told", () => {
  const model = new GaussianProcess(kernel, observations);
  const { mean, sd } = model.average([[0.3, 0.5]]);
  expect(Math.abs(mean - Math.sin(1.8))).toBeLessThan(3 * sd);
  expect(model.sampler([[0.3, 0.5]])(Float64Array.of(2))[0]).toBeCloseTo(mean + 2 * sd, 4);
});
