import type { Database } from 'better-sqlite3';
import { OptionError } from '../problem/input-error.js';
import { DEFAULT_PROBLEM, findProblem } from '../problem/problems.js';
import { numberedFromOne } from '../problem/solution.js';
import { findReferences, gapPercent } from '../report/analysis/references.js';
import { traitsByName } from '../sources/built-ins.js';
import { readSources, type SourceFile, type SourceOptions } from '../sources/read-sources.js';
import { SCALE_COLUMNS, UNSTATED } from '../sources/source.js';
import type { Value } from '../space/space.js';
import { citySetsOf } from '../store/city-sets.js';
import { readDatabase } from '../store/database.js';
import { pointsReader, refusedReader, storedResults, traceReader } from '../store/read-results.js';
import type { FinishedRun, PlannedInstance, PlannedSetting, Results, RunStatus } from '../store/results.js';
import { budgetOn } from '../store/results.js';
import { solutionReader } from '../store/solutions.js';
import { identify } from '../suite/identity.js';

/** A finished run, as `export --format json` has it. docs/results.md lists the keys that may follow these. */
export interface RunRecord {
  readonly instance: string;
  readonly algorithm: string;
  readonly label: string;
  readonly params: Readonly<Record<string, Value>>;
  readonly seed: number;
  readonly timeLimitSeconds: number | null;
  readonly maxEvaluations: number | null;
  readonly status: RunStatus;
  readonly objective: number | null;
  readonly elapsedSeconds: number | null;
  readonly evaluations: number | null;
  readonly error: string | null;
  readonly disturbance: FinishedRun['disturbance'];
  /** Where any run has some; null for a run without. */
  readonly metrics?: FinishedRun['metrics'] | null;
  readonly [column: string]: unknown;
}

export interface ExportOptions extends Omit<SourceOptions, 'readDatabase'> {
  readonly solutions?: boolean;
  /** A row for each point of each run's trace. */
  readonly traces?: boolean;
  /** Every column that describes a run, with one for each parameter. */
  readonly wide?: boolean;
}

export type ExportRow = Readonly<Record<string, unknown>>;

export interface ExportedTable {
  readonly columns: readonly string[];
  /** They are made one by one, as solutions are large. */
  readonly rows: Iterable<ExportRow>;
  /** How the sources were read and combined. */
  readonly notes: readonly string[];
}

interface Column {
  readonly name: string;
  of(run: FinishedRun): unknown;
}

/** A run of a database that is still open, from which its larger parts are fetched when its row is made. */
interface OpenRun extends FinishedRun {
  readonly fetch?: { solution(): ExportRow; trace(): Float64Array; refused(): string | null };
}

/** A point's `evaluations` and `objective` take the place of its run's. */
const POINT_COLUMNS = ['seconds', 'evaluations', 'objective'];

export function runRecords(results: Results): RunRecord[] {
  return [...tableOf(results, {}).rows] as RunRecord[];
}

/** Hands `write` the finished runs of the sources, in the plan's order. */
export function exportTable(
  files: readonly SourceFile[],
  options: ExportOptions,
  write: (table: ExportedTable) => void,
): void {
  if (options.solutions && options.traces)
    throw new OptionError(
      'solutions',
      'a point of a trace has no solution. Export traces and solutions apart.',
    );
  const opened = new Map<string, Results>();
  // Each database stays open until the last row is written, so that a run that goes on cannot replace what is fetched.
  const openFrom = (index: number): void => {
    if (index === files.length) {
      write(
        tableOf(
          readSources(files, { ...options, readDatabase: (path) => opened.get(path) as Results }),
          options,
        ),
      );
    } else if (files[index].kind === 'database') {
      const { path } = files[index];
      readDatabase(path, (database) => {
        opened.set(path, openResults(database, path));
        openFrom(index + 1);
      });
    } else openFrom(index + 1);
  };
  openFrom(0);
}

function openResults(database: Database, path: string): Results {
  const results = storedResults(database, path);
  const [solutionsOf, traceOf, frontOf, refusedOf] = [
    solutionReader(database, results),
    traceReader(database),
    pointsReader(database),
    refusedReader(database),
  ];
  const runs = results.runs.map((run): OpenRun => {
    const solution = (): ExportRow => {
      const listed = solutionsOf(run).map(numberedFromOne);
      if (!results.problem.hasFront) return listed[0];
      return { front: frontOf(run.row).map((point, k) => ({ ...point, ...listed[k] })) };
    };
    return { ...run, fetch: { solution, trace: () => traceOf(run.row), refused: () => refusedOf(run.row) } };
  });
  return { ...results, runs };
}

