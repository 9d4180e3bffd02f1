// Chained LK and the ant colonies. LINKERN names the executable of Concorde's linkern.
import { execFileSync } from 'node:child_process';
import { median } from 'simple-statistics';
import { readInstance } from '../../src/formats/instance-file.js';
import { Lab, type Solved } from './lab.js';
import { dataPath, percentAbove, runParts, timed, verdict } from './measure.js';

const FNL = dataPath('cec2014', 'fnl4461_n4460_bounded-strongly-corr_01.ttp');
const PLA_LARGEST = dataPath('cec2014', 'pla33810_n338090_uncorr_10.ttp');
const lab = new Lab();

function solve(file: string, flags: string): Solved {
  return lab.solve([file, ...flags.split(' ')]);
}

/** Chained LK gets the median time of linkern's default run. */
function besideLinkern(linkern: string, file: string): void {
  const { count, x, y } = readInstance(file).cities;
  const rows = Array.from(x, (_, city) => `${city + 1} ${x[city]} ${y[city]}\n`).join('');
  const header = `NAME: cities\nTYPE: TSP\nDIMENSION: ${count}\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n`;
  const cities = lab.write('cities.tsp', `${header}${rows}EOF\n`);
  const seeds = ['1', '2', '3'];
  const theirs = seeds.map((seed) =>
    timed(() => execFileSync(linkern, ['-s', seed, cities], { encoding: 'utf8' })),
  );
  const length = median(theirs.map(({ value }) => Number(/Final Cycle: (\d+)/.exec(value)?.[1])));
  const seconds = median(theirs.map((run) => run.seconds)).toFixed(2);
  const ours = seeds.map((seed) =>
    solve(cities, `--algorithm chained-lk --time-limit ${seconds} --seed ${seed}`),
  );
  const excess = percentAbove(median(ours.map((run) => run.objective)), length);
  const what = `chained-lk over linkern's ${length} in its ${seconds} s, on ${count} cities`;
  verdict(what, `${excess.toFixed(3)}%`, 'at most 0.05%', excess <= 0.05);
}

await runParts({
  linkern() {
    const program = process.env.LINKERN;
    if (program) for (const file of [FNL, PLA_LARGEST]) besideLinkern(program, file);
    else console.log("Skipped: set LINKERN to the executable of Concorde's linkern.");
  },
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
