import type { Database } from 'better-sqlite3';
import type { FrontPoint } from '../problem/front.js';
import { readDatabase } from './database.js';
import { decodeDoubles, decodePoints } from './encoding.js';
import { Matrix } from './matrix.js';
import { readPlan, type StoredInstance, type StoredSetting } from './plan.js';
import { orderedRuns, type PlannedRun } from './planned-runs.js';
import type { FinishedRun, Machine, Results } from './results.js';

const NO_TRACE = new Float64Array(0);

/** The results of an open database, with what it takes to fetch more about them. */
export interface StoredResults extends Results {
  readonly instances: readonly StoredInstance[];
  readonly settings: readonly StoredSetting[];
  readonly runs: readonly StoredRun[];
}

export interface StoredRun extends FinishedRun {
  /** Its `rowid`, by which to fetch its solution and its trace. */
  readonly row: number;
}

/** Keeps a part of the results, as the flags `--instances`, `--algorithms` and their like ask. */
export type Narrow = (results: StoredResults) => StoredResults;

/** A run's trace and front, which the figures of a report draw. */
export type Curves = Pick<FinishedRun, 'trace' | 'front'>;

/** The plan last stored and its finished runs, in the plan's order. Safe while a run is going on. */
export function readStoredResults(
  databasePath: string,
  { traces = false }: { traces?: boolean } = {},
): Results {
  return readDatabase(databasePath, (database) => {
    const matrix = new Matrix(readPlan(database, databasePath));
    const traceOf = traceReader(database);
    const pointsOf = matrix.plan.problem.hasFront ? pointsReader(database) : undefined;
    const curvesOf = ({ row }: PlannedRun): Curves => ({ trace: traceOf(row), front: pointsOf?.(row) });
    return resultsOf(
      matrix,
      orderedRuns(database, matrix),
      readMachines(database),
      traces ? curvesOf : undefined,
    );
  });
}

/** Without traces. `path` names the database in messages. */
export function storedResults(database: Database, path: string): StoredResults {
  const matrix = new Matrix(readPlan(database, path));
  const ordered = orderedRuns(database, matrix);
  const results = resultsOf(matrix, ordered, readMachines(database));
  const { instances, settings } = matrix.plan;
  const runs = results.runs.map((run, k) => Object.assign(run, { row: ordered[k].row }));
  return { ...results, instances, settings, runs };
}

/** The runs are in the plan's order, and `machines` is by id. */
export function resultsOf(
  matrix: Matrix,
  ordered: readonly PlannedRun[],
  machines: ReadonlyMap<string, Machine>,
  curvesOf?: (run: PlannedRun) => Curves | undefined,
): Results {
  const { name, problem, instances, settings, budgets, seeds, tunings } = matrix.plan;
  const numbers = new Map<string, number>();
  // Each field is named, since spreading takes seconds for 100,000 runs.
  const runs = ordered.map((run): FinishedRun => {
    const { instance, setting, budget, seed } = matrix.position(run.index);
    const machine = numbers.get(run.machineId) ?? numbers.size;
    numbers.set(run.machineId, machine);
    const curves = curvesOf?.(run);
    return {
      instance,
      setting,
      budget,
      machine,
      seed: seeds[seed],
      trace: curves?.trace ?? NO_TRACE,
      front: curves?.front,
      status: run.status,
      objective: run.objective,
      elapsedSeconds: run.elapsedSeconds,
      evaluations: run.evaluations,
      error: run.error,
      disturbance: run.disturbance,
      bound: run.bound,
      metrics: run.metrics,
      parts: run.parts,
      commandLine: run.commandLine,
      kept: run.kept,
    };
  });
  const used = [...numbers.keys()].map((id) => machines.get(id) as Machine);
  return { name, problem, instances, settings, budgets, seeds, tunings, machines: used, runs };
}

export function traceReader(database: Database): (row: number) => Float64Array {
  const query = database.prepare<[number], Buffer | null>('SELECT trace FROM runs WHERE rowid = ?').pluck();
  return (row) => {
    const blob = query.get(row);
    return blob ? decodeDoubles(blob) : NO_TRACE;
  };
}

/** Returns what fetches the text of a solution that was refused. */
export function refusedReader(database: Database): (row: number) => string | null {
  const query = database.prepare<[number], string | null>('SELECT refused FROM runs WHERE rowid = ?').pluck();
  return (row) => query.get(row) ?? null;
}

/** Returns what fetches the points of a run's front. A run that is not done has none. */
export function pointsReader(database: Database): (row: number) => FrontPoint[] {
  const query = database
    .prepare<[number], Buffer | null>('SELECT front_points FROM runs WHERE rowid = ?')
    .pluck();
  return (row) => decodePoints(query.get(row) ?? Buffer.alloc(0));
}

/** The machines that made the stored runs, by their id. */
export function readMachines(database: Database): Map<string, Machine> {
  const rows = database
    .prepare<[], Machine & { id: string }>(
      'SELECT id, version, node, cpu, host, workers, cores, os, memory_bytes AS memoryBytes FROM machines',
    )
    .all();
  return new Map(rows.map(({ id, ...machine }) => [id, machine]));
}
