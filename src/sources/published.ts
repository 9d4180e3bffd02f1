import { createRequire } from 'node:module';
import { max, mean, sampleStandardDeviation } from 'simple-statistics';
import { InputError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';
import { infoOf } from '../problem/problem.js';
import { problemNamed } from '../problem/problems.js';
import {
  budgetKey,
  budgetOn,
  type FinishedRun,
  type PlannedBudget,
  type ReportedSummary,
  type TimeLimit,
  timeLimitText,
} from '../store/results.js';
import { identify, suiteHash } from '../suite/identity.js';
import {
  isShortFor,
  isUnstated,
  type OpenedSource,
  type Source,
  type SourceInstance,
  UNNAMED_ALGORITHM,
  unknownMachine,
} from './source.js';

export const PUBLISHED_PREFIX = 'published:';

/** A paper's table that ships with the package. Its figures are in published-tables.json. */
interface PublishedTable {
  readonly problem: string;
  /** Where the values come from, and what they are, as the end of a sentence. */
  readonly source: string;
  readonly timeLimitSeconds: TimeLimit;
  readonly solvers: readonly string[];
  /** By instance, a value for each solver. */
  readonly values?: Readonly<Record<string, readonly (number | null)[]>>;
  /** For one solver whose single runs were published, by instance: the best objective, then how far each run is below it. */
  readonly runs?: Readonly<Record<string, string>>;
}

const require = createRequire(import.meta.url);

export function openPublished(path: string): OpenedSource {
  const { sixty, thop } = require('./published-tables.json') as typeof import('./published-tables.json');
  const runs = require('./published-thop.json') as typeof import('./published-thop.json');
  const tables: Record<string, PublishedTable> = { sixty, thop: { ...thop, runs } };
  const name = path.slice(PUBLISHED_PREFIX.length);
  if (!Object.hasOwn(tables, name))
    throw new InputError(
      `${path}: there is no published table "${name}". ${didYouMean(name, Object.keys(tables))}`,
    );
  const table = tables[name];
  return {
    path,
    problem: infoOf(problemNamed(table.problem)),
    allows: (problem) => problem.name === table.problem,
    read: (_, others) => sourceOf(path, table, others),
  };
}

/**
 * Only the rows of the instances that the other sources have. The values appear under the table's own time limit if
 * another source has that limit, and otherwise beside every budget.
 */
function sourceOf(path: string, table: PublishedTable, others: readonly Source[]): Source {
  const { solvers, timeLimitSeconds } = table;
  const all = Object.keys(table.runs ?? table.values ?? {});
  const present = others.flatMap(({ instances }) => instances);
  const identified = new Set(present.map((instance) => identify(instance)?.name));
  const unidentified = present.filter(({ hash }) => hash === '').map(({ name }) => name);
  const shared = all.filter(
    (name) => identified.has(name) || unidentified.some((short) => isShortFor(short, name)),
  );
  const names = shared.length > 0 ? shared : all;

  const instances = names.map((name): SourceInstance => {
    const known = identify({ name });
    const hash = known ? suiteHash(known) : '';
    const sizes = { cities: known?.citySet.cities ?? Number.NaN, items: known?.items ?? Number.NaN };
    return { name, hash, ...sizes, bestKnown: null, tours: 'built' };
  });

  const own: PlannedBudget = { timeLimitSeconds, maxEvaluations: null };
  const budgets = others.flatMap((source) => source.budgets).filter((budget) => !isUnstated(budget));
  const same = budgets.find((budget) =>
    instances.every((one) => budgetKey(budgetOn(budget, one)) === budgetKey(budgetOn(own, one))),
  );
  const anyBudget = budgets.length > 0 && !same;
  // Runs under another budget must not be tested against these, so only their summary is shown beside them.
  const hasRuns = table.runs !== undefined && !anyBudget;
  const runs = hasRuns ? names.flatMap((name, instance) => runsOf(table, name, instance)) : [];
  const reported = (hasRuns ? [] : names).flatMap((name, instance) =>
    summariesOf(table, name).flatMap((summary, setting) =>
      summary === null
        ? []
        : {
            instance,
            setting,
            budget: 0,
            ...summary,
            anyBudget,
            ...(anyBudget && { ownTimeLimitSeconds: timeLimitSeconds }),
          },
    ),
  );
  const coverage =
    shared.length > 0
      ? `Only the ${shared.length} of its ${all.length} instances that other sources have are shown.`
      : 'No other source has any of its instances.';
  const note = [
    `${path} has the values of ${solvers.join(', ')} at ${timeLimitText(timeLimitSeconds)} on other machines, ${table.source}.`,
    ...(anyBudget ? ['The runs beside them had another budget.'] : []),
    ...(others.length > 0 && shared.length < all.length ? [coverage] : []),
  ];
  return {
    path,
    kind: 'csv',
    name: path,
    instances,
    settings: solvers.map((label) => ({
      label,
      entry: label,
      algorithm: UNNAMED_ALGORITHM,
      params: {},
      swept: [],
      needsTour: false,
      deterministic: false,
      origin: hasRuns ? 'imported' : 'reported',
    })),
    budgets: [anyBudget ? { timeLimitSeconds: null, maxEvaluations: null } : (same ?? own)],
    seeds: [...new Set(runs.map(({ seed }) => seed))],
    machines: hasRuns ? [unknownMachine(path)] : [],
    runs,
    reported,
    notes: [note.join(' ')],
  };
}

function objectivesOf({ runs = {} }: PublishedTable, name: string): number[] {
  const [best, ...shortfalls] = runs[name].split(' ').map(Number);
  return shortfalls.map((shortfall) => best - shortfall);
}

/** One for each solver, or null where the table has no value. */
function summariesOf(
  table: PublishedTable,
  name: string,
): (Pick<ReportedSummary, 'mean' | 'sd' | 'n' | 'best'> | null)[] {
  if (table.values)
    return table.values[name].map((value) =>
      value === null ? null : { mean: value, sd: null, n: null, best: null },
    );
  const values = objectivesOf(table, name);
  return [{ mean: mean(values), sd: sampleStandardDeviation(values), n: values.length, best: max(values) }];
}

function runsOf(table: PublishedTable, name: string, instance: number): FinishedRun[] {
  return objectivesOf(table, name).map((objective, index) => ({
    instance,
    setting: 0,
    budget: 0,
    machine: 0,
    seed: index + 1,
    status: 'done',
    objective,
    elapsedSeconds: Number.NaN,
    evaluations: Number.NaN,
    error: null,
    bound: null,
    disturbance: null,
    trace: new Float64Array(0),
  }));
}
