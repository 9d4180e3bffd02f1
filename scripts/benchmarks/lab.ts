import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI, timed } from './measure.js';

const PRINT_USAGE = `import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('usage', JSON.stringify(process.resourceUsage())));`;

export interface Call {
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

export interface Solved extends Call {
  readonly objective: number;
  readonly evaluations: number;
  readonly elapsedSeconds: number;
}

/** A temporary folder, removed at exit, in which to write configs and measure the command line. */
export class Lab {
  readonly folder: string = mkdtempSync(join(tmpdir(), 'thieflab-benchmark-'));

  constructor() {
    process.on('exit', () => rmSync(this.folder, { recursive: true, force: true }));
  }

  /** Returns the path. Anything but text is written as JSON. */
  write(name: string, content: string | object): string {
    const path = join(this.folder, name);
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
    return path;
  }

  call(args: readonly string[], expectedCode = 0, cli: string = CLI): Call {
    const node = ['--import', `data:text/javascript,${encodeURIComponent(PRINT_USAGE)}`, cli, ...args];
    const { value, seconds } = timed(() =>
      spawnSync(process.execPath, node, { cwd: this.folder, encoding: 'utf8', maxBuffer: 2 ** 29 }),
    );
    const { status, stdout, stderr } = value;
    if (status !== expectedCode)
      throw new Error(`thieflab ${args.join(' ')} exited with ${status}:\n${stderr}`);
    const usage: NodeJS.ResourceUsage = JSON.parse(stderr.slice(stderr.lastIndexOf('usage ') + 6));
    const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return { stdout, stderr, seconds, cpuSeconds, megabytes: Math.round(usage.maxRSS / 1024) };
  }

  solve(args: readonly string[], cli: string = CLI): Solved {
    const call = this.call(['solve', ...args, '--json'], 0, cli);
    const { objective, evaluations, elapsedSeconds } = JSON.parse(call.stdout);
    return { ...call, objective, evaluations, elapsedSeconds };
  }

  /** Writes a config, and runs it into a database of its own. */
  run(name: string, config: object, ...flags: string[]): Call {
    return this.call(['run', this.write(`${name}.json`, config), ...flags]);
  }
}

export function generated(cities: number, seed = 1): object {
  return { generate: { cities, itemsPerCity: 5, knapsack: 'uncorr', capacityCategory: 5, seed } };
}

export function inOrderTour(cities: number): string {
  const list = Array.from({ length: cities }, (_, city) => city + 1).join('\n');
  return `TYPE: TOUR\nDIMENSION: ${cities}\nTOUR_SECTION\n${list}\n-1\n`;
}

export function costText({ seconds, cpuSeconds, megabytes }: Call): string {
  return `${seconds.toFixed(2)} s (CPU ${cpuSeconds.toFixed(2)} s), ${megabytes} MB`;
}
