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
const ON_GIVEN_TOUR = true;
/** An algorithm, its instance, and a number of evaluations that takes it a few seconds or lets it finish. */
const CASES: readonly (readonly [string, string, number, boolean?])[] = [
  ['price-annealing', SMALL, 3000],
  ['price-annealing', MEDIUM, 1500],
  ['aco-ttp', SMALL, 150],
  ['chained-lk', MEDIUM, 3000],
  ['price-packing', LARGE, 1e9, ON_GIVEN_TOUR],
  ['ihh', LARGE, 1e9, ON_GIVEN_TOUR],
  ['ea', MEDIUM, 5e6, ON_GIVEN_TOUR],
];
const SEEDS = [1, 2, 3];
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
  const times = (key: 'cpuSeconds' | 'elapsedSeconds'): string =>
    `× ${ratio(key).toFixed(2)} (now ${median(ours.map((run) => run[key])).toFixed(2)} s)`;
  const figure = [
    `time in the solver ${times('elapsedSeconds')}`,
    `CPU time with the start-up ${times('cpuSeconds')}`,
    `evaluations × ${ratio('evaluations').toFixed(2)}`,
    `mean objective ${percentAbove(ourMean, theirMean).toFixed(3)}% above, equal for ${equal} of ${SEEDS.length} seeds`,
  ].join(', ');
  verdict(title, figure, `at most × ${MAX_SLOWDOWN} in the solver`, ratio('elapsedSeconds') <= MAX_SLOWDOWN);
}

const [other, ...given] = process.argv.slice(2);
if (other === undefined) {
  console.error('Name a commit, or the folder of a build, to compare with.');
  process.exit(2);
}
const cases: [title: string, args: string[]][] =
  given.length > 0
    ? [[given.join(' '), given.map((arg) => (existsSync(arg) ? resolve(arg) : arg))]]
    : CASES.map(([algorithm, instance, evaluations, onGivenTour]) => [
        `${algorithm} on ${instance}`,
        [
          dataPath('cec2014', `${instance}.ttp`),
          ...['--algorithm', algorithm, '--max-evaluations', `${evaluations}`],
          ...(onGivenTour ? ['--tour', dataPath('tours', `${instance.split('_')[0]}.linkern.tour`)] : []),
        ],
      ]);
const otherCli = existsSync(join(other, CLI_IN_BUILD)) ? resolve(other, CLI_IN_BUILD) : build(other);
console.log(`This build over ${other}. Each ratio is the median over the seeds.`);
for (const [title, args] of cases) compare(title, args, otherCli);
