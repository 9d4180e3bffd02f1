// Chained LK beside Concorde's linkern (LINKERN names its executable), and the ant colonies.
import { execFileSync } from 'node:child_process';
import { median } from 'simple-statistics';
import { readInstance } from '../../src/formats/instance-file.js';
import { Lab } from './lab.js';
import { dataPath, runParts, timed, verdict } from './measure.js';

const FNL = dataPath('cec2014', 'fnl4461_n4460_bounded-strongly-corr_01.ttp');
const PLA = dataPath('cec2014', 'pla33810_n33809_bounded-strongly-corr_01.ttp');
const PLA_LARGEST = dataPath('cec2014', 'pla33810_n338090_uncorr_10.ttp');
const lab = new Lab();

interface Solved {
  readonly objective: number;
  readonly evaluations: number;
  readonly megabytes: number;
}

function solve(file: string, flags: string): Solved {
  const { stdout, megabytes } = lab.call(['solve', file, '--json', ...flags.split(' ')]);
  return { ...JSON.parse(stdout), megabytes };
}

/** linkern's default run on the cities of a `.ttp` file. */
function linkern(file: string, seed: number): { length: number; seconds: number } {
  if (!process.env.LINKERN) {
    console.error("Set LINKERN to Concorde's linkern executable.");
    process.exit(2);
  }
  const { count, x, y } = readInstance(file).cities;
  const rows = Array.from(x, (_, city) => `${city + 1} ${x[city]} ${y[city]}\n`).join('');
  const header = `NAME: cities\nTYPE: TSP\nDIMENSION: ${count}\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n`;
  const args = ['-s', String(seed), lab.write('cities.tsp', `${header}${rows}EOF\n`)];
  const { value, seconds } = timed(() =>
    execFileSync(process.env.LINKERN as string, args, { encoding: 'utf8' }),
  );
  return { length: Number(/Final Cycle: (\d+)/.exec(value)?.[1]), seconds };
}

function besideLinkern(name: string, file: string): void {
  const seeds = [1, 2, 3];
  const theirs = seeds.map((seed) => linkern(file, seed));
  const seconds = median(theirs.map((run) => run.seconds));
  const limit = (3 * seconds).toFixed(1);
  const ours = seeds.map((seed) =>
    solve(file, `--algorithm chained-lk --time-limit ${limit} --seed ${seed}`),
  );
  const length = median(ours.map((run) => run.objective));
  const baseline = median(theirs.map((run) => run.length));
  const excess = 100 * (length / baseline - 1);
  const figure = `${length} in ${limit} s, linkern ${baseline} in ${seconds.toFixed(1)} s, ${excess.toFixed(3)}%`;
  verdict(`chained-lk on ${name}, medians of 3`, figure, 'at most 0.1% longer', excess <= 0.1);
}

await runParts({
  fnl4461: () => besideLinkern('fnl4461', FNL),
  pla33810: () => besideLinkern('pla33810', PLA),
  pla85900() {
    const { objective, megabytes } = solve(dataPath('tsplib', 'pla85900.tsp'), '--time-limit 10');
    verdict(
      'chained-lk on pla85900',
      `${megabytes} MB, length ${objective} in 10 s`,
      '500 MB',
      megabytes < 500,
    );
  },
  learning() {
    for (const [search, ants] of [
      ['none', 2000],
      ['two-opt', 500],
      ['lk', 100],
    ]) {
      const flags = `--algorithm aco --max-evaluations ${ants} --param localSearch=${search}`;
      const learning = solve(FNL, flags).objective;
      const blind = solve(FNL, `${flags} --param alpha=0`).objective;
      verdict(
        `aco on fnl4461, ${ants} ants, local search ${search}`,
        `${learning}`,
        `below alpha 0's ${blind}`,
        learning < blind,
      );
    }
  },
  ants() {
    const { objective } = solve(FNL, '--algorithm aco --time-limit 10');
    verdict('aco on fnl4461 in 10 s', `${objective}`, "below ACOTSP's 191533", objective < 191_533);
    const { evaluations, megabytes } = solve(
      PLA_LARGEST,
      '--algorithm aco-ttp --time-limit 60 --param ants=5',
    );
    const figure = `${Math.floor(evaluations / 5)} iterations of 5 ants, ${megabytes} MB`;
    verdict('aco-ttp on pla33810_n338090 in 60 s', figure, 'several iterations', evaluations >= 15);
  },
});
