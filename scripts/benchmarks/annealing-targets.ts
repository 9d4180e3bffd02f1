// The targets of price-annealing and chained-lk, beside a release. Every run is a `solve` in a new process that
// `taskset` pins to one core. Results are appended to results.csv in the --out folder, and none is made twice, so
// use a new folder for a new build.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { clustered, first, sixty, sooner } from './annealing-targets/quality.js';
import { Runs } from './annealing-targets/runs.js';
import { linkern, memory, optima } from './annealing-targets/single-figures.js';

const PARTS = { first, sooner, clustered, sixty, optima, linkern, memory };
const USAGE = `Usage: annealing-targets.js --out FOLDER [flags] [${Object.keys(PARTS).join(' ')}]
  --release FOLDER  A checkout of the release to compare with, after \`npm ci\`
  --linkern FILE    Concorde's linkern
  --cores 0,1       The cores to use, one run at a time on each (default: 0)
  --side NAME       Run only this, release or linkern; none prints the tables from what is there
  --full            Every instance and seed, in place of the fixed subsets
  --keep            Write each run's solution to FOLDER/solutions`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { out: text, release: text, linkern: text, cores: text, side: text, full: flag, keep: flag },
});
const knownSide = [undefined, 'this', 'release', 'linkern', 'none'].includes(values.side);
if (!values.out || !knownSide || positionals.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(USAGE);
  process.exit(2);
}

const runs = new Runs({
  folder: resolve(values.out),
  cores: (values.cores ?? '0').split(','),
  release: values.release,
  linkern: values.linkern,
  keepSolutions: values.keep ?? false,
});
for (const [name, part] of Object.entries(PARTS)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const target = part({ runs, full: values.full ?? false });
  for (const step of target.steps)
    await runs.make(step().filter((run) => (values.side ?? run.side) === run.side));
  console.log(`\n# ${name}\n`);
  target.print();
}
