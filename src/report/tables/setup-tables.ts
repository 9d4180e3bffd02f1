import { shellWord } from '../../problem/shell-command.js';
import type { Machine, PlannedSetting, Results } from '../../store/results.js';
import type { Analysis } from '../analysis/analysis.js';
import { countPlanned, keptRuns } from '../analysis/warnings.js';
import { budgetText, counted, listed } from '../wording.js';
import { referenceSentence, toursSentence } from './captions.js';
import { MISSING, numberColumns, plainCells, type Table, textColumn } from './table.js';

const ORIGINS = { imported: 'imported runs, not scored here', reported: 'reported values, with no runs' };
const PLAIN = { keyColumns: 1, bold: null };

/** What ran on what. The paragraph for a paper is the first table's note. */
export function setupTables(analysis: Analysis): Table[] {
  return [
    experimentTable(analysis),
    algorithmTable(analysis.results),
    machineTable(analysis.results),
    instanceTable(analysis),
  ];
}

/** The same as data: a record for the experiment, and one for each setting, machine and instance. */
export function setupRecords(
  analysis: Analysis,
): ({ kind: string; name: string } & Record<string, unknown>)[] {
  const { results } = analysis;
  const { name, problem, seeds, budgets, settings, machines, instances, runs } = results;
  const runsOn = countBy(machines, runs, (run) => run.machine);
  const keptOf = countBy(settings, runs, (run) => (run.kept ? run.setting : undefined));
  return [
    {
      kind: 'experiment',
      name,
      problem: problem.name,
      params: problem.module?.params ?? {},
      seeds,
      budgets: budgets.map(({ timeLimitSeconds, maxEvaluations }) => ({
        timeLimitSeconds: timeLimitSeconds ?? undefined,
        maxEvaluations: maxEvaluations ?? undefined,
      })),
      paragraph: setupParagraph(analysis),
    },
    ...settings.map(({ label, algorithm, entry, params, module, command, origin }, k) => ({
      kind: 'setting',
      name: label,
      entry,
      algorithm,
      params,
      module: module ?? null,
      command: command ?? null,
      origin: origin ?? null,
      keptRuns: keptOf[k],
    })),
    ...machines.map(({ host, ...machine }, k) => ({
      kind: 'machine',
      name: host,
      ...machine,
      runs: runsOn[k],
    })),
    ...instances.map(({ name, cities, items, hash }) => ({
      kind: 'instance',
      name,
      cities: Number.isNaN(cities) ? null : cities,
      items: Number.isNaN(items) ? null : items,
      hash: hash || null,
    })),
  ];
}

/** It states only what the results record, and names no host. */
function setupParagraph(analysis: Analysis): string {
  const { results } = analysis;
  const { problem, instances, settings, seeds, budgets, runs, tunings } = results;
  const own = settings.filter(({ origin }) => !origin);
  const entries = [...new Set(own.map(({ entry }) => entry))].map((entry) => {
    const count = own.filter((setting) => setting.entry === entry).length;
    return count > 1 ? `${entry} (${counted(count, 'setting')})` : entry;
  });
  const taken = (origin: PlannedSetting['origin']): string =>
    all(settings.filter((setting) => setting.origin === origin).map(({ label }) => label));
  const subject = `${counted(instances.length, 'instance')} of ${problem.words.title}`;
  const limits = all(budgets.map(budgetText));
  const failed = runs.filter(({ status }) => status !== 'done').length;
  const missing = tunings ? 0 : countPlanned(results) - runs.length;
  const isGrid = !tunings && !results.planned;
  const sentences = [
    own.length > 0 ? `We ran ${all(entries)} on ${subject}.` : `The results are on ${subject}.`,
    own.length > 0 &&
      `${isGrid ? `Each ran ${seeds.length === 1 ? 'once' : `${seeds.length} times`} on each instance, with` : 'The runs had'} ` +
        `${seeds.length === 1 ? 'seed' : 'seeds'} ${seedsText(seeds)}, under ${budgets.length > 1 ? 'the budgets' : 'a budget of'} ${limits} per run.`,
    tunings && 'A tuner chose which settings ran on which instances and seeds.',
    toursSentence(analysis),
    ...new Set(results.machines.filter(({ imported }) => !imported).map(machineSentence)),
    taken('imported') && `The runs of ${taken('imported')} were imported, and not scored again.`,
    taken('reported') && `The values of ${taken('reported')} are as their authors report them.`,
    failed > 0 &&
      `${counted(failed, 'run')} of ${runs.length.toLocaleString('en-US')} gave no valid solution.`,
    missing > 0 && `${counted(missing, 'planned run is', 'planned runs are')} missing.`,
    keptRuns(results),
  ];
  return sentences.filter(Boolean).join(' ');
}

function machineSentence({ cpu, cores, memoryBytes, os, version, node, workers }: Machine): string {
  const resources = [
    cores && `${counted(cores, 'core')} available`,
    memoryBytes && `${memoryText(memoryBytes)} of memory`,
  ];
  const known = resources.filter(Boolean).join(', ');
  return (
    `Runs were made ${workers === 1 ? 'one at a time' : `up to ${workers} at a time`} on ${cpu}${known && ` (${known})`}` +
    `${os ? ` under ${os}` : ''}, with thieflab ${version} and Node.js ${node.replace(/^v/, '')}.`
  );
}

