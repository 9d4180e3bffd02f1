import { basename } from 'node:path';
import { algorithms } from '../../algorithms/registry.js';
import { fileError, quoted } from '../../formats/text/file-error.js';
import { isMinimised, type ProblemInfo } from '../../problem/problem.js';
import { findProblem } from '../../problem/problems.js';
import type { PlannedInstance, PlannedSetting, ReportedSummary } from '../../store/results.js';
import {
  firstOf,
  type OpenedSource,
  SCALE_COLUMNS,
  type Source,
  sampleKey,
  someNames,
  unknownMachine,
} from '../source.js';
import { Axes } from './axes.js';
import { hasWord } from './headings.js';
import type { DecimalMark } from './numbers.js';
import { readRuns, readSummaries } from './results.js';
import { CsvTable } from './table.js';

export function openCsv(path: string, decimal?: DecimalMark): OpenedSource {
  const table = new CsvTable(path, decimal);
  return { path, ...problemOf(table), read: (problem) => sourceOf(table, problem) };
}

/** The problem that the file states, or else those that its headings and its built-in algorithms allow. */
function problemOf(table: CsvTable): Pick<OpenedSource, 'problem' | 'allows' | 'evidence'> {
  const stated = table.entries.filter((entry) => entry.text('problem') !== '');
  if (stated.length > 0) {
    const name = stated[0].text('problem');
    const odd = stated.find((entry) => entry.text('problem').toLowerCase() !== name.toLowerCase());
    if (odd) throw odd.error(`problem is ${quoted(odd.text('problem'))}, not ${name}, as in the rows above`);
    const problem = findProblem(name.toLowerCase()) ?? ownProblem(name, stated[0].text('better'));
    const evidence = `its problem is ${quoted(name)}${problem ? '' : ', for which it needs a column "better" with "higher" or "lower"'}`;
    return { problem, allows: (other) => other.name === (problem?.name ?? name), evidence };
  }
  const { isExport, series } = table.layout;
  const heading = series[0].value.text;
  const figure = heading.replace(series[0].solver, '');
  if (SCALE_COLUMNS.some((column) => table.has(column)) || hasWord(figure, /^(hypervolume|hv)$/))
    return { allows: ({ hasFront }) => hasFront, evidence: 'it holds hypervolumes' };
  if (hasWord(figure, /^(cost|length|distance|loss)$/))
    return {
      allows: isMinimised,
      evidence: `less is better in its column ${quoted(heading)}; call that "objective" if not`,
    };
  const names = new Set(isExport ? table.entries.map((entry) => entry.text('algorithm')) : []);
  const used = algorithms.filter(({ name }) => names.has(name));
  const solves = (problem: string): boolean =>
    used.every(({ name }) => used.some((other) => other.name === name && other.problem === problem));
  if (used.length > 0 && !used.some(({ problem }) => solves(problem)))
    throw fileError(table.path, null, 'its algorithms solve different problems. Keep those of one problem');
  return { allows: ({ name }) => solves(name) };
}

/** A user's problem, of which an export gives the name and the direction. */
function ownProblem(name: string, better: string): ProblemInfo | undefined {
  if (better !== 'higher' && better !== 'lower') return undefined;
  const words = { title: `the problem "${name}"`, objective: 'objective' };
  return { name, better, hasTour: true, hasPacking: true, hasFront: false, words };
}

function sourceOf(table: CsvTable, problem: ProblemInfo): Source {
  const { path, layout } = table;
  const axes = new Axes(table, problem);
  const notes = [table.describe()];
  const runs = layout.hasRuns ? readRuns(table, axes, notes) : [];
  const reported = layout.hasRuns ? [] : readSummaries(table, axes, problem, notes);
  if (runs.length + reported.length === 0)
    throw fileError(path, null, 'every value of this table is missing');
  const settings = axes.settings.members;
  if (settings.some(({ unstatedScale }) => unstatedScale)) {
    notes.push(
      `${path} does not state the scale of its hypervolumes, so they cannot be compared with those of another source. The columns ${SCALE_COLUMNS.join(', ')} would state it.`,
    );
  }
  const source: Source = {
    path,
    kind: 'csv',
    name: basename(path).replace(/\.\w+(\.gz)?$/, ''),
    instances: axes.instances.members,
    settings,
    budgets: axes.budgets.members,
    seeds: [],
    machines: runs.length > 0 ? [unknownMachine(basename(path))] : [],
    runs,
    reported,
    notes: [
      ...notes,
      ...misspeltLabels(path, settings),
      ...(layout.series[0].solver ? tinyColumns(path, settings, reported) : []),
    ],
  };
  return table.has('tours') ? source : { ...source, instances: withInferredTours(source) };
}

/** A time or a deviation under a heading that we do not know shows by its size. */
function tinyColumns(
  path: string,
  settings: readonly PlannedSetting[],
  reported: readonly ReportedSummary[],
): string[] {
  const largest: number[] = [];
  for (const { instance, mean } of reported)
    largest[instance] = Math.max(largest[instance] ?? 0, Math.abs(mean));
  const isTiny = new Map<number, boolean>();
  for (const { instance, setting, mean } of reported)
    isTiny.set(setting, (isTiny.get(setting) ?? true) && 20 * Math.abs(mean) < largest[instance]);
  const tiny = settings.filter((_, setting) => isTiny.get(setting)).map(({ label }) => label);
  if (tiny.length === 0) return [];
  return [
    `${path}: the values of ${someNames(tiny)} are under a twentieth of the largest in every row. Remove any column that holds no objectives.`,
  ];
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
