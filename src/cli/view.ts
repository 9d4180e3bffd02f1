import { InputError } from '../problem/input-error.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, textFlag } from './parsing/flags.js';

export const view: Command = defineCommand({
  command: 'view <source> [solution]',
  describe: "Write a page that shows a solution, or an experiment's best one",
  builder: (yargs) =>
    yargs
      .positional('source', {
        type: 'string',
        demandOption: true,
        describe: 'An instance; or a config or a database',
      })
      .positional('solution', {
        type: 'string',
        describe: 'With an instance: a solution, or for the TSP a tour',
      })
      .option(...textFlag('out', 'Write the page to this file'))
      .option(
        ...choiceFlag('problem', "With an instance: the problem (default: the instance's own)", [
          'ttp',
          'tsp',
        ]),
      )
      .option(...textFlag('instance', 'With an experiment: the name of the instance, if it has several'))
      .option(
        ...textFlag(
          'save-solution',
          'With an experiment: write the solution to this file, and a page only with --out',
        ),
      ),
  handler: async ({ source, solution, out, problem, instance, saveSolution }) => {
    const { viewBest, viewFile } = await import('./actions/view-solution.js');
    if (solution === undefined) {
      if (problem) throw new InputError('--problem goes with an instance and a solution file.');
      viewBest(source, instance, out, saveSolution);
    } else if (instance !== undefined || saveSolution !== undefined) {
      throw new InputError(
        '--instance and --save-solution go with a config or a database, and no solution file.',
      );
    } else viewFile(source, solution, problem, out);
  },
});
