import { PROBLEMS, problemNamed } from '../problem/problems.js';
import { type Command, defineCommand } from './parsing/command.js';
import { numberFlag, textFlag } from './parsing/flags.js';
import { namedValuesFlag, PROBLEM_FLAG, PROBLEM_PARAM_FLAG, withFrontFlags } from './parsing/shared-flags.js';

const DEFAULTS = PROBLEMS.map((problem) => `${problemNamed(problem).defaultAlgorithm} for ${problem}`);

export const solveCommand: Command = defineCommand({
  command: 'solve <instance>',
  describe: 'Solve one instance once, without a database',
  builder: (yargs) =>
    withFrontFlags(yargs)
      .positional('instance', {
        type: 'string',
        demandOption: true,
        describe: 'A .ttp, .tsp or knapsack file, or suite:<name>',
      })
      .option(...textFlag('algorithm', `A name, or the path of a module. Default: ${DEFAULTS.join(', ')}`))
      .option(...PROBLEM_FLAG)
      .option(...PROBLEM_PARAM_FLAG)
      .option(
        ...numberFlag('time-limit', 'In seconds (default: 10, unless evaluations are limited)', { above: 0 }),
      )
      .option(...numberFlag('max-evaluations', 'Stop after this many evaluations', { integer: true, min: 1 }))
      .option(...numberFlag('seed', 'Default: 1', { integer: true, min: 0 }))
      .option(...namedValuesFlag('param', 'A parameter that "thieflab algorithms <name>" lists'))
      .option(
        ...textFlag(
          'tour',
          'The tour for a packing algorithm: a file or suite: (default: one built from the seed)',
        ),
      )
      .option(...textFlag('start', 'A solution file to improve. The result is never worse'))
      .option(...textFlag('out', 'Write the solution to this file; a front to name.x and name.f'))
      .option('json', { type: 'boolean', describe: 'Print the result and the solution as JSON' }),
  handler: async ({ instance: name, json, out, param, problemParam, ...options }) => {
    const { loadInstance, loadProblem } = await import('../library/load.js');
    const { solve } = await import('../library/solve.js');
    const { printSolved } = await import('./printing/solve-output.js');
    const { PRINTERS, showOutput } = await import('./printing/output.js');
    const { checkOutput } = await import('../formats/output-file.js');
    const { pointsPathOf } = await import('../formats/front-file.js');
    for (const path of out ? [out, pointsPathOf(out)] : [])
      checkOutput(path, [name, options.tour, options.algorithm]);
    const common = { ...PRINTERS, problemParams: problemParam };
    const chosen = { ...common, problem: options.problem && (await loadProblem(options.problem, common)) };
    const instance = await loadInstance(name, chosen);
    // The first Ctrl-C asks for the best solution so far, and a second one ends the process.
    const controller = new AbortController();
    process.once('SIGINT', () => controller.abort());
    const result = await solve(instance, {
      ...options,
      ...chosen,
      paramTexts: param,
      signal: controller.signal,
      onOutput: showOutput,
    });
    printSolved(result, instance, json, out);
  },
});
