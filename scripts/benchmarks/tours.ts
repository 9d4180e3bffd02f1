// Chained LK's memory, and the ant colonies. `annealing-targets` compares Chained LK with linkern.
import { Lab } from './lab.js';
import { dataPath, runParts, verdict } from './measure.js';

const FNL = dataPath('cec2014', 'fnl4461_n4460_bounded-strongly-corr_01.ttp');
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

await runParts({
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
