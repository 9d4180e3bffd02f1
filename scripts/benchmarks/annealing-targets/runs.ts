import { execFile } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readInstance } from '../../../src/formats/instance-file.js';
import { cityFile, fillCache } from '../../../src/suite/cache.js';
import { findSuiteInstance } from '../../../src/suite/catalogue.js';
import { rebuildFile } from '../../../src/suite/rebuild.js';
import { readPlainCsv } from '../../plain-csv.js';
import { CLI, dataPath } from '../measure.js';

/** One process. `linkern` always makes its default run, so its limit is 0. */
export interface Run {
  readonly side: 'this' | 'release' | 'linkern';
  readonly algorithm: string;
  readonly instance: string;
  readonly limit: number;
  readonly seed: number;
}

interface Measured {
  readonly objective: number;
  readonly seconds: number;
  readonly evaluations: number;
  readonly megabytes: number;
}

export interface Setup {
  /** Holds results.csv, the instance files and the solutions. */
  readonly folder: string;
  readonly cores: readonly string[];
  readonly release?: string;
  readonly linkern?: string;
  readonly keepSolutions: boolean;
}

const KEY = ['side', 'algorithm', 'instance', 'limit', 'seed'] as const;
const MEASURES = ['objective', 'seconds', 'evaluations', 'megabytes'] as const;
const PRINT_MEMORY = `process.on('exit', () => console.error('kilobytes', process.resourceUsage().maxRSS));`;

const keyOf = (run: Partial<Record<keyof Run, unknown>>): string => KEY.map((name) => run[name]).join(',');

/** Makes runs, each in a new process that is pinned to one core, and keeps their results in a CSV file. */
export class Runs {
  private readonly csv: string;
  private readonly results = new Map<string, Measured>();

  constructor(private readonly setup: Setup) {
    for (const name of ['instances', 'solutions']) mkdirSync(join(setup.folder, name), { recursive: true });
    this.csv = join(setup.folder, 'results.csv');
    if (!existsSync(this.csv)) writeFileSync(this.csv, `${[...KEY, ...MEASURES].join(',')}\n`);
    for (const row of readPlainCsv(this.csv)) {
      const [objective, seconds, evaluations, megabytes] = MEASURES.map((name) => Number(row[name]));
      this.results.set(keyOf(row), { objective, seconds, evaluations, megabytes });
    }
  }

  /** The results of those runs that are done. */
  done(runs: readonly Run[]): Measured[] {
    return runs.flatMap((run) => this.results.get(keyOf(run)) ?? []);
  }

  /** Makes those runs that are not done, in their order. */
  async make(runs: readonly Run[]): Promise<void> {
    const open = runs.filter((run) => !this.results.has(keyOf(run)));
    // The files are written first, so that this work disturbs no run.
    const files = new Map<string, string>();
    for (const { instance } of open) files.set(instance, await this.instanceFile(instance));
    const work = async (core: string): Promise<void> => {
      for (let run = open.shift(); run; run = open.shift()) {
        const file = files.get(run.instance) as string;
        const result = await (run.side === 'linkern'
          ? this.linkern(run, file, core)
          : this.solve(run, file, core));
        this.results.set(keyOf(run), result);
        appendFileSync(this.csv, `${keyOf(run)},${MEASURES.map((name) => result[name]).join(',')}\n`);
      }
    };
    await Promise.all(this.setup.cores.map(work));
  }

  /** A file, since the release knows no `suite:` names. */
  private async instanceFile(name: string): Promise<string> {
    const entry = findSuiteInstance(name);
    if (!entry) return dataPath('exact', `${name}.ttp`);
    const file = join(this.setup.folder, 'instances', `${name}.ttp`);
    if (existsSync(file)) return file;
    await fillCache([cityFile(entry.citySet)], console.error);
    writeFileSync(`${file}.part`, rebuildFile(entry));
    renameSync(`${file}.part`, file);
    return file;
  }

  private async solve(run: Run, file: string, core: string): Promise<Measured> {
    const { folder, release, keepSolutions } = this.setup;
    const cli = run.side === 'this' ? CLI : join(required(release, 'release'), 'dist/src/cli/main.js');
    const solution = join(folder, 'solutions', `${keyOf(run).replaceAll(',', '.')}.sol`);
    const { stdout, stderr } = await pinned(core, process.execPath, [
      ...['--import', `data:text/javascript,${encodeURIComponent(PRINT_MEMORY)}`, cli, 'solve', file],
      ...`--json --algorithm ${run.algorithm} --time-limit ${run.limit} --seed ${run.seed}`.split(' '),
      ...(keepSolutions ? ['--out', solution] : []),
    ]);
    const { objective, elapsedSeconds, evaluations } = JSON.parse(stdout);
    const megabytes = Math.round(Number(/kilobytes (\d+)/.exec(stderr)?.[1]) / 1024);
    return { objective, seconds: elapsedSeconds, evaluations, megabytes };
  }

  private async linkern(run: Run, file: string, core: string): Promise<Measured> {
    const { count, x, y } = readInstance(file).cities;
    const rows = Array.from(x, (_, city) => `${city + 1} ${x[city]} ${y[city]}\n`).join('');
    const header = `NAME: cities\nTYPE: TSP\nDIMENSION: ${count}\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n`;
    const cities = join(this.setup.folder, 'instances', `core-${core}.tsp`);
    writeFileSync(cities, `${header}${rows}EOF\n`);
    const start = performance.now();
    const { stdout } = await pinned(core, required(this.setup.linkern, 'linkern'), [
      '-s',
      `${run.seed}`,
      cities,
    ]);
    const objective = Number(/Final Cycle: (\d+)/.exec(stdout)?.[1]);
    return { objective, seconds: (performance.now() - start) / 1000, evaluations: count, megabytes: 0 };
  }
}

function pinned(core: string, program: string, args: string[]): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)('taskset', ['-c', core, program, ...args], { maxBuffer: 2 ** 29 });
}

function required(path: string | undefined, flag: string): string {
  if (path) return path;
  console.error(`Give --${flag}, or leave that side out with --side.`);
  process.exit(2);
}