/** Scripts may read columns by their position, so a new one goes after those that were released. */
function tableOf(results: Results, { solutions, traces, wide }: ExportOptions): ExportedTable {
  const { problem, settings } = results;
  const runs: readonly OpenRun[] = results.runs;
  const solutionColumns = (problem.hasFront ? ['front'] : ['tour', 'items']).map((name) => ({
    name,
    of: () => null,
  }));
  const described = describingColumns(results);
  const named = (names: readonly string[]): Column[] => described.filter(({ name }) => names.includes(name));
  const first = [...runColumns(results), ...(solutions ? solutionColumns : [])];
  const releasedWide = [
    'bound',
    'problem',
    'cities',
    'itemsPerCity',
    'knapsack',
    'capacityCategory',
    'tours',
    'bestKnown',
  ];
  const added = [
    ...described.filter(({ name }) => !releasedWide.includes(name)),
    ...(wide ? gapColumns(results) : []),
  ];
  const taken = [...first, ...added]
    .map(({ name }) => name)
    .concat(releasedWide, POINT_COLUMNS, 'tour', 'items', 'front', 'refused');
  const all = wide
    ? [
        ...first,
        ...named(releasedWide),
        ...parameterColumns(settings, taken),
        ...added,
        ...numberColumns(runs, 'metrics'),
        ...numberColumns(runs, 'parts'),
      ]
    : [
        ...first,
        ...described.filter(({ name, isNeeded }) => (!traces || name === 'bound') && runs.some(isNeeded)),
      ];
  const refused: Column = { name: 'refused', of: (run: OpenRun) => run.fetch?.refused() };
  if (solutions && runs.some((run) => run.status !== 'done' && refused.of(run))) all.push(refused);
  const ofRun = traces ? all.filter(({ name }) => !POINT_COLUMNS.includes(name)) : all;
  function* rows(): Generator<ExportRow> {
    for (const run of runs) {
      const row = Object.fromEntries(ofRun.map(({ name, of }) => [name, plain(of(run))]));
      if (!traces) yield solutions && run.status === 'done' ? { ...row, ...run.fetch?.solution() } : row;
      else for (const point of pointsOf(run, settings[run.setting])) yield { ...row, ...point };
    }
  }
  const columns = [...ofRun.map(({ name }) => name), ...(traces ? POINT_COLUMNS : [])];
  const lacking = (solutions || traces) && runs.some(({ fetch }) => !fetch);
  const notes = [
    ...(results.notes ?? []),
    ...(results.reported?.length ? ['Reported values are no runs, and are left out.'] : []),
    ...(lacking ? ['Runs from CSV files have no solutions and no traces.'] : []),
  ];
  return { columns, rows: rows(), notes };
}

function plain(value: unknown): unknown {
  return value === undefined || Number.isNaN(value) ? null : value;
}

function runColumns({ instances, settings, budgets }: Results): Column[] {
  return [
    { name: 'instance', of: (run) => instances[run.instance].name },
    ...(['algorithm', 'label', 'params'] as const).map(
      (name): Column => ({ name, of: (run) => settings[run.setting][name] }),
    ),
    { name: 'seed', of: (run) => run.seed },
    ...(['timeLimitSeconds', 'maxEvaluations'] as const).map(
      (name): Column => ({ name, of: (run) => budgetOn(budgets[run.budget], instances[run.instance])[name] }),
    ),
    ...(['status', 'objective', 'elapsedSeconds', 'evaluations', 'error', 'disturbance'] as const).map(
      (name): Column => ({ name, of: (run) => run[name] }),
    ),
  ];
}

/**
 * What else is known of a run. Even a plain export has a column that some run needs: one without which a report from
 * the file would differ from the report from its sources.
 */
