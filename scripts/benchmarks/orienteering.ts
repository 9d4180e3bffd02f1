// The targets of price-path. Every part uses two cores, and needs the public data.
// Usage: node dist/scripts/benchmarks/orienteering.js [optima] [memory] [all] [higher] [peers]
// `all` and `higher` keep each solution that beats the one in experiments/records/thop. `peers` needs THIEFLAB_PEERS,
// a folder with the built repositories acoplusplus_thop and SAAS-HC.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Config, readResults, runExperiment, solve } from '../../src/index.js';
import { readBestSolution } from '../../src/store/solutions.js';
import { referenceValues } from '../../src/suite/reference-values.js';
import { keepPath, writePathRecords } from '../study/path-records.js';
import { CLI, dataPath, dataRows, percentAbove, runParts, verdict } from './measure.js';

type Entry = Config['algorithms'][number];

/** Each city set, knapsack kind, capacity and time class, the longest first. Their conventional times add up to 223 s. */
const BESIDE_PEERS = [
  'dsj1000_01_unc_05_02',
  'a280_01_bsc_05_03',
  'a280_01_unc_01_02',
  'eil51_03_unc_10_01',
  'pr107_01_unc_05_02',
  'pr107_01_usw_10_03',
  'eil51_01_bsc_01_01',
  'eil51_01_bsc_05_02',
  'eil51_01_bsc_10_03',
  'eil51_01_unc_01_03',
  'eil51_01_usw_05_01',
  'eil51_01_usw_10_02',
];

process.env.THIEFLAB_MIRROR ??= dataPath('suite');

await runParts({ optima, memory, all, higher, peers });

async function optima(): Promise<void> {
  const rows = dataRows('thop', 'exact', 'optima.csv');
  const missed: string[] = [];
  await inTwoLanes(rows, async ({ instance, stated_optimum }) => {
    const { objective } = await solve(dataPath('thop', 'exact', `${instance}.thop`), { timeLimitSeconds: 1 });
    if (objective !== Number(stated_optimum)) missed.push(instance);
  });
  const figure = [`${rows.length - missed.length} of ${rows.length}`, ...missed].join(', not ');
  verdict('proved optima within 1 s', figure, 'all', missed.length === 0);
}

function memory(): void {
  const hook =
    'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';
  const args = ['--import', hook, CLI, 'solve', 'thop:dsj1000_10_bsc_10_03', '--time-limit', '10'];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const megabytes = Number([...stdout.matchAll(/peak (\d+)/g)].at(-1)?.[1]) / 1024;
  verdict(
    'peak memory of solve, 9,980 items',
    `${megabytes.toFixed(0)} MB`,
    'under 300',
    status === 0 && megabytes < 300,
  );
}

/** It resumes from its database. THIEFLAB_THOP may name a part of the 432. */
async function all(): Promise<void> {
  const db = 'results/thop.sqlite';
  const instances = [process.env.THIEFLAB_THOP ?? 'thop:*'];
  await runExperiment(
    { problem: 'thop', instances, algorithms: ['price-path'], timeLimitSeconds: 5 },
    { db, workers: 2 },
  );
  const { runs } = await readResults(db);
  const above = runs.map(({ instance, objective }) => ({
    instance,
    percent: percentAbove(objective ?? 0, published(instance)),
  }));
  for (const { instance, percent } of above)
    if (percent < 0) console.log(`${instance}: ${percent.toFixed(3)}%`);
  const meanOf = (rows: typeof above): number =>
    rows.reduce((sum, { percent }) => sum + percent, 0) / rows.length;
  for (const cities of new Set(above.map(({ instance }) => instance.split('_')[0]))) {
    const rows = above.filter(({ instance }) => instance.startsWith(`${cities}_`));
    const count = (sign: number): number => rows.filter(({ percent }) => Math.sign(percent) === sign).length;
    console.log(
      `${cities}: ${count(1)} above, ${count(0)} level, ${count(-1)} below; mean ${meanOf(rows).toFixed(2)}%`,
    );
  }
  const reached = above.filter(({ percent }) => percent >= 0).length;
  const worst = Math.min(...above.map(({ percent }) => percent));
  verdict(
    'at or above the best published value',
    `${reached} of ${above.length}`,
    '410 of 432',
    reached >= 410,
  );
  verdict('the worst', `${worst.toFixed(3)}%`, '-0.3% or more', worst >= -0.3);
  verdict('the mean', `${meanOf(above).toFixed(2)}%`, '3% or more', meanOf(above) >= 3);
  for (const { instance, objective } of runs)
    if (objective !== null) await keepPath(instance, readBestSolution(db, instance).solutions[0]);
  await writePathRecords();
}

