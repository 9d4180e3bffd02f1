import { groupBy } from '../../statistics/grouping.js';
import type { StoredInstance } from '../../store/plan.js';
import { assignShards } from '../plan/shards.js';
import type { Tally } from '../running/tally.js';
import { graceOf, type Solver } from '../solvers/job.js';

const DEFAULT_SHARDS = 16;
/** Slurm's default MaxArraySize allows no higher index. */
const MAX_DEFAULT_SHARDS = 1000;
/** By default there are shards enough for a task to fit the short queue of most clusters. */
const MAX_DEFAULT_TASK_SECONDS = 3 * 3600;

/** Generous allowances for the work outside a run's time limit, in seconds, so that a slow node still finishes. */
const START_SECONDS = 120;
const SECONDS_PER_RUN = 0.1;
const READING_SECONDS_PER_ROW = 5e-6;
const TOUR_SECONDS_PER_CITY = 3e-3;
const MARGIN = 1.2;
/** Under an evaluation budget, a node may take this many times as long as the runs measured so far. */
const SLOWER_NODE = 2;

export interface JobArray {
  readonly shardCount: number;
  readonly shardOfRun: Int32Array;
  /** The shards that have runs to do, in order. */
  readonly tasks: readonly number[];
  /** The runs to do, by their index in the plan. */
  readonly indices: readonly number[];
  /** What the longest task may need. Null under an evaluation budget alone, until each setting has a run. */
  readonly seconds: number | null;
}

export interface ArrayOptions {
  readonly shards?: number;
  readonly workers: number;
  readonly retryFailed?: boolean;
  /** By the hash of their setting. */
  readonly solvers: ReadonlyMap<string, Solver>;
}

/** Divides the runs that are missing into tasks, as `run --shard` will, and works out their time. */
export function planJobArray(tally: Tally, options: ArrayOptions): JobArray {
  const { matrix } = tally;
  const indices = tally.due(options);
  const needed = Math.ceil((taskSeconds(tally, indices, options) ?? 0) / MAX_DEFAULT_TASK_SECONDS);
  const wanted = options.shards ?? Math.min(MAX_DEFAULT_SHARDS, Math.max(DEFAULT_SHARDS, needed));
  const shardCount = Math.min(wanted, matrix.size);
  const shardOfRun = assignShards(matrix, shardCount);

  const byTask = groupBy(indices, (index) => shardOfRun[index]);
  let seconds: number | null = 0;
  for (const itsRuns of byTask.values()) {
    const time = taskSeconds(tally, itsRuns, options);
    seconds = time === null || seconds === null ? null : Math.max(seconds, time);
  }
  return {
    shardCount,
    shardOfRun,
    tasks: [...byTask.keys()].sort((a, b) => a - b),
    indices,
    seconds,
  };
}

/** w workers that each take the next run finish within total / w + (1 − 1/w) · longest (Graham's bound). */
function taskSeconds(
  tally: Tally,
  indices: readonly number[],
  { workers, solvers }: ArrayOptions,
): number | null {
  const reading = ({ cities, items }: StoredInstance): number => (cities + items) * READING_SECONDS_PER_ROW;
  const tours = new Set<string>();
  let total = 0;
  let longest = 0;
  for (const index of indices) {
    const { instance, setting, budget, seed } = tally.matrix.run(index);
    const solving =
      budget.timeLimitSeconds ?? SLOWER_NODE * (tally.estimate([index], 1)?.seconds ?? Number.NaN);
    if (Number.isNaN(solving)) return null;
    let seconds = solving + SECONDS_PER_RUN + graceOf(solvers.get(setting.hash));
    if (setting.needsTour && instance.tours === 'built' && !tours.has(`${instance.tourHash}/${seed}`)) {
      tours.add(`${instance.tourHash}/${seed}`);
      seconds += instance.cities * TOUR_SECONDS_PER_CITY;
    }
    total += seconds;
    longest = Math.max(longest, seconds);
  }
  // A task reads every instance to make the plan, and each worker reads it again.
  const allReading = tally.matrix.plan.instances.reduce((sum, instance) => sum + 2 * reading(instance), 0);
  return START_SECONDS + MARGIN * (allReading + total / workers + (1 - 1 / workers) * longest);
}
