import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import type { Instance } from '../../problem/instance.js';
import { attempt, type Inputs, type Listener } from './attempt.js';
import { threadSeconds } from './disturbance.js';
import { copyOf, excerpt } from './instance-copies.js';

/** On so few cities, a short run reaches every phase of an algorithm. */
const CITIES = 300;
const ROUND_SECONDS = 0.2;
/** The rounds end once the thread has worked this long, or after this many. Some algorithms end by themselves. */
const WORK_SECONDS = 1.2;
const MOST_ROUNDS = 20;
const LONGEST_REHEARSAL_SECONDS = 0.5;

const warmed = new Set<string>();

/**
 * JavaScript is compiled while it runs, so the first second of an algorithm in a thread does a fraction of
 * the work of any later one. This spends that second off the clock, once in each thread for each choice of
 * code: the algorithm, the metric, and its parameters that are not numbers. Short rounds on a part of the
 * instance come first. Then one run on the whole, for each power of ten of cities, reaches the code that
 * only large instances need.
 */
export async function warmUp(algorithm: AnyAlgorithm, inputs: Inputs, listener: Listener): Promise<void> {
  const { instance: whole, params, limits } = inputs;
  const choices = Object.values(params).filter((value) => typeof value !== 'number');
  const code = JSON.stringify([algorithm.name, whole.cities.metric, choices]);
  const isNew = (key: string): boolean => warmed.size < warmed.add(key).size;
  const runOn = async (instance: Instance, seed: number, timeLimitSeconds: number): Promise<void> => {
    const length = algorithm.needsTour ? instance.cities.count : 0;
    const tour =
      instance.cities.count === inputs.tour.length
        ? inputs.tour.slice()
        : Int32Array.from({ length }, (_, k) => k);
    await attempt(algorithm, { instance, tour, params, seed, limits: { timeLimitSeconds } }, listener);
  };
  try {
    if (isNew(code)) {
      const end = threadSeconds() + WORK_SECONDS;
      for (let seed = 0; seed < MOST_ROUNDS && threadSeconds() < end; seed++)
        await runOn(excerpt(whole, CITIES), seed, ROUND_SECONDS);
    }
    if (whole.cities.count > CITIES && isNew(`${code} ${Math.floor(Math.log10(whole.cities.count))}`))
      await runOn(copyOf(whole), 0, Math.min(limits.timeLimitSeconds ?? 0, LONGEST_REHEARSAL_SECONDS));
  } catch {
    // Whether the algorithm can take the instance is for the real run to show.
  }
}
