import type { Database } from 'better-sqlite3';
import type { FrontPoint } from '../problem/front.js';
import { definitionOf } from '../problem/problems.js';
import { readDatabase } from './database.js';
import { decodeDoubles } from './encoding.js';
import { decodePoints } from './front-encoding.js';
import { Matrix } from './matrix.js';
import { readPlan, type StoredInstance, type StoredSetting } from './plan.js';
import { orderedRuns } from './planned-runs.js';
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

/** The plan last stored and its finished runs, in the plan's order. Safe while a run is going on. */
export function readResults(databasePath: string, { traces = false }: { traces?: boolean } = {}): Results {
  return readDatabase(databasePath, (database) => {
    const results = storedResults(database, databasePath);
    const traceOf = traceReader(database);
    const pointsOf = definitionOf(results.problem).front && pointsReader(database);
    const runs = results.runs.map(({ row, ...run }) =>
      traces ? { ...run, trace: traceOf(row), ...(pointsOf && { front: pointsOf(row) }) } : run,
    );
    return { ...results, runs };
  });
}

/** Without traces. `path` names the database in messages. */
export function storedResults(database: Database, path: string): StoredResults {
  const plan = readPlan(database, path);
  const matrix = new Matrix(plan);
  const machines = new Map<string, number>();
  const runs = orderedRuns(database, matrix).map(({ index, machineId, ...outcome }): StoredRun => {
    const { instance, setting, budget, seed } = matrix.position(index);
    const machine = machines.get(machineId) ?? machines.size;
    machines.set(machineId, machine);
    return { instance, setting, budget, machine, seed: plan.seeds[seed], trace: NO_TRACE, ...outcome };
  });
  const { name, problem, instances, settings, budgets, seeds, tunings } = plan;
  const used = [...machines.keys()].map((id) => readMachine(database, id));
  return { name, problem, instances, settings, budgets, seeds, tunings, machines: used, runs };
}

export function traceReader(database: Database): (row: number) => Float64Array {
  const query = database.prepare<[number], Buffer | null>('SELECT trace FROM runs WHERE rowid = ?').pluck();
  return (row) => {
    const blob = query.get(row);
    return blob ? decodeDoubles(blob) : NO_TRACE;
  };
}

/** Returns what fetches the points of a run's front. A run that is not done has none. */
export function pointsReader(database: Database): (row: number) => FrontPoint[] {
  const query = database
    .prepare<[number], Buffer | null>('SELECT front_points FROM runs WHERE rowid = ?')
    .pluck();
  return (row) => decodePoints(query.get(row) ?? Buffer.alloc(0));
}

function readMachine(database: Database, machineId: string): Machine {
  const { id, ...machine } = database
    .prepare('SELECT * FROM machines WHERE id = ?')
    .get(machineId) as Machine & { id: string };
  return machine;
}
