import type { Database, Statement } from 'better-sqlite3';
import type { Solution } from '../problem/solution.js';
import { contentHash } from './content-hash.js';
import { guarded, openForWriting } from './database.js';
import { decodeTour, encodePicked, encodeTour, encodeTrace } from './encoding.js';
import { lockDatabase } from './lock.js';
import type { Matrix } from './matrix.js';
import { type StoredPlan, writePlan } from './plan.js';
import { type PlannedRun, plannedRuns } from './planned-runs.js';
import type { FinishedRun, Machine } from './results.js';
import { identityOf, type RunSpec } from './run-spec.js';

/** How a run ended. */
export interface RunRecord extends Omit<FinishedRun, 'instance' | 'setting' | 'budget' | 'machine' | 'seed'> {
  /** Time on the clock during which it was kept from running. */
  readonly lostSeconds: number;
  /** Its tour is empty where it is the one that the run was given, which is stored only once. */
  readonly solution: Solution | null;
}

/** The one writer of a database. It holds the lock until it is closed. */
export class Store {
  private readonly unlock: () => void;
  private readonly database: Database;
  private readonly insertRun: Statement;
  private readonly selectTour: Statement<[string], Buffer>;
  private readonly machineId: string;

  constructor(
    readonly path: string,
    private readonly machine: Machine,
  ) {
    this.unlock = lockDatabase(path);
    try {
      this.database = openForWriting(path);
    } catch (error) {
      this.unlock();
      throw error;
    }
    this.machineId = contentHash(machine);
    this.selectTour = this.database
      .prepare<[string], Buffer>('SELECT cities FROM tours WHERE id = ?')
      .pluck();
    this.insertRun = this.database.prepare(
      `INSERT OR REPLACE INTO runs (
         key, instance_hash, tour_id, setting_hash, time_limit_seconds, max_evaluations, seed,
         status, objective, elapsed_seconds, evaluations, disturbance, lost_seconds, error,
         machine_id, finished_at, instance, algorithm, params, trace, picked, tour
       ) VALUES (${Array(22).fill('?').join(', ')})`,
    );
  }

  savePlan(plan: StoredPlan): void {
    this.write(() => {
      writePlan(this.database, plan, this.machine.workers);
      this.database
        .prepare('INSERT OR IGNORE INTO machines VALUES (@id, @version, @node, @cpu, @host, @workers)')
        .run({ id: this.machineId, ...this.machine });
    });
  }

  forEachRun(matrix: Matrix, visit: (run: PlannedRun) => void): void {
    guarded(this.path, () => {
      for (const run of plannedRuns(this.database, matrix)) visit(run);
    });
  }

  /** One transaction. A run that is stored already is replaced. */
  saveRuns(runs: readonly (readonly [RunSpec, RunRecord])[]): void {
    const now = new Date().toISOString();
    this.write(() => {
      for (const [run, record] of runs) {
        const identity = identityOf(run);
        const { solution, trace } = record;
        this.insertRun.run(
          [contentHash(identity), ...identity],
          [record.status, record.objective, record.elapsedSeconds, record.evaluations],
          [record.disturbance, record.lostSeconds, record.error, this.machineId, now],
          [run.instance.name, run.setting.algorithm, JSON.stringify(run.setting.params)],
          trace.length > 0 ? encodeTrace(trace) : null,
          solution?.picked.length ? encodePicked(solution.picked) : null,
          solution?.tour.length ? encodeTour(solution.tour) : null,
        );
      }
    });
  }

  tour(id: string): Int32Array | undefined {
    const blob = guarded(this.path, () => this.selectTour.get(id));
    return blob && decodeTour(blob);
  }

  saveTour(id: string, tour: Int32Array): void {
    this.write(() =>
      this.database.prepare('INSERT OR IGNORE INTO tours VALUES (?, ?)').run(id, encodeTour(tour)),
    );
  }

  close(): void {
    try {
      // Closing folds the log into the file only if no reader is left, and a copy of the file alone should be whole.
      this.database.pragma('busy_timeout = 300');
      this.database.pragma('wal_checkpoint(TRUNCATE)');
    } catch {
      // On a full disk the runs stay in the log, where they are as safe.
    }
    this.database.close();
    this.unlock();
  }

  private write(work: () => void): void {
    guarded(this.path, () => this.database.transaction(work).immediate());
  }
}
