import { type Status, statusOf } from '../../experiment/running/status.js';
import type { Tally, TimeEstimate } from '../../experiment/running/tally.js';
import { Matrix } from '../../store/matrix.js';
import type { Mirror } from '../../store/mirror.js';
import type { StoredPlan } from '../../store/plan.js';
import { type PlannedRun, placedRuns } from '../../store/planned-runs.js';
import { resultsOf } from '../../store/read-results.js';
import type { Results, SamplePosition } from '../../store/results.js';
import { supersedes } from '../../store/run-state.js';

/** A run with its instance, setting, budget and seed, as `Results` has them. */
export type LocatedRun = PlannedRun & SamplePosition & { readonly seed: number };

/** What is stored of an experiment at one moment, in its main database and in those of Slurm's tasks. */
export class Snapshot {
  readonly matrix: Matrix;
  readonly status: Status;
  readonly counts: ReturnType<Tally['counts']>;
  /** How many of the runs only a task's database has. */
  readonly unmerged: number;
  /** For each budget, the runs that are done or have failed: those of a tuning's closing test, and all others. */
  readonly endedByBudget: { test: number; others: number }[];
  /** By index in the matrix. */
  private readonly runs: Map<number, PlannedRun> = new Map();
  private readonly taskDatabases: Map<number, Mirror> = new Map();
  private knownResults?: Results;
  private knownEstimate?: { key: string; estimate: TimeEstimate };

  /** The main database comes first. It holds until one of the mirrors has changed. */
  constructor(
    readonly plan: StoredPlan & { readonly workers: number },
    private readonly mirrors: readonly Mirror[],
  ) {
    this.matrix = new Matrix(plan);
    for (const mirror of mirrors) {
      for (const run of placedRuns(mirror.rows, this.matrix)) {
        if (!supersedes(run, this.runs.get(run.index))) continue;
        this.runs.set(run.index, run);
        if (mirror !== mirrors[0]) this.taskDatabases.set(run.index, mirror);
      }
    }
    this.endedByBudget = plan.budgets.map(() => ({ test: 0, others: 0 }));
    const testSeeds = new Set(plan.tunings?.flatMap((tuning) => tuning.testSeeds));
    for (const index of this.runs.keys()) {
      const { budget, seed } = this.matrix.position(index);
      this.endedByBudget[budget][testSeeds.has(plan.seeds[seed]) ? 'test' : 'others']++;
    }
    this.unmerged = this.taskDatabases.size;
    this.status = statusOf(this.matrix, this.runs.values());
    this.counts = this.status.tally.counts();
  }

  /** The runs that are done or have failed. */
  get ended(): number {
    return this.runs.size;
  }

  /** Undefined for a run that has not ended. */
  run(index: number): PlannedRun | undefined {
    return this.runs.get(index);
  }

  located(run: PlannedRun): LocatedRun {
    const position = this.matrix.position(run.index);
    return { ...run, ...position, seed: this.plan.seeds[position.seed] };
  }

  /** The database that holds a run. */
  mirrorOf(index: number): Mirror {
    return this.taskDatabases.get(index) ?? this.mirrors[0];
  }

  /** With their traces. */
  results(): Results {
    this.knownResults ??= resultsOf(
      this.matrix,
      [...this.runs.values()].sort((a, b) => a.index - b.index),
      new Map(this.mirrors.flatMap(({ machines }) => [...machines])),
      ({ index, row }) => this.mirrorOf(index).curves.get(row),
    );
    return this.knownResults;
  }

  /** How long the runs that are left will take. `unread` of them have ended in databases that may not be opened yet. */
  timeLeft(workers: number, unread: number): TimeEstimate {
    const key = `${workers} ${unread}`;
    if (this.knownEstimate?.key !== key) {
      const { tally } = this.status;
      const left = tally.indices((state) => state === 'left');
      const whole = tally.estimate(left, workers);
      const share = Math.max(0, 1 - unread / left.length);
      this.knownEstimate = { key, estimate: whole && { ...whole, seconds: share * whole.seconds } };
    }
    return this.knownEstimate.estimate;
  }
}