function describingColumns(results: Results): (Column & { isNeeded(run: FinishedRun): boolean })[] {
  const { problem, instances, settings, budgets } = results;
  const column = (
    name: string,
    of: Column['of'],
    isNeeded = (run: FinishedRun) => plain(of(run)) !== null,
  ) => ({ name, of, isNeeded });
  const never = (): boolean => false;
  const instanceOf = (run: FinishedRun): PlannedInstance => instances[run.instance];
  const settingOf = (run: FinishedRun): PlannedSetting => settings[run.setting];
  const identities = instances.map(identify);
  const byName = instances.map(({ name }) => identify({ name }));
  const [sets, setsByName] = [
    instances,
    instances.map((one) => ({ ...one, hash: '', citiesHash: undefined })),
  ].map(citySetsOf);
  const implied = settings.map(({ algorithm }) => traitsByName(algorithm, problem.name));
  const differs =
    (trait: keyof (typeof implied)[number]) =>
    (run: FinishedRun): boolean =>
      settingOf(run)[trait] !== implied[run.setting][trait];
  return [
    column('bound', (run) => run.bound),
    column('secondsPerItem', ({ budget }) => {
      const limit = budgets[budget].timeLimitSeconds;
      return typeof limit === 'object' ? limit?.perItem : null;
    }),
    column(
      'problem',
      () => problem.name,
      () => problem.name !== DEFAULT_PROBLEM,
    ),
    column('cities', (run) => instanceOf(run).cities, never),
    ...(['itemsPerCity', 'knapsack', 'capacityCategory'] as const).map((name) =>
      column(name, (run) => instanceOf(run).features?.[name], never),
    ),
    column('tours', (run) => (settingOf(run).needsTour ? instanceOf(run).tours : null)),
    column('bestKnown', (run) => instanceOf(run).bestKnown),
    column(
      'better',
      () => problem.better,
      () => !findProblem(problem.name),
    ),
    column(
      'instanceHash',
      (run) => instanceOf(run).hash || null,
      ({ instance }) => identities[instance]?.name !== byName[instance]?.name,
    ),
    column(
      'citySet',
      (run) => identities[run.instance]?.citySet.name ?? instanceOf(run).citiesHash,
      ({ instance }) => sets[instance] !== setsByName[instance],
    ),
    column('needsTour', (run) => settingOf(run).needsTour, differs('needsTour')),
    column('deterministic', (run) => settingOf(run).deterministic, differs('deterministic')),
    column(
      'unseeded',
      (run) => settingOf(run).unseeded ?? false,
      (run) => settingOf(run).unseeded === true,
    ),
    column(
      'evaluationUnit',
      (run) => settingOf(run).evaluationUnit,
      (run) => budgets[run.budget].maxEvaluations !== null && differs('evaluationUnit')(run),
    ),
    ...(['metrics', 'parts', 'commandLine', 'kept'] as const)
      .filter((name) => results.runs.some((run) => run[name]))
      .map((name) => column(name, (run) => run[name])),
    ...(problem.hasFront ? SCALE_COLUMNS : []).map((name) =>
      column(
        name,
        (run) => (settingOf(run).unstatedScale ? UNSTATED : instanceOf(run).frontTerms?.[name]),
        () => true,
      ),
    ),
  ];
}

function gapColumns(results: Results): Column[] {
  const references = findReferences(results).map(({ value }) => value);
  const gapOf = ({ objective, instance }: FinishedRun): number | null =>
    objective === null ? null : gapPercent(objective, references[instance], results.problem);
  return [
    { name: 'reference', of: (run) => references[run.instance] },
    { name: 'gapPercent', of: gapOf },
  ];
}

/** A parameter that has the name of another column, such as `seed`, gets the column `params.seed`. */
function parameterColumns(settings: readonly PlannedSetting[], taken: readonly string[]): Column[] {
  const values = settings.map(({ params }) => new Map(Object.entries(params)));
  return [...new Set(values.flatMap((own) => [...own.keys()]))].map((name) => ({
    name: taken.includes(name) ? `params.${name}` : name,
    of: (run) => values[run.setting].get(name),
  }));
}

/** A column such as `metrics.restarts` for each name. */
function numberColumns(runs: readonly FinishedRun[], key: 'metrics' | 'parts'): Column[] {
  return [...new Set(runs.flatMap((run) => Object.keys(run[key] ?? {})))].map((name) => ({
    name: `${key}.${name}`,
    of: ({ [key]: values = {} }) => (Object.hasOwn(values, name) ? values[name] : null),
  }));
}

/** A command that writes its own trace does not say how many evaluations each point took. */
function pointsOf(run: OpenRun, { ownTrace }: PlannedSetting): ExportRow[] {
  const trace = run.fetch?.trace() ?? [];
  return Array.from({ length: trace.length / 3 }, (_, k) => ({
    seconds: trace[3 * k],
    evaluations: ownTrace ? null : trace[3 * k + 1],
    objective: trace[3 * k + 2],
  }));
}
