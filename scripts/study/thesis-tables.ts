// The tables of experiments/README.md on the thesis's claims, from the committed runs.
import { readFileSync } from 'node:fs';
import { mean } from 'simple-statistics';
import { mergeRoundOff } from '../../src/statistics/round-off.js';
import { mannWhitney, signedRank } from '../../src/statistics/wilcoxon.js';
import { percentAbove } from '../benchmarks/measure.js';
import { thieflabJson } from './command.js';
import { fixed, shortName, table } from './markdown.js';
import { Runs } from './runs.js';

const ALPHA = 0.05;
const SCREENING_LIMIT_SECONDS = 10;
const EARLIER = ['sh', 'rls', 'ea'];

/** The objectives of some runs on an instance. */
type Sample = (instance: string) => number[];

const antRuns = (): Runs => new Runs('ants-a280', 'ants-fnl4461', 'ants-pla33810');
const twoDigits = (value: number): string => String(Number(value.toPrecision(2)));
const pValue = (p: number): string => (p < 0.001 ? '< 0.001' : fixed(p, 3));

/** For each pair of samples, how far the first one's mean is above the second's: by instance, and over all. */
function leads(
  instances: readonly string[],
  pairs: Readonly<Record<string, readonly [Sample, Sample]>>,
): string {
  const columns = Object.values(pairs).map(([ahead, behind]) => {
    const percents = instances.map((name) => percentAbove(mean(ahead(name)), mean(behind(name))));
    const cells = instances.map((name, k) => {
      const { length } = ahead(name);
      const all = mergeRoundOff([...ahead(name), ...behind(name)]);
      const { p } = mannWhitney(all.slice(0, length), all.slice(length));
      return p < ALPHA ? fixed(percents[k]) : `(${fixed(percents[k])})`;
    });
    const wins = percents.filter((percent) => percent > 0).length;
    return [
      ...cells,
      fixed(mean(percents)),
      `${wins} of ${instances.length}`,
      pValue(signedRank(percents).p),
    ];
  });
  const names = [...instances.map(shortName), '**Mean**', '**Ahead on**', '**p, over the instances**'];
  return table(
    ['Instance', ...Object.keys(pairs)],
    names.map((name, row) => [name, ...columns.map((column) => column[row])]),
  );
}

function packing(): string {
  const runs = new Runs('packing');
  const rows = runs.labels.map((label) => {
    const shortfalls = runs.instances.map(
      (name) => -percentAbove(runs.meanObjective(name, label), runs.meanObjective(name, 'price-packing')),
    );
    return [`\`${label}\``, fixed(mean(shortfalls)), fixed(Math.max(...shortfalls))];
  });
  return table(['Algorithm', 'Mean shortfall, %', 'Largest, %'], rows);
}

function screening(): string {
  const runs = new Runs('screening');
  const rows = runs.instances.map((name) => {
    const time = (label: string): string => twoDigits(1000 * runs.meanSeconds(name, label));
    const pair = (algorithm: string): string[] => {
      const [before, today] = [false, true].map((on) => `${algorithm} screening=${on}`);
      if (runs.meanSeconds(name, before) < SCREENING_LIMIT_SECONDS - 0.1) return [time(before), time(today)];
      const loss = -percentAbove(runs.meanObjective(name, before), runs.meanObjective(name, today));
      const note = runs.meanObjective(name, before) < runs.meanObjective(name, 'sh') ? ', below `sh`' : '';
      return [`Cut off, ${fixed(loss)}% short${note}`, time(today)];
    };
    return [shortName(name), time('sh'), ...['rls', 'gdh', 'hh'].flatMap(pair)];
  });
  const heads = ['rls', 'gdh', 'hh'].flatMap((name) => [`\`${name}\` 2015`, `\`${name}\` today`]);
  return table(['Milliseconds', '`sh`', ...heads], rows);
}

interface Tuning {
  readonly runs: number;
  readonly entry: { readonly params: Readonly<Record<string, unknown>> };
  readonly test: Readonly<Record<'tunedGapPercent' | 'defaultGapPercent' | 'p', number>>;
}

function tuning(): string {
  const names = ['alpha', 'beta', 'rho', 'ants', 'guidance'];
  const rows = ['isolated', 'chained'].map((side) => {
    const [{ runs, entry, test }]: Tuning[] = JSON.parse(
      readFileSync(`experiments/tune-${side}/tuning.json`, 'utf8'),
    );
    const gain = test.defaultGapPercent - test.tunedGapPercent;
    return [
      side,
      runs,
      ...names.map((name) => String(entry.params[name] ?? '')),
      fixed(gain),
      pValue(test.p),
    ];
  });
  return table(['Ants', 'Runs', ...names.map((name) => `\`${name}\``), 'Gain on the defaults, %', 'p'], rows);
}

function chaining(): string {
  const runs = antRuns();
  const [isolated, alike, chained, priced] = [
    'isolated',
    'isolated alike',
    'chained',
    'chained and priced',
  ].map(
    (label): Sample =>
      (name) =>
        runs.objectives(name, label),
  );
  return leads(runs.instances, {
    'Chained over isolated, %': [chained, isolated],
    'Over isolated with the same parameters, %': [chained, alike],
    'With our priced search over without, %': [priced, chained],
  });
}

function earlier(): string {
  const [ants, shipped, reversed] = [antRuns(), new Runs('packing'), new Runs('packing-reversed')];
  const bestOf =
    (...directions: Runs[]): Sample =>
    (name) =>
      directions
        .flatMap((runs) => EARLIER.map((label) => runs.objectives(name, label)))
        .reduce((a, b) => (mean(b) > mean(a) ? b : a));
  const [chained, priced] = ['chained', 'chained and priced'].map(
    (label): Sample =>
      (name) =>
        ants.objectives(name, label),
  );
  return leads(ants.instances, {
    'Over the shipped direction, %': [chained, bestOf(shipped)],
    'Over the better direction, %': [chained, bestOf(shipped, reversed)],
    'The same with our priced search, %': [priced, bestOf(shipped, reversed)],
  });
}

function tours(): string {
  const runs = new Runs('tours');
  const shortest = (name: string): number =>
    Math.min(...runs.labels.flatMap((label) => runs.objectives(name, label)));
  const rows = runs.labels.map((label) => [
    `\`${label}\``,
    ...runs.instances.map((name) => fixed(percentAbove(runs.meanObjective(name, label), shortest(name)))),
    twoDigits(mean(runs.instances.map((name) => runs.meanSeconds(name, label)))),
  ]);
  return table(['Gap to the shortest tour found, %', ...runs.instances, 'Mean seconds'], rows);
}

function sweep(): string {
  type Effect = { parameter: string; value: number; meanGapPercent: number; varianceShare: number };
  const { effects } = thieflabJson<{ effects: Effect[] }>(
    'report',
    'experiments/aco-sweep/runs.csv',
    '--format',
    'json',
  );
  const rows = [...new Set(effects.map(({ parameter }) => parameter))].map((parameter) => {
    const own = effects.filter((effect) => effect.parameter === parameter);
    const gaps = own.map(({ value, meanGapPercent }) => `${fixed(meanGapPercent, 1)} at ${value}`);
    return [`\`${parameter}\``, fixed(100 * own[0].varianceShare, 0), gaps.join(', ')];
  });
  return table(['Parameter', 'Share of the variance, %', 'Mean gap, %'], rows);
}

export const THESIS_TABLES = { packing, screening, tuning, chaining, earlier, tours, sweep };
