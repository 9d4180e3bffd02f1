import type { Database, Statement } from 'better-sqlite3';
import type { Solution } from '../problem/solution.js';
import { contentHash } from './content-hash.js';
import { decodeTour, encodeDoubles, encodePicked, encodeTour } from './encoding.js';
import { hashBeforeEdit, readKept, writeKept } from './kept-settings.js';
import type { Matrix } from './matrix.js';
import { type KeptSetting, type StoredPlan, type StoredSetting, storedSettings, writePlan } from './plan.js';
import { type PlannedRun, plannedRuns } from './planned-runs.js';
import type { FinishedRun, Machine } from './results.js';
import { identityOf, keyOf, plannedHashFinder, type RunSpec, tourId } from './run-spec.js';
import { preferredRecord, type RunState } from './run-state.js';
import { guarded } from './sqlite.js';
import { inserter, rescue, Writer } from './writer.js';

/** How a run ended. */
export interface RunEnding
  extends Omit<FinishedRun, 'instance' | 'setting' | 'budget' | 'machine' | 'seed' | 'front' | 'kept'>,
    Pick<RunState, 'errorCode'> {
  /** Time on the clock during which it was kept from running. */
  readonly lostSeconds: number;
  /** A run that is done has either one solution or, encoded by the worker, a front. */
  readonly solution: Solution | null;
  readonly front?: { readonly points: Uint8Array; readonly solutions: Uint8Array };
  /** The text of a solution that was refused as invalid. */
  readonly refused?: string;
  /** What is amiss with what the solver returned, but did not cost the run its result. They are not stored. */
  readonly warnings?: readonly string[];
}

export type StoredEnding = RunState & Pick<FinishedRun, 'objective' | 'elapsedSeconds' | 'error'>;

/** Saves and finds the plan, the runs and the tours of one database. It holds the lock until it is closed. */
export class Store {
  private readonly writer: Writer;
  private readonly database: Database;
  private readonly insertRun: Statement;
  private readonly selectRun: Statement<[string], StoredEnding>;
  private readonly selectTour: Statement<[string], Buffer>;
  private readonly machineId: string;
  private readonly equivalents: Map<string, readonly string[]> = new Map();
  /** The hash and the parameters of every setting that has a run. */
  private storedSettings?: string[][];
  /** Those of the plan that this store first replaced, by label. */
  private settingsBefore?: ReadonlyMap<string, StoredSetting>;
  private kept?: readonly KeptSetting[];

  constructor(
    readonly path: string,
    private readonly machine: Machine,
  ) {
    this.writer = new Writer(path);
    this.database = this.writer.database;
    this.machineId = contentHash(machine);
    this.selectTour = this.database
      .prepare<[string], Buffer>('SELECT cities FROM tours WHERE id = ?')
      .pluck();
    this.insertRun = inserter(this.database, 'runs');
    this.selectRun = this.database.prepare(
      `SELECT status, objective, elapsed_seconds AS elapsedSeconds, error, error_code AS errorCode, disturbance
       FROM runs WHERE key = ?`,
    );
  }

  savePlan(plan: StoredPlan): void {
    this.writer.write(() => {
      this.settingsBefore ??= new Map(
        storedSettings(this.database, plan.problem).map((setting) => [setting.label, setting]),
      );
      const settings = plan.settings.map((setting) => ({
        ...setting,
        formerHash: hashBeforeEdit(setting, this.settingsBefore?.get(setting.label)),
      }));
      writeKept(this.database, plan.kept ?? []);
      writePlan(this.database, { ...plan, settings }, this.machine.workers);
    });
  }

  /** For a tuner, which asks for runs before it has a plan to save. */
  keep(kept: readonly KeptSetting[]): void {
    if (kept.length > 0) this.writer.write(() => writeKept(this.database, kept));
  }

  forEachRun(matrix: Matrix, visit: (run: PlannedRun) => void): void {
    guarded(this.path, () => {
      for (const run of plannedRuns(this.database, matrix)) visit(run);
    });
  }

