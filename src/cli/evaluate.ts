import { type Command, defineCommand } from './parsing/command.js';
import { PROBLEM_FLAG, PROBLEM_PARAM_FLAG, withFrontFlags } from './parsing/shared-flags.js';

export const evaluateCommand: Command = defineCommand({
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
      .option(...PROBLEM_FLAG)
      .option(...PROBLEM_PARAM_FLAG)
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async ({ instance, solution, json, problemParam, ...options }) => {
    const { evaluateFile } = await import('../library/evaluate-file.js');
    const { printEvaluated } = await import('./printing/evaluation-text.js');
    const { PRINTERS } = await import('./printing/output.js');
    printEvaluated(
      await evaluateFile(instance, solution, { ...options, ...PRINTERS, problemParams: problemParam }),
      json,
    );
  },
});
