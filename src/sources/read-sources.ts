import { realpathSync } from 'node:fs';
import { isFile } from '../formats/text/file-bytes.js';
import { InputError } from '../problem/input-error.js';
import { infoOf, type ProblemInfo } from '../problem/problem.js';
import { DEFAULT_PROBLEM, PROBLEMS, problemNamed } from '../problem/problems.js';
import { readStoredResults } from '../store/read-results.js';
import type { PlannedInstance, Results } from '../store/results.js';
import { instanceFacts } from '../suite/facts.js';
import { withEvaluationUnits } from './built-ins.js';
import { combine } from './combining/combine.js';
import type { DecimalMark } from './csv/numbers.js';
import { openCsv } from './csv/read-csv.js';
import { openPublished, PUBLISHED_PREFIX } from './published.js';
import { type Selection, select } from './selection.js';
import { type OpenedSource, SIZES_IN_NAME, type Source, someNames } from './source.js';

/** A published table has the kind `csv`, and its name with the prefix as its path. */
export type SourceFile = Pick<Source, 'kind' | 'path'>;

export interface SourceOptions {
  readonly traces?: boolean;
  /** For CSV files that do not state it. A name is that of a built-in problem. */
  readonly problem?: ProblemInfo | string;
  readonly decimal?: DecimalMark;
  readonly selection?: Selection;
  /** For a caller that holds the databases open, so as to fetch more about their runs. */
  readonly readDatabase?: (path: string) => Results;
}

type Claim = Omit<OpenedSource, 'read'>;

/** The selected results of one or more databases, CSV files and published tables, as one. */
export function readSources(files: readonly SourceFile[], options: SourceOptions = {}): Results {
  const identities = files.map(({ path }) => (isFile(path) ? realpathSync(path) : path));
  const opened = files
    .filter((_, index) => identities.indexOf(identities[index]) === index)
    .map((file) => open(file, options));
  const asked = typeof options.problem === 'string' ? problemNamed(options.problem) : options.problem;
  const problems = commonProblems([...opened, ...(asked ? [claimOf('the problem asked for', asked)] : [])]);
  const problem = infoOf(problems.find(({ name }) => name === DEFAULT_PROBLEM) ?? problems[0]);

  // A published table is fitted to the other sources, so it is read after them.
  const isPublished = ({ path }: OpenedSource): boolean => path.startsWith(PUBLISHED_PREFIX);
  const own = new Map(opened.filter((one) => !isPublished(one)).map((one) => [one, one.read(problem, [])]));
  const sources = opened.map((one) => own.get(one) ?? one.read(problem, [...own.values()]));
  const isOneGrid = sources.length === 1 && sources[0].kind === 'database';
  const results = isOneGrid
    ? { ...sources[0], problem: opened[0].problem ?? problem }
    : combine(sources, problem);
  const instances = results.instances.map(withFacts);
  const isAssumed = problems.length > 1 && !instances.some(({ features }) => features?.knapsack);
  const isInferred = problem.name !== DEFAULT_PROBLEM && !asked && opened.every((one) => !one.problem);
  const assumption = `No source names its problem, so the values are read as those of ${problem.name}, where ${problem.better} is better. A column "problem" or the option of that name sets another.`;
  const selected = select({ ...results, instances }, options.selection ?? {});
  return {
    ...selected,
    notes: [
      ...(isAssumed || isInferred ? [assumption] : []),
      ...(results.notes ?? []),
      ...unmatchedNote(selected),
    ],
  };
}

function open({ kind, path }: SourceFile, { traces, decimal, readDatabase }: SourceOptions): OpenedSource {
  if (path.startsWith(PUBLISHED_PREFIX)) return openPublished(path);
  if (kind === 'csv') return openCsv(path, decimal);
  const results = withEvaluationUnits(readDatabase?.(path) ?? readStoredResults(path, { traces }));
  return { ...claimOf(path, results.problem), read: () => ({ ...results, path, kind }) };
}

function claimOf(path: string, problem: ProblemInfo): Claim {
  return { path, problem, allows: ({ name, better }) => name === problem.name && better === problem.better };
}

/** The problems that every source allows: one that a source states, or else built-in ones. */
function commonProblems(claims: readonly Claim[]): ProblemInfo[] {
  // A database knows more of a user's problem than a CSV file does.
  const stated = claims
    .toSorted((a, b) => Number('evidence' in a) - Number('evidence' in b))
    .flatMap(({ problem }) => problem ?? []);
  const builtIn = PROBLEMS.map((name) => problemNamed(name));
  const common = (stated.length > 0 ? stated.slice(0, 1) : builtIn).filter((problem) =>
    claims.every(({ allows }) => allows(problem)),
  );
  if (common.length > 0) return common;
  const each = claims.flatMap(({ path, problem, allows, evidence }) => {
    const names = (problem ? [problem] : builtIn.filter(allows)).map(({ name }) => name);
    if (names.length === builtIn.length) return [];
    return `${path} is of ${names.join(' or ') || 'no known problem'}${!problem && evidence ? ` (${evidence})` : ''}`;
  });
  throw new InputError(
    `${each.length > 1 ? 'results of different problems cannot be compared: ' : ''}${each.join(', and ')}.`,
  );
}

/** Adds what the suite or the name tells, where a CSV file or an older plan does not. */
function withFacts(instance: PlannedInstance): PlannedInstance {
  const { name, hash, features: given } = instance;
  if (hash !== '' && given && !Number.isNaN(instance.items)) return instance;
  const known = (size: number): number | null => (Number.isNaN(size) ? null : size);
  const facts = instanceFacts({ name, hash, cities: known(instance.cities), items: known(instance.items) });
  const [, namedCities, namedItems] = SIZES_IN_NAME.exec(name) ?? [];
  const cities = facts.cities ?? Number(namedCities);
  const items = facts.items ?? Number(namedItems);
  const perCity = items / (cities - 1);
  const features = {
    itemsPerCity:
      given?.itemsPerCity ?? facts.features.itemsPerCity ?? (Number.isInteger(perCity) ? perCity : null),
    knapsack: given?.knapsack ?? facts.features.knapsack,
    capacityCategory: given?.capacityCategory ?? facts.features.capacityCategory,
  };
  return { ...instance, cities, items, features };
}

/** A note on the instances that only a paper has, which is how a misspelt name shows. */
function unmatchedNote({ instances, planned }: Results): string[] {
  if (!planned) return [];
  const unrun = instances.filter((_, instance) =>
    planned.every((rows) => rows[instance].every((runs) => runs === 0)),
  );
  if (unrun.length === 0 || unrun.length === instances.length) return [];
  return [
    `There are reported values but no runs for ${someNames(unrun.map(({ name }) => name))}. Selecting instances leaves such rows out.`,
  ];
}
