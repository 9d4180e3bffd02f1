// Usage: node dist/scripts/benchmarks/against-commit.js <commit, or the folder of a build> [arguments of solve]
// Runs `thieflab solve` in this build and in another, by turns, on the same instances, seeds and budgets.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { mean, median } from 'simple-statistics';
import { Lab, type Solved } from './lab.js';
import { CLI, dataPath, percentAbove, verdict } from './measure.js';

const SMALL = 'a280_n2790_uncorr_10';
const MEDIUM = 'fnl4461_n44600_uncorr_10';
const LARGE = 'pla33810_n338090_uncorr_10';
/** An algorithm, its instance, and its number of evaluations. Without one, it runs to its end on the suite's tour. */
const CASES: readonly (readonly [string, string, number?])[] = [
  ['price-annealing', SMALL, 500],
  ['price-annealing', MEDIUM, 300],
  ['aco-ttp', SMALL, 40],
  ['chained-lk', MEDIUM, 3000],
  ['price-packing', LARGE],
  ['ihh', MEDIUM],
  ['ea', MEDIUM],
];
const SEEDS = [1, 2, 3, 4, 5];
const MAX_SLOWDOWN = 1.1;
const CLI_IN_BUILD = 'dist/src/cli/main.js';

const lab = new Lab();

/** Builds a commit of the repository in the working directory, and returns its command line. */
function build(commit: string): string {
  const [folder, archive] = [join(lab.folder, 'build'), join(lab.folder, 'build.tar')];
  mkdirSync(folder);
  execFileSync('git', ['archive', '--output', archive, commit]);
  execFileSync('tar', ['-xf', archive, '-C', folder]);
  console.error(`Building ${commit}`);
  // npm ci runs the package's `prepare` script, which compiles it.
  execFileSync('npm', ['ci', '--no-audit', '--loglevel=error'], { cwd: folder, stdio: ['ignore', 2, 2] });
  return join(folder, CLI_IN_BUILD);
}

function compare(title: string, args: readonly string[], otherCli: string): void {
  const ours: Solved[] = [];
  const theirs: Solved[] = [];
  for (const seed of SEEDS) {
    const sides = [
      () => ours.push(lab.solve([...args, '--seed', `${seed}`], CLI)),
      () => theirs.push(lab.solve([...args, '--seed', `${seed}`], otherCli)),
    ];
    for (const side of seed % 2 ? sides : sides.toReversed()) side();
  }
  const [ourMean, theirMean] = [ours, theirs].map((runs) => mean(runs.map((run) => run.objective)));
  const equal = ours.filter((run, k) => run.objective === theirs[k].objective).length;
  const ratio = (key: 'cpuSeconds' | 'elapsedSeconds' | 'evaluations'): number =>
    median(ours.map((run, k) => run[key] / theirs[k][key]));
  const figure = [
    `CPU time × ${ratio('cpuSeconds').toFixed(2)} (${median(ours.map((run) => run.cpuSeconds)).toFixed(2)} s)`,
    `time in the solver × ${ratio('elapsedSeconds').toFixed(2)}`,
    `evaluations × ${ratio('evaluations').toFixed(2)}`,
    `mean objective ${percentAbove(ourMean, theirMean).toFixed(3)}% above, equal for ${equal} of ${SEEDS.length} seeds`,
  ].join(', ');
  verdict(title, figure, `CPU time at most × ${MAX_SLOWDOWN}`, ratio('cpuSeconds') <= MAX_SLOWDOWN);
}

const [other, ...given] = process.argv.slice(2);
if (other === undefined) {
  console.error('Name a commit, or the folder of a build, to compare with.');
  process.exit(2);
}
const cases: [title: string, args: string[]][] =
  given.length > 0
    ? [[given.join(' '), given.map((arg) => (existsSync(arg) ? resolve(arg) : arg))]]
    : CASES.map(([algorithm, instance, evaluations]) => [
        `${algorithm} on ${instance}`,
        [
          ...[dataPath('cec2014', `${instance}.ttp`), '--algorithm', algorithm],
          ...(evaluations
            ? ['--max-evaluations', `${evaluations}`]
            : ['--time-limit', '600', '--tour', dataPath('tours', `${instance.split('_')[0]}.linkern.tour`)]),
        ],
      ]);
const otherCli = existsSync(join(other, CLI_IN_BUILD)) ? resolve(other, CLI_IN_BUILD) : build(other);
console.log(
  `This build over ${other}. Each ratio is the median over the seeds. CPU time is the whole process's.`,
);
for (const [title, args] of cases) compare(title, args, otherCli);
