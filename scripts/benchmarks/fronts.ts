// A solver for fronts on the nine instances of the EMO 2019 and GECCO 2019 competitions. Every run is a `solve` in a
// new process that `taskset` pins to one core. Its row goes to results.csv in the --out folder, and its .x and .f
// files beside it. No run is made twice, so use a new folder for a new build.
import { execFile } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { median } from 'simple-statistics';
import { referenceHypervolumes } from '../../src/suite/reference-values.js';
import { readPlainCsv } from '../plain-csv.js';
import { keepFrontIfBetter } from '../study/records.js';
import { CLI, verdict } from './measure.js';

const USAGE = `Usage: fronts.js --out FOLDER [flags] [part of an instance's name ...]
  --cores 0,1       The cores to use, one run at a time on each (default: 0)
  --seeds N         Seeds 1 to N (default: 3). With 0, it prints the table from what is there
  --algorithm NAME  The solver (default: price-front)
  --full            Also 60 s on a280 and fnl4461, and the goals' limits above 60 s on pla33810
  --keep            Put each front that beats the kept one into experiments/records`;

/** Each instance, with a time limit and the hypervolume to reach in it, beside passing the best published one. */
const GOALS: readonly (readonly [instance: string, limit: number, goal: number])[] = [
  ['a280_n279_bounded-strongly-corr_01', 18, 0.904828],
  ['a280_n1395_uncorr-similar-weights_05', 18, 0.828961],
  ['a280_n2790_uncorr_10', 18, 0.888122],
  ['fnl4461_n4460_bounded-strongly-corr_01', 49, 0.946812],
  ['fnl4461_n22300_uncorr-similar-weights_05', 46, 0.830448],
  ['fnl4461_n44600_uncorr_10', 46, 0.884021],
  ['pla33810_n33809_bounded-strongly-corr_01', 93, 0.943709],
  ['pla33810_n169045_uncorr-similar-weights_05', 95, 0.845749],
  ['pla33810_n338090_uncorr_10', 60, 0],
];
const [SHORT, LONG] = [10, 60];
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string' },
    cores: { type: 'string', default: '0' },
    seeds: { type: 'string', default: '3' },
    algorithm: { type: 'string', default: 'price-front' },
    full: { type: 'boolean', default: false },
    keep: { type: 'boolean', default: false },
  },
});
const cells = GOALS.filter(
  ([name]) => positionals.length === 0 || positionals.some((part) => name.includes(part)),
).flatMap(([instance, goalLimit, goal]) => {
  const limits = goalLimit < LONG ? [SHORT, goalLimit, LONG] : [...new Set([LONG, goalLimit])];
  return (values.full ? limits : limits.slice(0, goalLimit < LONG ? 2 : 1)).map((limit) => ({
    instance,
    limit,
    goal: limit === goalLimit ? goal : 0,
  }));
});
if (!values.out || !/^\d+$/.test(values.seeds) || cells.length === 0) {
  console.error(USAGE);
  process.exit(2);
}

const { algorithm } = values;
const folder = resolve(values.out);
const csv = join(folder, 'results.csv');
type Cell = (typeof cells)[number];

function rowsOf({ instance, limit }: Cell): Record<string, string>[] {
  return readPlainCsv(csv).filter(
    (row) => row.algorithm === algorithm && row.instance === instance && Number(row.limit) === limit,
  );
}

async function solve({ instance, limit }: Cell, seed: number, core: string): Promise<void> {
  const key = [algorithm, instance, limit, seed];
  const flags = `--problem bttp --algorithm ${algorithm} --time-limit ${limit} --seed ${seed} --json`.split(
    ' ',
  );
  const command = [CLI, 'solve', `suite:${instance}`, ...flags, '--out', join(folder, `${key.join('.')}.x`)];
  const { stdout, stderr } = await promisify(execFile)(
    'taskset',
    ['-c', core, process.execPath, '--import', REPORT_PEAK, ...command],
    { maxBuffer: 2 ** 28 },
  );
  const { objective, elapsedSeconds, evaluations } = JSON.parse(stdout);
  const megabytes = Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024);
  appendFileSync(csv, `${[...key, objective, elapsedSeconds, evaluations, megabytes].join(',')}\n`);
}

/** Seed by seed, so that a benchmark that is cut short has covered every instance. */
async function runAll(): Promise<void> {
  const open = Array.from({ length: Number(values.seeds) }, (_, k) => k + 1).flatMap((seed) =>
    cells
      .filter((cell) => !rowsOf(cell).some((row) => Number(row.seed) === seed))
      .map((cell) => ({ cell, seed })),
  );
  const useCore = async (core: string): Promise<void> => {
    for (let run = open.shift(); run; run = open.shift()) await solve(run.cell, run.seed, core);
  };
  await Promise.all(values.cores.split(',').map(useCore));
}

function printTable(): void {
  const results = cells.flatMap((cell) => {
    const rows = rowsOf(cell);
    const column = (name: string): number[] => rows.map((row) => Number(row[name]));
    const published = referenceHypervolumes({ name: cell.instance }).bestPublished?.value ?? Number.NaN;
    return rows.length > 0 ? { ...cell, column, published, middle: median(column('hypervolume')) } : [];
  });
  console.log(
    '| Instance | Limit | Seeds | Median | Worst | Best | Best published | Goal | Longest run | Memory |',
  );
  console.log(`|---|${'--:|'.repeat(9)}`);
  for (const { instance, limit, goal, column, published, middle } of results) {
    const all = column('hypervolume');
    const figures = [middle, Math.min(...all), Math.max(...all), published].map((value) => value.toFixed(6));
    const costs = [
      `${Math.max(...column('seconds')).toFixed(2)} s`,
      `${Math.max(...column('megabytes'))} MB`,
    ];
    console.log(`| ${[instance, `${limit} s`, all.length, ...figures, goal || '', ...costs].join(' | ')} |`);
  }
  console.log();
  const check = (what: string, wanted: number, met: readonly unknown[]): void =>
    verdict(what, `${met.length} of ${wanted} rows`, 'all', met.length === wanted);
  check(
    'median above the best published',
    cells.length,
    results.filter((row) => row.middle > row.published),
  );
  check(
    'median at its goal',
    cells.filter(({ goal }) => goal).length,
    results.filter((row) => row.goal && row.middle >= row.goal),
  );
  check(
    'under 1 GB',
    cells.length,
    results.filter((row) => Math.max(...row.column('megabytes')) < 1000),
  );
}

mkdirSync(folder, { recursive: true });
if (!existsSync(csv))
  writeFileSync(csv, 'algorithm,instance,limit,seed,hypervolume,seconds,evaluations,megabytes\n');
await runAll();
for (const { instance, ...row } of values.keep ? readPlainCsv(csv) : [])
  keepFrontIfBetter(instance, join(folder, `${[row.algorithm, instance, row.limit, row.seed].join('.')}.x`));
printTable();
