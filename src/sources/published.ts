import { createRequire } from 'node:module';
import { InputError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';
import { infoOf } from '../problem/problem.js';
import { problemNamed } from '../problem/problems.js';
import type { PlannedBudget } from '../store/results.js';
import { identify, suiteHash } from '../suite/identity.js';
import {
  budgetKey,
  isShortFor,
  isUnstated,
  type OpenedSource,
  type Source,
  UNNAMED_ALGORITHM,
} from './source.js';

export const PUBLISHED_PREFIX = 'published:';

/** A paper's table that ships with the package. To add one, add it to published-tables.json. */
interface PublishedTable {
  readonly problem: string;
  /** Where the values come from, and what they are, as the end of a sentence. */
  readonly source: string;
  readonly timeLimitSeconds: number;
  readonly solvers: readonly string[];
  /** By instance, a value for each solver. */
  readonly values: Readonly<Record<string, readonly (number | null)[]>>;
}

const require = createRequire(import.meta.url);

export function openPublished(path: string): OpenedSource {
  const tables: Record<string, PublishedTable> =
    require('./published-tables.json') as typeof import('./published-tables.json');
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
  const all = Object.keys(table.values);
  const present = others.flatMap(({ instances }) => instances);
  const identified = new Set(present.map((instance) => identify(instance)?.name));
  const unidentified = present.filter(({ hash }) => hash === '').map(({ name }) => name);
  const shared = all.filter(
    (name) => identified.has(name) || unidentified.some((short) => isShortFor(short, name)),
  );
  const names = shared.length > 0 ? shared : all;

  const own: PlannedBudget = { timeLimitSeconds, maxEvaluations: null };
  const budgets = others.flatMap((source) => source.budgets).filter((budget) => !isUnstated(budget));
  const anyBudget = budgets.length > 0 && !budgets.some((budget) => budgetKey(budget) === budgetKey(own));
  const reported = names.flatMap((name, instance) =>
    table.values[name].flatMap((mean, setting) =>
      mean === null
        ? []
        : {
            instance,
            setting,
            budget: 0,
            mean,
            sd: null,
            n: null,
            best: null,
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
    `${path} has the values of ${solvers.join(', ')} at ${timeLimitSeconds} s on other machines, ${table.source}.`,
    ...(anyBudget ? ['The runs beside them had another budget.'] : []),
    ...(others.length > 0 && shared.length < all.length ? [coverage] : []),
  ];
  return {
    path,
    kind: 'csv',
    name: path,
    instances: names.map((name) => {
      const known = identify({ name });
      const hash = known ? suiteHash(known) : '';
      return { name, hash, cities: Number.NaN, items: Number.NaN, bestKnown: null, tours: 'built' };
    }),
    settings: solvers.map((label) => ({
      label,
      entry: label,
      algorithm: UNNAMED_ALGORITHM,
      params: {},
      swept: [],
      needsTour: false,
      deterministic: false,
      origin: 'reported',
    })),
    budgets: [anyBudget ? { timeLimitSeconds: null, maxEvaluations: null } : own],
    seeds: [],
    machines: [],
    runs: [],
    reported,
    notes: [note.join(' ')],
  };
}
