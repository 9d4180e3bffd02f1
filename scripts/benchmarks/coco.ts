// Adds the runs that experiments/coco.csv lacks, one per core. COCO names CoCo's executable.
import { execFile } from 'node:child_process';
import { appendFileSync, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { readInstance } from '../../src/formats/instance-file.js';
import { evaluate } from '../../src/problem/objective.js';
import { COCO_FILE, comparedFiles, REPEATS, storedCocoRuns } from './coco-results.js';
import { Lab } from './lab.js';

interface Missing {
  readonly file: string;
  readonly instance: string;
  readonly seconds: number;
  readonly repeat: number;
}

function missingRuns(): Missing[] {
  const stored = new Set(
    storedCocoRuns().map(({ instance, seconds, repeat }) => `${instance} ${seconds} ${repeat}`),
  );
  const runs: Missing[] = [];
  // CoCo seeds itself by the clock's second, so repeats are kept far apart.
  for (let repeat = 1; repeat <= REPEATS; repeat++) {
    for (const seconds of [60, 10]) {
      for (const file of comparedFiles(seconds))
        runs.push({ file, instance: basename(file, '.ttp'), seconds, repeat });
    }
  }
  return runs.filter(({ instance, seconds, repeat }) => !stored.has(`${instance} ${seconds} ${repeat}`));
}

/** CoCo's exit status is not to be trusted, so its printed solution alone counts, scored here. */
async function measure(
  program: string,
  folder: string,
  { file, instance, seconds, repeat }: Missing,
): Promise<string> {
  const data = join(folder, 'data', `${instance.split('_')[0]}-ttp`);
  mkdirSync(data, { recursive: true });
  copyFileSync(file, join(data, basename(file)));
  const start = performance.now();
  const output = await new Promise<string>((done) => {
    execFile(program, [instance, String(seconds)], { cwd: folder, maxBuffer: 2 ** 28 }, (_, stdout) =>
      done(stdout),
    );
  });
  const wall = (performance.now() - start) / 1000;
  const list = (title: string): number[] =>
    (new RegExp(`${title}: \\n(.*)`).exec(output)?.[1].match(/\d+/g) ?? []).map(Number);
  const result = evaluate(readInstance(file), {
    tour: Int32Array.from(list('Tour')),
    picked: Uint8Array.from(list('Plan')),
  });
  if (!result.valid) throw new Error(`CoCo on ${instance}: ${result.reason}`);
  return `${instance},${seconds},${repeat},${result.objective.toFixed(2)},${wall.toFixed(2)}\n`;
}

if (!process.env.COCO) {
  console.error("Set COCO to CoCo's executable.");
  process.exit(2);
}
const program = resolve(process.env.COCO);
const { folder } = new Lab();
const queue = missingRuns();
console.log(`${queue.length} runs are missing.`);
if (!existsSync(COCO_FILE)) appendFileSync(COCO_FILE, 'instance,seconds,repeat,objective,wallSeconds\n');
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (let run = queue.shift(); run; run = queue.shift())
      appendFileSync(COCO_FILE, await measure(program, folder, run));
  }),
);
