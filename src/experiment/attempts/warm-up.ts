import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import type { Params } from '../../algorithms/parameters.js';
import type { Instance } from '../../problem/instance.js';
import { infoOf } from '../../problem/problem.js';
import { ttp } from '../../problem/ttp.js';
import type { Inputs, Listener } from './attempt.js';
import { attempt, copyOfInputs } from './attempt.js';
import { threadSeconds } from './disturbance.js';

/** On so few cities, a short run reaches every phase of an algorithm. */
const CITIES = 300;
const ROUND_SECONDS = 0.2;
/** The rounds end once the thread has worked this long, or after this many. Some algorithms end by themselves. */
const WORK_SECONDS = 1.2;
const MAX_ROUNDS = 20;
const LONGEST_REHEARSAL_SECONDS = 0.5;

const warmed = new Set<string>();

/**
 * JavaScript is compiled while it runs, so the first second of an algorithm in a thread does a fraction of
 * the work of any later one. This spends that second off the clock, once in each thread for each choice of
 * code: the algorithm, the metric, and its parameters that are not numbers. Short rounds on a part of the
 * instance come first. Then one run on the whole, for each power of ten of cities, reaches the code that
 * only large instances need.
 */
export async function warmUp(
  algorithm: AnyAlgorithm,
  params: Params,
  inputs: Inputs,
  listener: Listener,
): Promise<void> {
  const { instance: whole, limits } = inputs;
  // A user's problem may not fit a part of its instance.
  const problem = inputs.problem.module ? infoOf(ttp) : inputs.problem;
  const choices = Object.values(params).filter((value) => typeof value !== 'number');
  const code = JSON.stringify([algorithm.name, whole.cities.metric, choices]);
  const isNew = (key: string): boolean => warmed.size < warmed.add(key).size;
  const runOn = async (instance: Instance, seed: number, timeLimitSeconds: number): Promise<void> => {
    const length = algorithm.needsTour ? instance.cities.count : 0;
    const tour =
      instance.cities.count === inputs.tour.length ? inputs.tour : Int32Array.from({ length }, (_, k) => k);
    await attempt(
      algorithm,
      params,
      copyOfInputs({ instance, problem, tour, seed, limits: { timeLimitSeconds } }),
      listener,
    );
  };
  try {
    if (isNew(code)) {
      const end = threadSeconds() + WORK_SECONDS;
      for (let seed = 0; seed < MAX_ROUNDS && threadSeconds() < end; seed++)
        await runOn(excerpt(whole, CITIES), seed, ROUND_SECONDS);
    }
    if (whole.cities.count > CITIES && isNew(`${code} ${Math.floor(Math.log10(whole.cities.count))}`))
      await runOn(whole, 0, Math.min(limits.timeLimitSeconds ?? 0, LONGEST_REHEARSAL_SECONDS));
  } catch {
    // Whether the algorithm can take the instance is for the real run to show.
  }
}

const MAX_ITEMS_PER_CITY = 10;

/**
 * A copy of an instance that keeps at most `count` cities, evenly spaced, with their items. The capacity
 * and the rent shrink with it, so that it keeps about the same balance of profit and time.
 */
export function excerpt(instance: Instance, count: number): Instance {
  const { cities, items } = instance;
  const size = Math.min(count, cities.count);
  const kept = Int32Array.from({ length: size }, (_, k) => Math.floor((k * cities.count) / size));
  const newNumber = new Int32Array(cities.count).fill(-1);
  for (const [k, city] of kept.entries()) newNumber[city] = k;
  const chosen: number[] = [];
  for (let item = 0; item < items.count && chosen.length < count * MAX_ITEMS_PER_CITY; item++)
    if (newNumber[items.city[item]] >= 0) chosen.push(item);

  const share = items.count > 0 ? chosen.length / items.count : 1;
  const { matrix } = cities;
  const distance = (_: number, k: number): number =>
    matrix?.[kept[Math.floor(k / size)] * cities.count + kept[k % size]] ?? 0;
  return {
    ...instance,
    cities: {
      ...cities,
      count: size,
      x: Float64Array.from(kept, (city) => cities.x[city]),
      y: Float64Array.from(kept, (city) => cities.y[city]),
      matrix: matrix && new Float64Array(size * size).map(distance),
    },
    items: {
      count: chosen.length,
      profit: Float64Array.from(chosen, (item) => items.profit[item]),
      weight: Float64Array.from(chosen, (item) => items.weight[item]),
      city: Int32Array.from(chosen, (item) => newNumber[items.city[item]]),
    },
    frontTerms: undefined,
    capacity: Math.ceil(instance.capacity * share),
    // A tour's length grows with the root of the number of cities.
    rentingRatio: (instance.rentingRatio * share) / Math.sqrt(size / cities.count),
  };
}
