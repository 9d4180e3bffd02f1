// Adds the runs that experiments/sixty/coco.csv lacks, one per core. COCO names CoCo's executable.
import { execFile } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { readInstance } from '../../src/formats/instance-file.js';
import { evaluate } from '../../src/problem/objective.js';
import { listSuite } from '../../src/suite/listing.js';
import { readPlainCsv } from '../plain-csv.js';
import { Lab } from './lab.js';

const FILE = 'experiments/sixty/coco.csv';
const SECONDS = 10;
const REPEATS = 3;

if (!process.env.COCO) {
  console.error("Set COCO to CoCo's executable.");
  process.exit(2);
}
const program = resolve(process.env.COCO);
const lab = new Lab();

/** CoCo finds an instance by its name, in a folder for each city set. */
const folderOf = (instance: string): string => join(lab.folder, 'data', `${instance.split('_')[0]}-ttp`);

/** CoCo's exit status is not to be trusted, so its printed solution alone counts, scored here. */
async function measure(instance: string, repeat: number): Promise<string> {
  const start = performance.now();
  const output = await new Promise<string>((done) => {
    execFile(program, [instance, String(SECONDS)], { cwd: lab.folder, maxBuffer: 2 ** 28 }, (_, stdout) =>
      done(stdout),
    );
  });
  const wall = (performance.now() - start) / 1000;
  const list = (title: string): number[] =>
    (new RegExp(`${title}: \\n(.*)`).exec(output)?.[1].match(/\d+/g) ?? []).map(Number);
  const result = evaluate(readInstance(join(folderOf(instance), `${instance}.ttp`)), {
    tour: Int32Array.from(list('Tour')),
    picked: Uint8Array.from(list('Plan')),
  });
  if (!result.valid) throw new Error(`CoCo on ${instance}: ${result.reason}`);
  return `${instance},CoCo,${repeat},${SECONDS},${result.objective.toFixed(2)},${wall.toFixed(2)}\n`;
}

if (!existsSync(FILE)) writeFileSync(FILE, 'instance,label,seed,timeLimitSeconds,objective,elapsedSeconds\n');
const stored = new Set(readPlainCsv(FILE).map(({ instance, seed }) => `${instance} ${seed}`));
// CoCo takes no seed but the clock's second, so the repeats of an instance are kept far apart.
const queue = Array.from({ length: REPEATS }, (_, k) =>
  listSuite(['sixty']).map(({ name }) => ({ instance: name, repeat: k + 1 })),
)
  .flat()
  .filter(({ instance, repeat }) => !stored.has(`${instance} ${repeat}`));
console.log(`${queue.length} runs are missing.`);
for (const instance of new Set(queue.map((run) => run.instance))) {
  mkdirSync(folderOf(instance), { recursive: true });
  lab.call(['download', `suite:${instance}`, '--to', folderOf(instance)]);
}
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (let run = queue.shift(); run; run = queue.shift())
      appendFileSync(FILE, await measure(run.instance, run.repeat));
  }),
);
