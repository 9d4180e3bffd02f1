import { basename } from 'node:path';
import { fileError, quoted } from '../../formats/text/file-error.js';
import { PROBLEMS, type ProblemName } from '../../problem/problems.js';
import type { Machine, PlannedInstance, PlannedSetting } from '../../store/results.js';
import { traitsByName } from '../built-ins.js';
import { sampleKey } from '../numbering.js';
import { firstOf, type KnownAlgorithm, type Source } from '../source.js';
import { Axes } from './axes.js';
import type { DecimalMark } from './numbers.js';
import { readRuns } from './runs.js';
import { readSheet } from './sheet.js';
import { readSummaries } from './summaries.js';
import { Table } from './table.js';

const UNKNOWN_MACHINE = { version: 'unknown', node: 'unknown', cpu: 'unknown', workers: 0, imported: true };

export interface CsvFile {
  /** Those that its results can be of. Most files do not say, and then these are all. */
  readonly problems: readonly ProblemName[];
  /** The problem decides which built-in algorithm a name means. */
  sourceFor(problem: ProblemName): Source;
}

export function readCsv(path: string, algorithms: readonly KnownAlgorithm[], decimal?: DecimalMark): CsvFile {
  const table = new Table(readSheet(path), decimal);
  const axes = new Axes(table);
  const runs = table.shape === 'runs' ? readRuns(table, axes) : [];
  const reported = table.shape === 'runs' ? [] : readSummaries(table, axes);
  if (runs.length + reported.length === 0)
    throw fileError(path, null, 'every value of this table is missing');
  const machines: Machine[] = runs.length > 0 ? [{ ...UNKNOWN_MACHINE, host: basename(path) }] : [];
  const source: Source = {
    path,
    kind: 'csv',
    name: basename(path).replace(/\.\w+(\.gz)?$/, ''),
    instances: axes.instances.members,
    settings: axes.settings.members,
    budgets: axes.budgets.members,
    seeds: [],
    machines,
    runs,
    reported,
    notes: [...table.notes, ...misspeltLabels(path, axes.settings.members)],
  };
  // Only a file as `export` writes it is taken to mean the built-in algorithms by their names.
  const builtIn = runs.length > 0 && table.has('params') && table.has('seed') ? algorithms : [];
  return {
    problems: statedProblems(table) ?? problemsSolvedBy(source, builtIn),
    sourceFor: (problem) => {
      const settings = source.settings.map((setting) => {
        const known = builtIn.find((one) => one.name === setting.algorithm && one.problem === problem);
        return {
          ...setting,
          needsTour: known?.needsTour ?? false,
          deterministic: known?.deterministic ?? false,
          ...(builtIn.length > 0 && {
            evaluationUnit: traitsByName(setting.algorithm, problem).evaluationUnit,
          }),
        };
      });
      const described = { ...source, settings };
      return table.has('tours') ? described : { ...described, instances: withInferredTours(described) };
    },
  };
}

/** Labels that differ only in case, spacing or a full stop stay apart, but one of them may be a slip. */
function misspeltLabels(path: string, settings: readonly PlannedSetting[]): string[] {
  const firstSpellings = new Map<string, string>();
  const slips = settings.flatMap(({ label }) => {
    const plain = label
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s|\.$/g, '');
    const first = firstSpellings.get(plain) ?? label;
    firstSpellings.set(plain, first);
    return first === label ? [] : [`${path}: "${first}" and "${label}" are read as two solvers`];
  });
  return firstOf(slips);
}

function statedProblems(table: Table): ProblemName[] | undefined {
  const stated = table.rows.filter((row) => table.text(row, 'problem') !== '');
  if (stated.length === 0) return undefined;
  const problem = PROBLEMS.find((name) => name === table.text(stated[0], 'problem').toLowerCase());
  const odd = stated.find((row) => table.text(row, 'problem').toLowerCase() !== problem);
  if (problem && !odd) return [problem];
  const row = odd ?? stated[0];
  const rule = problem ? `${problem}, as in the rows above` : `one of ${PROBLEMS.join(', ')}`;
  throw table.error(row, `problem is ${quoted(table.text(row, 'problem'))}, not ${rule}`);
}

function problemsSolvedBy({ settings, path }: Source, algorithms: readonly KnownAlgorithm[]): ProblemName[] {
  const used = algorithms.filter(({ name }) => settings.some(({ algorithm }) => algorithm === name));
  const problems = PROBLEMS.filter((problem) =>
    used.every(({ name }) => used.some((other) => other.name === name && other.problem === problem)),
  );
  if (problems.length > 0) return problems;
  throw fileError(path, null, 'its algorithms solve different problems. Keep those of one problem');
}

/**
 * An instance's tour was given if a deterministic packing algorithm has one result under several seeds.
 * Otherwise each seed is taken to have had its own tour, as by default: a test that pairs runs by their
 * seeds is valid in both cases.
 */
function withInferredTours({ instances, settings, runs }: Source): PlannedInstance[] {
  const samples = new Map<string, { instance: number; objectives: number[] }>();
  for (const run of runs) {
    const { needsTour, deterministic } = settings[run.setting];
    if (!needsTour || !deterministic || run.objective === null) continue;
    const sample = samples.get(sampleKey(run)) ?? { instance: run.instance, objectives: [] };
    sample.objectives.push(run.objective);
    samples.set(sampleKey(run), sample);
  }
  const constant = [...samples.values()].filter(
    ({ objectives }) => objectives.length > 1 && new Set(objectives).size === 1,
  );
  const given = new Set(constant.map(({ instance }) => instance));
  return instances.map((instance, index) => (given.has(index) ? { ...instance, tours: 'given' } : instance));
}
