import { InputError } from '../problem/input-error.js';
import { PROBLEMS, problemNamed } from '../problem/problems.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, numberFlag, textFlag } from './parsing/flags.js';
import { withFrontFlags } from './parsing/shared-flags.js';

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
      .option(...textFlag('algorithm', `A name, or the path of a module. Default: ${DEFAULTS.join(', ')}`))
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
      .option(...textFlag('start', 'A solution file to improve. The result is never worse'))
      .option(...textFlag('out', 'Write the solution to this file; a front to name.x and name.f'))
      .option('json', { type: 'boolean', describe: 'Print the result and the solution as JSON' }),
  handler: async ({ instance: name, json, out, param = [], ...options }) => {
    const { loadInstance, solve } = await import('../library/solve.js');
    const { printSolved } = await import('./printing/solve-output.js');
    const { PRINTERS } = await import('./printing/output.js');
    const { checkOutput } = await import('../formats/output-file.js');
    const { pointsPathOf } = await import('../formats/front-file.js');
    const paramTexts = namedTexts(param);
    for (const path of out ? [out, pointsPathOf(out)] : [])
      checkOutput(path, [name, options.tour, options.algorithm]);
    const instance = await loadInstance(name, PRINTERS);
    // The first Ctrl-C asks for the best solution so far, and a second one ends the process.
    const controller = new AbortController();
    process.once('SIGINT', () => controller.abort());
    const result = await solve(instance, { ...options, ...PRINTERS, paramTexts, signal: controller.signal });
    printSolved(result, instance, json, out);
  },
});

function namedTexts(pairs: readonly string[]): Record<string, string> {
  const texts = new Map<string, string>();
  for (const pair of pairs) {
    const [, name, text] = pair.match(/^([^=]+)=(.*)$/s) ?? [];
    if (!name) throw new InputError(`--param must be name=value, not "${pair}".`);
    if (texts.has(name)) throw new InputError(`--param ${name} is given twice; give it once.`);
    texts.set(name, text);
  }
  return Object.fromEntries(texts);
}