function experimentTable(analysis: Analysis): Table {
  const { results } = analysis;
  const { problem, instances, seeds, budgets, runs } = results;
  const params = paramsText(problem.module?.params ?? {});
  const done = runs.filter(({ status }) => status === 'done').length;
  const rows = [
    ['Problem', problem.words.title + (params && ` (${params})`)],
    ['Instances', instances.length.toLocaleString('en-US')],
    [budgets.length > 1 ? 'Budgets per run' : 'Budget per run', budgets.map(budgetText).join('; ')],
    ['Seeds', seedsText(seeds) || MISSING],
    ['Runs', `${done.toLocaleString('en-US')} done, ${(runs.length - done).toLocaleString('en-US')} failed`],
  ];
  return {
    ...PLAIN,
    id: 'setup',
    title: 'Experimental setup',
    columns: ['Item', 'Value'].map(textColumn),
    rows: rows.map((texts) => ({ cells: plainCells(...texts) })),
    caption: '',
    notes: [setupParagraph(analysis)],
  };
}

function algorithmTable(results: Results): Table {
  const solverOf = ({ algorithm, module, command, origin }: PlannedSetting): string => {
    if (origin) return ORIGINS[origin];
    // The braces of a placeholder need no quotes.
    const words = command?.map((word) => (/^[\w{}=+,./:@-]+$/.test(word) ? word : shellWord(word)));
    return words?.join(' ') ?? (module ? `${algorithm} (${module})` : algorithm);
  };
  return {
    ...PLAIN,
    id: 'algorithms',
    title: 'Algorithms',
    columns: ['Label', 'Algorithm or command', 'Parameters'].map(textColumn),
    rows: results.settings.map((each, setting) => ({
      cells: [
        { text: each.label, setting },
        ...plainCells(solverOf(each), paramsText(each.params) || MISSING),
      ],
    })),
    caption: keptRuns(results) ?? '',
  };
}

function machineTable({ machines, runs }: Results): Table {
  const runsOn = countBy(machines, runs, (run) => run.machine);
  const factsOf = ({
    cpu,
    os,
    version,
    node,
    cores,
    memoryBytes,
    workers,
    imported,
  }: Machine): (string | number)[] =>
    imported
      ? ['unknown: runs from a file', ...Array(6).fill(MISSING)]
      : [cpu, os, version, node, cores, memoryBytes && memoryText(memoryBytes), workers].map(
          (fact) => fact ?? MISSING,
        );
  return {
    ...PLAIN,
    id: 'machines',
    title: 'Machines and versions',
    columns: [
      ...['Host', 'Processor', 'System', 'thieflab', 'Node.js'].map(textColumn),
      ...numberColumns('Cores', 'Memory', 'Workers', 'Runs'),
    ],
    rows: machines.map((machine, k) => ({ cells: plainCells(machine.host, ...factsOf(machine), runsOn[k]) })),
    caption: '',
  };
}

function instanceTable(analysis: Analysis): Table {
  const { instances, settings } = analysis.results;
  const packs = settings.some((setting) => setting.needsTour);
  const value = (objective: number | null): string =>
    objective === null ? MISSING : String(Number(objective.toPrecision(10)));
  return {
    ...PLAIN,
    id: 'instances',
    title: 'Instances',
    columns: [
      textColumn('Instance'),
      ...numberColumns('Cities', 'Items', 'Best found', 'Reference'),
      ...['Its source', ...(packs ? ['Tour'] : [])].map(textColumn),
    ],
    rows: instances.map(({ name, cities, items, tours }, instance) => {
      const reference = analysis.references[instance];
      const values = [
        value(reference.bestFound),
        value(reference.value),
        reference.source === 'config' ? 'config' : reference.name,
      ];
      const sizes = [cities, items].map((count) => (Number.isNaN(count) ? MISSING : count));
      return {
        cells: [{ text: name, instance }, ...plainCells(...sizes, ...values, ...(packs ? [tours] : []))],
      };
    }),
    caption: `${referenceSentence(analysis)} ${toursSentence(analysis) ?? ''}`,
  };
}

function countBy<T>(
  groups: readonly unknown[],
  members: readonly T[],
  groupOf: (member: T) => number | undefined,
): number[] {
  const counts = groups.map(() => 0);
  for (const group of members.map(groupOf)) if (group !== undefined) counts[group]++;
  return counts;
}

/** As in "1 to 10, 20 and 30". */
function seedsText(seeds: readonly number[]): string {
  const ranges: number[][] = [];
  for (const seed of seeds.toSorted((a, b) => a - b)) {
    if (ranges.at(-1)?.at(-1) === seed - 1) ranges.at(-1)?.push(seed);
    else ranges.push([seed]);
  }
  return all(
    ranges.flatMap((range) => (range.length > 2 ? `${range[0]} to ${range.at(-1)}` : range.map(String))),
  );
}

function paramsText(params: PlannedSetting['params']): string {
  return Object.entries(params)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

function memoryText(bytes: number): string {
  return `${Number((bytes / 2 ** 30).toPrecision(3))} GiB`;
}

function all(names: readonly string[]): string {
  return listed(names, Infinity);
}
