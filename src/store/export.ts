import { numberedFromOne } from '../problem/solution.js';
import { readDatabase } from './database.js';
import { Matrix } from './matrix.js';
import { readPlan } from './plan.js';
import { orderedRuns } from './planned-runs.js';
import { solutionReader } from './solutions.js';

export const EXPORT_COLUMNS = [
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
] as const;

export type ExportRow = Record<(typeof EXPORT_COLUMNS)[number], unknown> & {
  readonly tour?: number[] | null;
  readonly items?: number[] | null;
};

/** Hands `write` the plan's finished runs in the plan's order. Rows are made one by one, as solutions are large. */
export function exportRuns(
  databasePath: string,
  solutions: boolean,
  write: (rows: Iterable<ExportRow>) => void,
): void {
  readDatabase(databasePath, (database) => {
    const matrix = new Matrix(readPlan(database, databasePath));
    const solutionOf = solutionReader(database, matrix);
    function* rows(): Generator<ExportRow> {
      for (const run of orderedRuns(database, matrix)) {
        const { instance, setting, budget, seed } = matrix.run(run.index);
        const { algorithm, label, params } = setting;
        const { status, objective, elapsedSeconds, evaluations, error, disturbance } = run;
        const row = { instance: instance.name, algorithm, label, params, seed, ...budget };
        const result = { status, objective, elapsedSeconds, evaluations, error, disturbance };
        const solution = !solutions
          ? {}
          : status === 'done'
            ? numberedFromOne(solutionOf(run))
            : { tour: null, items: null };
        yield { ...row, ...result, ...solution };
      }
    }
    write(rows());
  });
}
