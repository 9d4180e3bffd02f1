// Times `verify` and `archive` on 100,000 small runs: node dist/scripts/benchmarks/verify.js [runs]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../src/cli/main.js', import.meta.url));
const INSTANCES = 100;
const TARGET_SECONDS = 60;

const runs = Number(process.argv[2] ?? 100_000);
const folder = mkdtempSync(join(tmpdir(), 'thieflab-verify-'));

function timed(...args: string[]): { seconds: number; output: string } {
  const start = performance.now();
  const output = execFileSync(process.execPath, [CLI, ...args], {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const seconds = (performance.now() - start) / 1000;
  console.log(`${seconds.toFixed(1).padStart(6)} s  thieflab ${args.join(' ')}`);
  return { seconds, output };
}

try {
  const instances = Array.from({ length: INSTANCES }, (_, seed) => ({
    generate: { cities: 51, itemsPerCity: 3, knapsack: 'uncorr', capacityCategory: 5, seed: seed + 1 },
  }));
  // Each packing algorithm of a seed shares its tour, so most of the time goes into the runs.
  const algorithms = [{ algorithm: 'rls', sweep: { patience: { from: 101, to: 150, step: 1 } } }];
  const seeds = Math.ceil(runs / INSTANCES / 50);
  writeFileSync(join(folder, 'c.json'), JSON.stringify({ instances, algorithms, seeds, maxEvaluations: 20 }));
  timed('run', 'c.json', '--json');
  timed('archive', 'c.json', '--out', 'archive');
  for (const source of ['c.json', 'archive']) {
    const { seconds, output } = timed('verify', source, '--json');
    const { checked } = JSON.parse(output);
    const isMet = checked >= runs && seconds < TARGET_SECONDS;
    console.log(
      `          ${checked} runs checked: the target of ${TARGET_SECONDS} s is ${isMet ? 'met' : 'MISSED'}`,
    );
    if (!isMet) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
