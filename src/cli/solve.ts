import { PROBLEMS, problemNamed } from '../problem/problems.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, numberFlag, textFlag } from './parsing/flags.js';
import { withFrontFlags } from './parsing/shared-flags.js';
import { warn } from './printing/exit.js';

const DEFAULTS = PROBLEMS.map((problem) => `${problemNamed(problem).defaultAlgorithm} for ${problem}`);

export const solve: Command = defineCommand({
  command: 'solve <instance>',
  describe: 'Solve one instance once, without a database',
  builder: (yargs) =>
    withFrontFlags(yargs)
      .positional('instance', {
        type: 'string',
        demandOption: true,
        describe: 'A .ttp, .tsp or knapsack file, or suite:<name>',
      })
      .option(...textFlag('algorithm', `Default: ${DEFAULTS.join(', ')}`))
      .option(...choiceFlag('problem', "By default the file's", PROBLEMS))
      .option(
        ...numberFlag('time-limit', 'In seconds (default: 10, unless evaluations are limited)', { above: 0 }),
      )
      .option(...numberFlag('max-evaluations', 'Stop after this many evaluations', { integer: true, min: 1 }))
      .option(...numberFlag('seed', 'Default: 1', { integer: true, min: 0 }))
      .option('param', {
        type: 'string',
        array: true,
        requiresArg: true,
        describe: 'A parameter as name=value; may be repeated. See "thieflab algorithms <name>"',
      })
      .option(
        ...textFlag(
          'tour',
          'The tour for a packing algorithm: a file or suite: (default: one built from the seed)',
        ),
      )
      .option(...textFlag('out', 'Write the solution to this file; a front to name.x and name.f'))
      .option('json', { type: 'boolean', describe: 'Print the result and the solution as JSON' }),
  handler: async ({ json, out, ...request }) => {
    const { solveOnce } = await import('../experiment/solve-once.js');
    const { printSolved } = await import('./printing/solve-output.js');
    const { checkOutput } = await import('../formats/output-file.js');
    const { pointsPathOf } = await import('../formats/front-file.js');
    for (const path of out ? [out, pointsPathOf(out)] : [])
      checkOutput(path, [request.instance, request.tour]);
    printSolved(await solveOnce(request, { warn, onFetch: console.error }), json, out);
  },
});
