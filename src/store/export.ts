import { numberedFromOne } from '../problem/solution.js';
import { instanceFacts } from '../suite/facts.js';
import { readDatabase } from './database.js';
import {
  type Narrow,
  pointsReader,
  type StoredResults,
  type StoredRun,
  storedResults,
  traceReader,
} from './read-results.js';
import { solutionReader } from './solutions.js';

/** Scripts may read these by their position, so a new column goes after them and after those of a solution. */
const RUN_COLUMNS = [
  'instance',
  'algorithm',
  'label',
  'params',
  'seed',
  'timeLimitSeconds',
  'maxEvaluations',
  'status',
  'objective',
  'elapsedSeconds',
  'evaluations',
  'error',
  'disturbance',
];
const SOLUTION_COLUMNS = ['tour', 'items'];
const FRONT_COLUMNS = ['front'];
/** A point's `evaluations` and `objective` take the place of its run's. */
const POINT_COLUMNS = ['seconds', 'evaluations', 'objective'];
const INSTANCE_COLUMNS = [
  'problem',
  'cities',
  'itemsPerCity',
  'knapsack',
  'capacityCategory',
  'tours',
  'bestKnown',
];

export type ExportRow = Readonly<Record<string, unknown>>;

export interface ExportOptions {
  readonly solutions?: boolean;
  /** A row for each point of each run's trace. */
  readonly traces?: boolean;
  /** A column for each parameter and each feature of an instance. */
  readonly wide?: boolean;
  readonly narrow?: Narrow;
}

/** Hands `write` the finished runs in the plan's order. Rows are made one by one, as solutions are large. */
export function exportTable(
  databasePath: string,
  { solutions, traces, wide, narrow = (all) => all }: ExportOptions,
  write: (rows: Iterable<ExportRow>, columns: readonly string[]) => void,
): void {
  readDatabase(databasePath, (database) => {
    const results = narrow(storedResults(database, databasePath));
    const solutionOf = solutionReader(database, results);
    const traceOf = traceReader(database);
    const frontOf = pointsReader(database);
    const hasFronts = results.problem.hasFront;
    const solutionFields = (run: StoredRun): ExportRow => {
      const listed = solutionOf(run).map(numberedFromOne);
      return hasFronts
        ? { front: frontOf(run.row).map((point, k) => ({ ...point, ...listed[k] })) }
        : listed[0];
    };
    const widening = wide ? wideColumns(results) : undefined;
    const ofRun = [
      ...RUN_COLUMNS,
      ...(solutions ? (hasFronts ? FRONT_COLUMNS : SOLUTION_COLUMNS) : []),
      ...(wide || results.runs.some(({ bound }) => typeof bound === 'number') ? ['bound'] : []),
      ...(widening?.columns ?? []),
    ];
    const columns = traces
      ? [...ofRun.filter((column) => !POINT_COLUMNS.includes(column)), ...POINT_COLUMNS]
      : ofRun;
    function* rows(): Generator<ExportRow> {
      for (const run of results.runs) {
        const solution = solutions && run.status === 'done' ? solutionFields(run) : {};
        const values = { ...valuesOf(run, results), ...solution, ...widening?.valuesOf(run) };
        const points = traces ? pointsOf(traceOf(run.row), results.settings[run.setting].ownTrace) : [{}];
        for (const point of points) {
          const all: ExportRow = { ...values, ...point };
          yield Object.fromEntries(columns.map((column) => [column, all[column] ?? null]));
        }
      }
    }
    write(rows(), columns);
  });
}

function valuesOf(run: StoredRun, { instances, settings, budgets }: StoredResults): ExportRow {
  const { algorithm, label, params } = settings[run.setting];
  return { ...run, ...budgets[run.budget], instance: instances[run.instance].name, algorithm, label, params };
}

/** A command that writes its own trace does not say how many evaluations each point took. */
function pointsOf(trace: Float64Array, ownTrace: boolean = false): ExportRow[] {
  return Array.from({ length: trace.length / 3 }, (_, k) => ({
    seconds: trace[3 * k],
    evaluations: ownTrace ? null : trace[3 * k + 1],
    objective: trace[3 * k + 2],
  }));
}

/** A parameter that has the name of another column, such as `seed`, gets the column `params.seed`. */
function wideColumns({ problem, instances, settings }: StoredResults): {
  columns: string[];
  valuesOf(run: StoredRun): ExportRow;
} {
  const taken = new Set([
    ...RUN_COLUMNS,
    ...SOLUTION_COLUMNS,
    ...FRONT_COLUMNS,
    ...POINT_COLUMNS,
    ...INSTANCE_COLUMNS,
    'bound',
  ]);
  const parameters = [...new Set(settings.flatMap(({ params }) => Object.keys(params)))];
  const columnOf = (name: string): string => (taken.has(name) ? `params.${name}` : name);
  const ofSetting = settings.map(({ params }) => {
    const own = new Map(Object.entries(params));
    return Object.fromEntries(parameters.map((name) => [columnOf(name), own.get(name)]));
  });
  const ofInstance = instances.map((instance) => {
    const { cities, tours, bestKnown } = instance;
    return { problem: problem.name, cities, ...instanceFacts(instance).features, tours, bestKnown };
  });
  return {
    columns: [...INSTANCE_COLUMNS, ...parameters.map(columnOf)],
    valuesOf: (run) => ({ ...ofInstance[run.instance], ...ofSetting[run.setting] }),
  };
}
