import type { StoredInstance } from '../../store/plan.js';
import type { Retries } from '../../store/run-state.js';
import type { RunRecord } from '../../store/store.js';
import { assignShards } from '../plan/shards.js';
import type { Estimate, Tally } from '../tally.js';
import { Leaderboard } from './leaderboard.js';

/** Which runs of a plan a command is to do, beside those that are missing. */
export interface Choice extends Retries {
  readonly shard?: { readonly index: number; readonly count: number };
}

/** The runs that one `run` command has to do, and how far it has come with them. */
export class Workload {
  /** In the plan's order. */
  readonly indices: readonly number[];
  readonly shard: Choice['shard'];
  finished = 0;
  failed = 0;
  private readonly shardOfRun?: Int32Array;
  private readonly ended: Uint8Array;
  private solvingSeconds = 0;

  constructor(
    readonly tally: Tally,
    choice: Choice,
    readonly workers: number,
    readonly leaderboard: Leaderboard = new Leaderboard(tally.matrix),
  ) {
    const { shard } = choice;
    this.shard = shard;
    this.shardOfRun = shard && assignShards(tally.matrix, shard.count);
    this.ended = new Uint8Array(tally.matrix.size);
    this.indices = tally.due(choice).filter((index) => this.isInShard(index));
  }

  /** Those that the runs to do are on. */
  instances(): Set<StoredInstance> {
    const { matrix } = this.tally;
    const instances = new Set<StoredInstance>();
    for (const index of this.indices) instances.add(matrix.plan.instances[matrix.position(index).instance]);
    return instances;
  }

  /** The states of all runs of the plan, or of the shard. */
  counts(): ReturnType<Tally['counts']> {
    return this.tally.counts((index) => this.isInShard(index));
  }

  finish(index: number, record: RunRecord): void {
    if (this.tally.add(index, record)) this.leaderboard.add(index, record);
    this.ended[index] = 1;
    this.finished++;
    this.solvingSeconds += record.elapsedSeconds;
    if (record.status !== 'done') this.failed++;
  }

  /** The time that the remaining runs will take, given the time since the first one started. */
  timeLeft(elapsedSeconds = 0): Estimate {
    const left = this.indices.filter((index) => !this.ended[index]);
    const estimate = this.tally.estimate(left, this.workers);
    // With very short runs, the time between them is most of the time. With few, it is the runs in progress.
    const between =
      this.finished > 100 * this.workers
        ? Math.max(0, elapsedSeconds - this.solvingSeconds / this.workers) / this.finished
        : 0;
    return estimate && { ...estimate, seconds: estimate.seconds + between * left.length };
  }

  private isInShard(index: number): boolean {
    return this.shardOfRun === undefined || this.shardOfRun[index] === this.shard?.index;
  }
}
