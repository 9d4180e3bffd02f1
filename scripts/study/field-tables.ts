// The tables of experiments/README.md beside other solvers. Their published figures come from the public data.
import { max, mean, median, min } from 'simple-statistics';
import { referenceValues } from '../../src/suite/reference-values.js';
import { dataRows, percentAbove } from '../benchmarks/measure.js';
import { thieflabJson } from './command.js';
import { fixed, shortName, table } from './markdown.js';
import { TIE_PERCENT } from './records.js';
import { Runs } from './runs.js';

const CATEGORIES = { A: '_01', B: '_05', C: '_10' };

/** What `report` takes, after our own runs, to give the field's table. */
export function besideTheField(): string[] {
  // Two sources have a column "CoCo", so the report adds their names to it.
  const names = [
    'CoCo (coco)=CoCo',
    'CoCo (published:sixty)=CoCo 600 s',
    ...['MATLS', 'S5', 'CS2SA*'].map((name) => `${name}=${name} 600 s`),
  ];
  return [
    ...['experiments/sixty/coco.csv', 'published:sixty', ...names.flatMap((name) => ['--rename', name])],
    ...['--reference', 'published', '--group-by', 'capacityCategory'],
  ];
}

function sixty(): string {
  type Summary = { instance: string; label: string; rdi: number; gapPercent: number };
  const { summaries } = thieflabJson<{ summaries: Summary[] }>(
    ...['report', 'experiments/sixty/runs.csv', ...besideTheField(), '--format', 'json'],
  );
  const rows = [...new Set(summaries.map(({ label }) => label))].map((label) => {
    const own = summaries.filter((summary) => summary.label === label);
    const categories = Object.values(CATEGORIES).map((ending) =>
      own.filter(({ instance }) => instance.endsWith(ending)),
    );
    return [
      label,
      ...[...categories, own].map((some) => fixed(mean(some.map(({ rdi }) => rdi)), 1)),
      ...[...categories, own].map((some) => fixed(-mean(some.map(({ gapPercent }) => gapPercent)))),
    ];
  });
  const groups = [...Object.keys(CATEGORIES), 'all'];
  return table(
    [
      'Solver',
      ...groups.map((name) => `RDI, ${name}`),
      ...groups.map((name) => `Over best published, ${name}, %`),
    ],
    rows,
  );
}

function counts(): string {
  const runs = new Runs('sixty', 'sixty/coco.csv');
  const rows = runs.labels.map((label) => {
    const count = (reduce: (values: number[]) => number): number =>
      runs.instances.filter((name) => {
        const published = referenceValues(name).bestPublished?.value as number;
        return percentAbove(reduce(runs.objectives(name, label)), published) >= -TIE_PERCENT;
      }).length;
    return [
      label,
      ...[max, median, min].map(count),
      fixed(max(runs.instances.map((name) => runs.meanSeconds(name, label))), 1),
    ];
  });
  return table(
    [
      'Instances at or above the best published value',
      'Best run',
      'Median',
      'Worst run',
      'Longest mean time, s',
    ],
    rows,
  );
}

function fronts(): string {
  const runs = new Runs('fronts');
  const published = dataRows('bi-objective', 'hypervolumes.csv');
  const named = {
    HPI: 'HPI',
    jomar: 'jomar',
    'NDS-BRKGA': 'NDS-BRKGA',
    'WSM, 10 min': 'wsm-00600',
    'WSM, 5 h': 'wsm-18000',
  };
  const rows = runs.instances.map((name) => {
    const teams = published.filter(({ instance }) => instance === name);
    const others = teams.filter(({ team }) => !team.startsWith('wsm') && !Object.hasOwn(named, team));
    const values = [
      median(runs.objectives(name, 'price-front')),
      ...Object.values(named).map((team) => Number(teams.find((row) => row.team === team)?.hypervolume)),
      max(others.map(({ hypervolume }) => Number(hypervolume))),
    ];
    const best = max(values.filter(Number.isFinite));
    const cell = (value: number): string => (value === best ? `**${fixed(value, 6)}**` : fixed(value, 6));
    return [shortName(name), ...values.map((value) => (Number.isFinite(value) ? cell(value) : ''))];
  });
  return table(['Instance', '`price-front`, 10 s', ...Object.keys(named), 'Best other team'], rows);
}

export const FIELD_TABLES = { sixty, counts, fronts };