/** A run is stopped once it has reached the value. */
async function higher(): Promise<void> {
  const rows = dataRows('thop', 'higher-unrefereed.csv');
  let reached = 0;
  await inTwoLanes(rows, async (row) => {
    const [value, stop] = [Number(row.objective), new AbortController()];
    const { objective, elapsedSeconds, solution } = await solve(`thop:${row.instance}`, {
      timeLimitSeconds: 60,
      signal: stop.signal,
      onImproved: (best) => best.objective >= value && stop.abort(),
    });
    if (objective >= value) reached++;
    console.log(`${row.instance}: ${objective} against ${value}, after ${elapsedSeconds.toFixed(1)} s`);
    await keepPath(row.instance, solution);
  });
  verdict(
    'the higher unrefereed values within 60 s',
    `${reached} of ${rows.length}`,
    'all',
    reached === rows.length,
  );
  await writePathRecords();
}

/** One run of each solver, at the conventional time. THIEFLAB_THOP may name one instance. */
async function peers(): Promise<void> {
  const folder = resolve(process.env.THIEFLAB_PEERS ?? 'peers');
  const names = process.env.THIEFLAB_THOP ? [process.env.THIEFLAB_THOP.replace('thop:', '')] : BESIDE_PEERS;
  const jobs = names.flatMap((name) =>
    ['price-path', antColony(folder, name), selfAdaptiveAnts(folder)].map((entry, solver) => ({
      name,
      entry,
      solver,
    })),
  );
  const values = new Map(names.map((name) => [name, [Number.NaN, Number.NaN, Number.NaN]]));
  await inTwoLanes(jobs, async ({ name, entry, solver }) => {
    const db = `results/thop-peers/${name}-${solver}.sqlite`;
    const instances = [`thop:${name}`];
    await runExperiment(
      { problem: 'thop', instances, algorithms: [entry], timeLimitSeconds: { perItem: 0.1 } },
      { db, workers: 1 },
    );
    const [{ label, objective, error, elapsedSeconds }] = (await readResults(db)).runs;
    console.log(`${name}, ${label}: ${objective ?? error} in ${elapsedSeconds?.toFixed(1)} s`);
    values.get(name)?.splice(solver, 1, objective ?? Number.NaN);
  });
  console.log('| Instance | `price-path` | ACO++ | SAAS-HC |');
  for (const [name, row] of values) console.log(`| ${name} | ${row.join(' | ')} |`);
  const held = [...values.values()].filter(([ours, ...others]) =>
    others.every((other) => ours >= other),
  ).length;
  verdict('ahead of or level with both', `${held} of ${names.length}`, 'all', held === names.length);
}

/** ACO++ with the setting that its authors' script has for the instance's group. */
function antColony(peers: string, name: string): Entry {
  const folder = join(peers, 'acoplusplus_thop', 'src', 'aco++');
  const script = readFileSync(join(folder, 'run_aco++_experiments.py'), 'utf8');
  const setting = new RegExp(`"${name.split('_').slice(0, 3).join('_')}": (\\{.*?\\})`).exec(script)?.[1];
  if (!setting) throw new Error(`The script of ACO++ has no setting for ${name}.`);
  const flags = Object.entries<string>(JSON.parse(setting)).flatMap(([flag, value]) => [flag, value.trim()]);
  return peerEntry('ACO++', folder, ['--mmas', ...flags]);
}

/** SAAS-HC with the flags of its authors' script. */
function selfAdaptiveAnts(peers: string): Entry {
  const folder = join(peers, 'SAAS-HC', 'src');
  const flags = /default="(--adapt_evap .*)"/.exec(
    readFileSync(join(folder, 'run_experiments.py'), 'utf8'),
  )?.[1];
  if (!flags) throw new Error('The script of SAAS-HC has no default flags.');
  return peerEntry('SAAS-HC', folder, flags.split(' '));
}

function peerEntry(label: string, folder: string, flags: readonly string[]): Entry {
  const run = ['--tries', '1', '--seed', '{seed}', '--time', '{timeLimitSeconds}', '--log'];
  const files = ['--inputfile', '{instance}', '--outputfile', '{solution}'];
  return { label, folder, command: ['./acothop', ...run, ...files, ...flags], graceSeconds: 30 };
}

function published(name: string): number {
  return referenceValues(name).bestPublished?.value ?? Number.NaN;
}

async function inTwoLanes<T>(jobs: readonly T[], work: (job: T) => Promise<void>): Promise<void> {
  const queue = jobs.values();
  const lane = async (): Promise<void> => {
    for (const job of queue) await work(job);
  };
  await Promise.all([lane(), lane()]);
}
