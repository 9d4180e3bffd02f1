import type { Database } from 'better-sqlite3';
import { readDatabase } from './database.js';
import { decodeTrace } from './encoding.js';
import { Matrix } from './matrix.js';
import { readPlan } from './plan.js';
import { orderedRuns } from './planned-runs.js';
import type { FinishedRun, Machine, Results } from './results.js';

const NO_TRACE = new Float64Array(0);

/** The plan last stored and its finished runs, in the plan's order. Safe while a run is going on. */
export function readResults(databasePath: string, { traces = false }: { traces?: boolean } = {}): Results {
  return readDatabase(databasePath, (database) => {
    const plan = readPlan(database, databasePath);
    const matrix = new Matrix(plan);
    const traceOf = database
      .prepare<[number], Buffer | null>('SELECT trace FROM runs WHERE rowid = ?')
      .pluck();
    const machines = new Map<string, number>();
    const runs = orderedRuns(database, matrix).map((run): FinishedRun => {
      const { instance, setting, budget, seed } = matrix.position(run.index);
      const machine = machines.get(run.machineId) ?? machines.size;
      machines.set(run.machineId, machine);
      const trace = traces ? traceOf.get(run.row) : null;
      return {
        instance,
        setting,
        budget,
        machine,
        seed: plan.seeds[seed],
        status: run.status,
        objective: run.objective,
        elapsedSeconds: run.elapsedSeconds,
        evaluations: run.evaluations,
        error: run.error,
        disturbance: run.disturbance,
        trace: trace ? decodeTrace(trace) : NO_TRACE,
      };
    });
    const { name, problem, instances, settings, budgets, seeds, tunings } = plan;
    const used = [...machines.keys()].map((id) => readMachine(database, id));
    return { name, problem, instances, settings, budgets, seeds, tunings, machines: used, runs };
  });
}

function readMachine(database: Database, id: string): Machine {
  return database
    .prepare('SELECT version, node, cpu, host, workers FROM machines WHERE id = ?')
    .get(id) as Machine;
}