  /** How one run ended, if it is stored. A record under an equivalent hash serves as well. */
  find(run: RunSpec): StoredEnding | undefined {
    const { setting } = run;
    const endings = [setting.hash, ...this.equivalentHashes(setting)].flatMap((hash) => {
      const key = keyOf(identityOf({ ...run, setting: { ...setting, hash } }));
      return guarded(this.path, () => this.selectRun.get(key)) ?? [];
    });
    return preferredRecord(endings);
  }

  /** One transaction. Where a run is stored already, `supersedes` decides which record stays. */
  saveRuns(runs: readonly (readonly [RunSpec, RunEnding])[]): void {
    const now = new Date().toISOString();
    this.writer.write(() => {
      this.saveMachine();
      for (const [run, record] of runs) {
        const identity = identityOf(run);
        const { solution, trace } = record;
        // In the order of the table's columns. A packing algorithm's tour is stored once, in `tours`.
        this.insertRun.run(
          [keyOf(identity), ...identity],
          [record.status, record.objective, record.elapsedSeconds, record.evaluations],
          [record.disturbance, record.lostSeconds, this.machineId, now],
          [run.instance.name, run.setting.algorithm, JSON.stringify(run.setting.params), record.error],
          trace.length > 0 ? encodeDoubles(trace) : null,
          solution?.picked.length ? encodePicked(solution.picked) : null,
          solution?.tour.length && !(run.setting.needsTour && solution.picked.length > 0)
            ? encodeTour(solution.tour)
            : null,
          [record.bound ?? null, record.front?.points ?? null, record.front?.solutions ?? null],
          record.errorCode ?? null,
          [record.metrics, record.parts, record.commandLine].map((value) => JSON.stringify(value) ?? null),
          record.refused ?? null,
        );
      }
    });
  }

  /** Saves runs in a new database, after `error` has kept them out of this one. Returns the error that says where. */
  rescueRuns(runs: readonly (readonly [RunSpec, RunEnding])[], error: Error): Error {
    return rescue(this.path, `${error.message}\nThe last runs did not reach it.`, (path) => {
      const copy = new Store(path, this.machine);
      try {
        for (const [{ instance, setting, seed }] of runs) {
          const tour = setting.needsTour && this.tour(tourId(instance, seed));
          if (tour) copy.saveTour(tourId(instance, seed), tour);
        }
        copy.saveRuns(runs);
      } finally {
        copy.close();
      }
    });
  }

  tour(id: string): Int32Array | undefined {
    const blob = guarded(this.path, () => this.selectTour.get(id));
    return blob && decodeTour(blob);
  }

  saveTour(id: string, tour: Int32Array): void {
    this.writer.write(() =>
      this.database.prepare('INSERT OR IGNORE INTO tours VALUES (?, ?)').run(id, encodeTour(tour)),
    );
  }

  /** Whether the file was removed or replaced. Then `close` saves the runs elsewhere, and throws. */
  isLost(): boolean {
    return this.writer.isLost();
  }

  close(): void {
    this.writer.close();
  }

  /** The other hashes under which this setting had runs when it was first asked about. */
  private equivalentHashes(setting: StoredSetting): readonly string[] {
    const known = this.equivalents.get(setting.hash);
    if (known) return known;
    this.kept ??= guarded(this.path, () => readKept(this.database));
    const plannedHashOf = plannedHashFinder([setting], this.kept);
    if (plannedHashOf === null) return [];
    const query = 'SELECT DISTINCT setting_hash, params FROM runs ORDER BY 1';
    this.storedSettings ??= guarded(this.path, () => this.database.prepare<[], string[]>(query).raw().all());
    const hashes = this.storedSettings
      .filter(([hash, params]) => hash !== setting.hash && plannedHashOf(hash, params) === setting.hash)
      .map(([hash]) => hash);
    this.equivalents.set(setting.hash, hashes);
    return hashes;
  }

  private saveMachine(): void {
    this.database
      .prepare(
        'INSERT OR IGNORE INTO machines VALUES (@id, @version, @node, @cpu, @host, @workers, @cores, @os, @memoryBytes)',
      )
      .run({ id: this.machineId, cores: null, os: null, memoryBytes: null, ...this.machine });
  }
}
