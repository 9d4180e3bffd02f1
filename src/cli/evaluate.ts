import { PROBLEMS } from '../problem/problems.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag } from './parsing/flags.js';
import { evaluationJson, evaluationText } from './printing/evaluation-text.js';
import { EXIT, warn } from './printing/exit.js';

export const evaluate: Command = defineCommand({
  command: 'evaluate <instance> <solution>',
  describe: "Check and score any solver's solution file",
  builder: (parser) =>
    parser
      .positional('instance', {
        type: 'string',
        demandOption: true,
        describe: 'A .ttp, TSPLIB or knapsack file, or suite:<name>',
      })
      .positional('solution', {
        type: 'string',
        demandOption: true,
        describe: 'A file with one or more solutions, or for the TSP tours',
      })
      .option(...choiceFlag('problem', "The problem to score (default: the instance's own)", PROBLEMS))
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async (request) => {
    const { evaluateFile } = await import('../experiment/evaluate-file.js');
    const { evaluations, warnings } = await evaluateFile(request, console.error);
    for (const warning of warnings) warn(warning);
    console.log(request.json ? JSON.stringify(evaluationJson(evaluations)) : evaluationText(evaluations));
    if (evaluations.some(({ valid }) => !valid)) process.exitCode = EXIT.failed;
  },
});
