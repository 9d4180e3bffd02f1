import { scoreSign } from '../../problem/problem.js';
import { ranks } from '../../statistics/ranks.js';
import { mergeRoundOff } from '../../statistics/round-off.js';
import type { Matrix } from '../../store/matrix.js';
import type { StoredInstance } from '../../store/plan.js';
import type { FinishedRun, PlannedBudget } from '../../store/results.js';
import { budgetOn } from '../../store/results.js';
import type { Retries } from '../../store/run-state.js';
import type { RunEnding } from '../../store/store.js';
import { assignShards } from '../plan/shards.js';
import type { Tally, TimeEstimate } from './tally.js';

/** Which runs of a plan a command is to do, beside those that are missing. */
export interface WorkOptions extends Retries {
  readonly shard?: { readonly index: number; readonly count: number };
}

/** The runs that one `run` command has to do, and how far it has come with them. */
export class Workload {
  /** In the plan's order. */
  readonly indices: readonly number[];
  readonly shard: WorkOptions['shard'];
  finished = 0;
  failed = 0;
  private readonly shardOfRun?: Int32Array;
  private readonly ended: Uint8Array;
  private solvingSeconds = 0;

  constructor(
    readonly tally: Tally,
    choice: WorkOptions,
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

  finish(index: number, record: RunEnding): void {
    if (this.tally.add(index, record)) this.leaderboard.add(index, record);
    this.ended[index] = 1;
    this.finished++;
    this.solvingSeconds += record.elapsedSeconds;
    if (record.status !== 'done') this.failed++;
  }

  /** The time that the remaining runs will take, given the time since the first one started. */
  timeLeft(elapsedSeconds = 0): TimeEstimate {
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

/** The setting with the best mean rank so far. No test stands behind it. */
export interface Leader {
  readonly label: string;
  readonly budget: PlannedBudget;
  /** The instances that count: those on which every setting has a result. */
  readonly instances: number;
  /** Its runs that failed, and so are missing from its means. */
  readonly failed: number;
}

/** Ranks the settings of a plan as their runs come in, under its largest budget, in the way that a report does. */
export class Leaderboard {
  private readonly budget: number;
  /** By instance: the sum of each setting's objectives, and their number. */
  private readonly totals: Map<number, { sums: Float64Array; counts: Int32Array }> = new Map();
  private readonly ranksByInstance: Map<number, number[]> = new Map();
  private readonly changedInstances: Set<number> = new Set();
  /** The runs that a retry may replace, by index: a disturbed one with its objective, a failed one with its setting. */
  private readonly disturbed: Map<number, number> = new Map();
  private readonly failed: Map<number, number> = new Map();

  constructor(private readonly matrix: Matrix) {
    const limits = matrix.plan.budgets.map(
      (budget) => budgetOn(budget, matrix.plan.instances[0]).timeLimitSeconds ?? 0,
    );
    this.budget = limits.indexOf(Math.max(...limits));
  }

  /** The record replaces any earlier one of its run. */
  add(index: number, { objective, disturbance }: Pick<FinishedRun, 'objective' | 'disturbance'>): void {
    const { instance, setting, budget } = this.matrix.position(index);
    const earlier = this.disturbed.get(index);
    if (budget !== this.budget) return;
    if (objective === null) {
      this.failed.set(index, setting);
      return;
    }
    this.failed.delete(index);
    if (disturbance) this.disturbed.set(index, objective);
    else this.disturbed.delete(index);
    const { length } = this.matrix.plan.settings;
    const totals = this.totals.get(instance) ?? {
      sums: new Float64Array(length),
      counts: new Int32Array(length),
    };
    totals.sums[setting] += objective - (earlier ?? 0);
    if (earlier === undefined) totals.counts[setting]++;
    this.totals.set(instance, totals);
    this.changedInstances.add(instance);
  }

  /** Null where there is only one setting, no instance counts yet, or several share the first place. */
  leader(): Leader | null {
    this.rankChangedInstances();
    const { settings, budgets } = this.matrix.plan;
    const rankSums = new Float64Array(settings.length);
    for (const row of this.ranksByInstance.values())
      for (let setting = 0; setting < row.length; setting++) rankSums[setting] += row[setting];
    const least = rankSums.reduce((a, b) => Math.min(a, b));
    const first = rankSums.indexOf(least);
    if (settings.length < 2 || rankSums.lastIndexOf(least) !== first) return null;
    return {
      label: settings[first].label,
      budget: budgets[this.budget],
      instances: this.ranksByInstance.size,
      failed: [...this.failed.values()].filter((setting) => setting === first).length,
    };
  }

  private rankChangedInstances(): void {
    const sign = scoreSign(this.matrix.plan.problem);
    for (const instance of this.changedInstances) {
      const totals = this.totals.get(instance);
      if (!totals || totals.counts.includes(0)) continue;
      const costs = totals.sums.map((sum, setting) => (-sign * sum) / totals.counts[setting]);
      this.ranksByInstance.set(instance, ranks(mergeRoundOff(costs)));
    }
    this.changedInstances.clear();
  }
}
