import type { Analysis } from '../analysis/analysis.js';
import { keptRuns } from '../analysis/warnings.js';
import { referenceSentence, toursSentence } from '../tables/captions.js';
import { MISSING, numberColumns, plainCells, type Table, textColumn } from '../tables/table.js';

const ORIGINS = { imported: 'imported runs, not scored here', reported: 'reported values, with no runs' };

/** What ran on what: enough to write a paper's section on the setup. */
export function setupTables(analysis: Analysis): Table[] {
  const { instances, settings, machines, runs } = analysis.results;
  const packs = settings.some((setting) => setting.needsTour);
  const value = (objective: number | null): string =>
    objective === null ? MISSING : String(Number(objective.toPrecision(10)));
  const runsOn = machines.map(() => 0);
  for (const run of runs) runsOn[run.machine]++;
  const plain = { keyColumns: 1, bold: null };
  return [
    {
      ...plain,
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
    },
    {
      ...plain,
      id: 'algorithms',
      title: 'Algorithms',
      columns: ['Label', 'Algorithm', 'Parameters'].map(textColumn),
      rows: settings.map(({ label, algorithm, params, origin }, setting) => {
        const values = Object.entries(params).map(([name, given]) => `${name} = ${given}`);
        return {
          cells: [
            { text: label, setting },
            ...plainCells(origin ? ORIGINS[origin] : algorithm, values.join(', ') || MISSING),
          ],
        };
      }),
      caption: keptRuns(analysis.results) ?? '',
    },
    {
      ...plain,
      id: 'machines',
      title: 'Machines and versions',
      columns: [...['Host', 'CPU', 'thieflab', 'Node'].map(textColumn), ...numberColumns('Workers', 'Runs')],
      rows: machines.map(({ host, cpu, version, node, workers, imported }, machine) => ({
        cells: imported
          ? plainCells(host, 'unknown: runs from a file', MISSING, MISSING, MISSING, runsOn[machine])
          : plainCells(host, cpu, version, node, workers, runsOn[machine]),
      })),
      caption: '',
    },
  ];
}
