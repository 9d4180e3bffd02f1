import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readInstance } from '../../src/formats/instance-file.js';
import { MAX_CITIES, MAX_FILE_BYTES, MAX_ITEMS } from '../../src/formats/limits.js';
import { CLI, dataPath, runParts, timed, verdict } from './measure.js';

/** Loaded before the command line, to print its peak memory in kB as it exits. */
const PEAK_PROBE = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

function read(): void {
  const path = dataPath('cec2014', 'pla33810_n338090_uncorr_10.ttp');
  const before = process.cpuUsage();
  const { value, seconds } = timed(() => readInstance(path));
  const { user, system } = process.cpuUsage(before);
  verdict(
    `first read of ${value.items.count} items`,
    `${seconds.toFixed(3)} s (${((user + system) / 1e6).toFixed(3)} s of CPU)`,
    'under 0.4 s',
    seconds < 0.4,
  );
  const plain = timed(() =>
    readFileSync(path, 'utf8')
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number)),
  );
  console.log(
    `Baseline: splitting the lines into numbers, with no checks, takes ${plain.seconds.toFixed(3)} s.`,
  );
}

function refusal(what: string, ...args: string[]): void {
  const { value, seconds } = timed(() =>
    spawnSync(process.execPath, ['--import', PEAK_PROBE, CLI, ...args], { encoding: 'utf8' }),
  );
  const megabytes = (1024 * Number(value.stdout)) / 1e6;
  const refused = value.status === 2 && value.stderr.includes('limit');
  const figure = `${refused ? 'refused' : 'NOT REFUSED'} in ${seconds.toFixed(2)} s and ${megabytes.toFixed(0)} MB`;
  verdict(what, figure, 'under 1 s and 200 MB', refused && seconds < 1 && megabytes < 200);
}

function limits(): void {
  const folder = mkdtempSync(join(tmpdir(), 'thieflab-limits-'));
  const path = join(folder, 'large.ttp');
  const refuseFile = (what: string, content: string | Buffer, size: number = content.length): void => {
    writeFileSync(path, content);
    truncateSync(path, size);
    refusal(what, 'evaluate', path, path);
  };
  try {
    refuseFile('too many cities, in the largest file', `DIMENSION: ${MAX_CITIES + 1}\n`, MAX_FILE_BYTES);
    refuseFile('too many items, in the largest file', `NUMBER OF ITEMS: ${MAX_ITEMS + 1}\n`, MAX_FILE_BYTES);
    refuseFile('too large a file', 'DIMENSION: 5\n', MAX_FILE_BYTES + 1);
    const member = gzipSync(Buffer.alloc(2 ** 20, ' '));
    refuseFile('gzip that unpacks to 4 GB', Buffer.concat(Array(4096).fill(member)));
    const recipe = ['--knapsack', 'uncorr', '--capacity-category', '5', '--items-per-city', '10'];
    refusal('too large a recipe', 'generate', '--cities', String(MAX_CITIES), ...recipe);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

await runParts({ read, limits });
