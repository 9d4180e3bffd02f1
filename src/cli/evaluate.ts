import { PROBLEMS } from '../problem/problems.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag } from './parsing/flags.js';
import { withFrontFlags } from './parsing/shared-flags.js';

export const evaluate: Command = defineCommand({
  command: 'evaluate <instance> <solution>',
  describe: "Check and score any solver's solution file",
  builder: (parser) =>
    withFrontFlags(parser)
      .positional('instance', {
        type: 'string',
        demandOption: true,
        describe: 'A .ttp, TSPLIB or knapsack file, or suite:<name>',
      })
      .positional('solution', {
        type: 'string',
        demandOption: true,
        describe: 'A file with one or more solutions, for the TSP tours, or for bttp a front',
      })
      .option(...choiceFlag('problem', "The problem to score (default: the instance's own)", PROBLEMS))
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async (request) => {
    const { evaluateFile } = await import('../library/evaluate-file.js');
    const { printEvaluated } = await import('./printing/evaluation-text.js');
    printEvaluated(await evaluateFile(request, console.error), request.json);
  },
});
