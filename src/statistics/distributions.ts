// These packages come as some 400 files, which take longer to load than a small experiment takes to run.
// So each is loaded when it is first needed.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

let normal: typeof import('@stdlib/stats-base-dists-normal-cdf') | undefined;
let student: typeof import('@stdlib/stats-base-dists-t-quantile') | undefined;
let gamma: typeof import('@stdlib/math-base-special-gammainc') | undefined;

/** Of the standard normal distribution. */
export function normalCdf(z: number): number {
  normal ??= require('@stdlib/stats-base-dists-normal-cdf') as NonNullable<typeof normal>;
  return normal(z, 0, 1);
}

/** Of Student's t distribution. */
export function tQuantile(probability: number, freedom: number): number {
  student ??= require('@stdlib/stats-base-dists-t-quantile') as NonNullable<typeof student>;
  return student(probability, freedom);
}

/** The chance that a χ² variable exceeds the value. It is not taken from 1, and so keeps its digits when small. */
export function chiSquaredTail(value: number, freedom: number): number {
  gamma ??= require('@stdlib/math-base-special-gammainc') as NonNullable<typeof gamma>;
  return gamma(value / 2, freedom / 2, true, true);
}
