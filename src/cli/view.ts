import { resolve } from 'node:path';
import { InputError } from '../problem/input-error.js';
import { type Command, defineCommand } from './parsing/command.js';
import { numberFlag, textFlag } from './parsing/flags.js';
import { PROBLEM_FLAG, PROBLEM_PARAM_FLAG, withSelectionFlags } from './parsing/shared-flags.js';
import type { ViewFlags } from './printing/view-output.js';

export const viewCommand: Command = defineCommand({
  command: 'view <source> [solution]',
  describe: "Write a page that shows a solution or an experiment's best one, or compares two",
  builder: (yargs) =>
    withSelectionFlags(yargs)
      .positional('source', {
        type: 'string',
        demandOption: true,
        describe: 'An instance or a suite: name; or a config or a database',
      })
      .positional('solution', {
        type: 'string',
        describe: 'With an instance: a solution, or for the TSP a tour',
      })
      .option(...textFlag('against', 'Compare with this solution file, or with the best run of this label'))
      .option(...textFlag('out', 'Write the page to this file'))
      .option(...PROBLEM_FLAG)
      .option(...PROBLEM_PARAM_FLAG)
      .option(...textFlag('instance', 'With an experiment: the name of the instance, if it has several'))
      .option(
        ...numberFlag('seed', 'With an experiment: keep the runs with this seed', { integer: true, min: 0 }),
      )
      .option(
        ...textFlag(
          'save-solution',
          'With an experiment: write the solution to this file, and a page only with --out',
        ),
      ),
  handler: async (flags) => {
    checkFlags(flags);
    const { printView } = await import('./printing/view-output.js');
    await printView(flags);
  },
});

function checkFlags({ source, solution, out, problem, saveSolution, ...flags }: ViewFlags): void {
  const { instance, instances, algorithms, timeLimit, rename, seed } = flags;
  if (solution !== undefined) {
    if ((instance ?? instances ?? algorithms ?? timeLimit ?? rename ?? seed ?? saveSolution) === undefined)
      return;
    throw new InputError(
      '--instance and --save-solution go with a config or a database, and no solution file. So do the flags that choose runs.',
    );
  }
  if (problem) throw new InputError('--problem goes with an instance and a solution file.');
  if (/^(suite|thop):|\.(ttp|thop|tsp)(\.gz)?$/i.test(source))
    throw new InputError(`${source} is an instance: name a solution file after it.`);
  if (out !== undefined && saveSolution !== undefined && resolve(out) === resolve(saveSolution))
    throw new InputError('--out and --save-solution name the same file.');
  if (instance !== undefined && instances) throw new InputError('Give --instance or --instances, not both.');
}
