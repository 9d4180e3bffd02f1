import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import type { Instance } from '../../problem/instance.js';
import { attempt, type Inputs, type Listener } from './attempt.js';
import { excerpt } from './excerpt.js';

/** On so few cities, a short run reaches every phase of an algorithm. */
const CITIES = 300;
const ROUND_SECONDS = 0.2;
/** The rounds end with this much time, or after this many of an algorithm that ends by itself. */
const TOTAL_SECONDS = 1.2;
const MOST_ROUNDS = 20;

const warmed = new Set<string>();

/**
 * JavaScript is compiled while it runs, so the first second of an algorithm in a thread does a fraction
 * of the work of any later one. This spends that second off the clock, on a part of the instance, once
 * in each thread for each choice of code: the algorithm, the metric, and its parameters that are not numbers.
 */
export async function warmUp(algorithm: AnyAlgorithm, inputs: Inputs, listener: Listener): Promise<void> {
  const choices = Object.values(inputs.params).filter((value) => typeof value !== 'number');
  const key = JSON.stringify([algorithm.name, inputs.instance.cities.metric, choices]);
  if (warmed.has(key)) return;
  warmed.add(key);
  const end = performance.now() + 1000 * TOTAL_SECONDS;
  const limits = { timeLimitSeconds: ROUND_SECONDS };
  for (let seed = 0; seed < MOST_ROUNDS && performance.now() < end; seed++) {
    const instance: Instance = excerpt(inputs.instance, CITIES);
    const tour = Int32Array.from(
      { length: algorithm.needsTour ? instance.cities.count : 0 },
      (_, city) => city,
    );
    try {
      await attempt(algorithm, { instance, tour, params: inputs.params, seed, limits }, listener);
    } catch {
      // Whether the algorithm can take the real instance is for the real run to show.
      return;
    }
  }
}
