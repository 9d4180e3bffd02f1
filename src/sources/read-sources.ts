import { realpathSync } from 'node:fs';
import { isFile } from '../formats/text/file-bytes.js';
import { InputError } from '../problem/input-error.js';
import { infoOf } from '../problem/problem.js';
import { DEFAULT_PROBLEM, PROBLEMS, type ProblemName, problemNamed } from '../problem/problems.js';
import { readResults } from '../store/read-results.js';
import type { PlannedInstance, Results } from '../store/results.js';
import { instanceFacts } from '../suite/facts.js';
import { withEvaluationUnits } from './built-ins.js';
import { combine } from './combining/combine.js';
import type { DecimalMark } from './csv/numbers.js';
import { type CsvFile, readCsv } from './csv/read-csv.js';
import { type Selection, select } from './selection.js';
import { type KnownAlgorithm, type Source, someNames } from './source.js';

/** As in `a280_n279` and `rand300s1_n299_uncorr_01`: the numbers of cities and of items. */
const SIZES_IN_NAME = /^[a-z]+(\d+)[^_]*_n(\d+)(?:_|$)/i;

export interface SourceFile {
  readonly kind: Source['kind'];
  readonly path: string;
}

export interface ReadOptions {
  /** The built-in algorithms, by which a CSV file of runs tells its problem and its packing algorithms. */
  readonly algorithms: readonly KnownAlgorithm[];
  readonly traces?: boolean;
  /** For CSV files that do not tell it. */
  readonly problem?: ProblemName;
  readonly decimal?: DecimalMark;
  readonly selection?: Selection;
}

/** The selected results of one or more databases and CSV files, as one. */
export function readSources(files: readonly SourceFile[], options: ReadOptions): Results {
  const { algorithms, traces, decimal } = options;
  const identities = files.map(({ path }) => (isFile(path) ? realpathSync(path) : path));
  const opened = files
    .filter((_, index) => identities.indexOf(identities[index]) === index)
    .map(({ kind, path }): CsvFile & { path: string } => {
      if (kind === 'csv') return { path, ...readCsv(path, algorithms, decimal) };
      const results = withEvaluationUnits(readResults(path, { traces }));
      return {
        path,
        problems: [results.problem.name as ProblemName],
        sourceFor: () => ({ ...results, path, kind }),
      };
    });
  const problems = commonProblems(opened, options.problem);
  const problem = problems.includes(DEFAULT_PROBLEM) ? DEFAULT_PROBLEM : problems[0];
  const sources = opened.map((file) => file.sourceFor(problem));
  const info = infoOf(problemNamed(problem));
  const isOneGrid = sources.length === 1 && sources[0].kind === 'database';
  const results = isOneGrid ? { ...sources[0], problem: info } : combine(sources, info);
  const instances = results.instances.map(withFacts);
  const isAssumed = problems.length > 1 && !instances.some(({ features }) => features?.knapsack);
  const assumption = `No source names its problem, so the values are read as those of ${problem}. For another, give --problem.`;
  const selected = select({ ...results, instances }, options.selection ?? {});
  return {
    ...selected,
    notes: [...(isAssumed ? [assumption] : []), ...(results.notes ?? []), ...unmatchedNote(selected)],
  };
}

function commonProblems(files: readonly (CsvFile & { path: string })[], asked?: ProblemName): ProblemName[] {
  const claims = [...files, ...(asked ? [{ path: '--problem', problems: [asked] }] : [])];
  const common = PROBLEMS.filter((problem) => claims.every(({ problems }) => problems.includes(problem)));
  if (common.length > 0) return common;
  const each = claims
    .filter(({ problems }) => problems.length < PROBLEMS.length)
    .map(({ path, problems }) => `${path} is of ${problems.join(' or ')}`);
  throw new InputError(`results of different problems cannot be compared: ${each.join(', and ')}.`);
}

/** Adds what the suite or the name tells, where a CSV file or an older plan does not. */
function withFacts(instance: PlannedInstance): PlannedInstance {
  const { name, hash, features: given } = instance;
  if (hash !== '' && given) return instance;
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
    `There are reported values but no runs for ${someNames(unrun.map(({ name }) => name))}. --instances leaves such rows out.`,
  ];
}
