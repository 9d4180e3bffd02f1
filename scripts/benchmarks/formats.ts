import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readInstance } from '../../src/formats/instance-file.js';
import { MAX_CITIES, MAX_FILE_BYTES, MAX_ITEMS } from '../../src/formats/text/limits.js';
import { costText, Lab } from './lab.js';
import { dataPath, runParts, timed, verdict } from './measure.js';

const lab = new Lab();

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
  const call = lab.call(args, 2);
  if (!call.stderr.includes('limit'))
    throw new Error(`${what} was refused for another cause:\n${call.stderr}`);
  verdict(
    what,
    `refused in ${costText(call)}`,
    'under 1 s and 200 MB',
    call.seconds < 1 && call.megabytes < 200,
  );
}

function limits(): void {
  const path = join(lab.folder, 'large.ttp');
  const refuseFile = (what: string, content: string | Buffer, size: number = content.length): void => {
    writeFileSync(path, content);
    truncateSync(path, size);
    refusal(what, 'evaluate', path, path);
  };
  refuseFile('too many cities, in the largest file', `DIMENSION: ${MAX_CITIES + 1}\n`, MAX_FILE_BYTES);
  refuseFile('too many items, in the largest file', `NUMBER OF ITEMS: ${MAX_ITEMS + 1}\n`, MAX_FILE_BYTES);
  refuseFile('too large a file', 'DIMENSION: 5\n', MAX_FILE_BYTES + 1);
  const member = gzipSync(Buffer.alloc(2 ** 20, ' '));
  refuseFile('gzip that unpacks to 4 GB', Buffer.concat(Array(4096).fill(member)));
  const recipe = ['--knapsack', 'uncorr', '--capacity-category', '5', '--items-per-city', '10'];
  refusal('too large a recipe', 'generate', '--cities', String(MAX_CITIES), ...recipe);
}

await runParts({ read, limits });
