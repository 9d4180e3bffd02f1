import type { Score } from '../problem/definition.js';
import { type Evaluation, score } from '../problem/objective.js';
import { checkProblem, PROBLEMS, type Problem } from '../problem/problems.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag } from './parsing/flags.js';
import { EXIT } from './printing/exit.js';

export const evaluate: Command = defineCommand({
  command: 'evaluate <instance> <solution>',
  describe: "Check and score any solver's solution file",
  builder: (parser) =>
    parser
      .positional('instance', { type: 'string', demandOption: true, describe: 'A .ttp or TSPLIB file' })
      .positional('solution', {
        type: 'string',
        demandOption: true,
        describe: 'A solution, or for the TSP a tour',
      })
      .option(...choiceFlag('problem', "The problem to score (default: the instance's own)", PROBLEMS))
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async ({ instance, solution, problem, json }) => {
    const evaluation = await evaluateFiles(instance, solution, problem);
    if (json) console.log(JSON.stringify(evaluation));
    else console.log(evaluation.valid ? describe(evaluation) : `Invalid: ${evaluation.reason}`);
    if (!evaluation.valid) process.exitCode = EXIT.failed;
  },
});

async function evaluateFiles(
  instancePath: string,
  solutionPath: string,
  problem?: Problem,
): Promise<Evaluation> {
  const { readInstance } = await import('../formats/instance-file.js');
  const { InvalidSolution } = await import('../formats/listed-solution.js');
  const { readSolution } = await import('../formats/solution-file.js');
  const instance = readInstance(instancePath);
  checkProblem(instance, problem ?? instance.kind, instancePath);
  try {
    return { valid: true, ...score(instance, readSolution(solutionPath, instance, problem), problem) };
  } catch (error) {
    if (error instanceof InvalidSolution) return { valid: false, reason: error.message };
    throw error;
  }
}

function describe({ objective, profit, weight, time, length }: Score): string {
  const figures = Object.entries({ objective, profit, weight, time, length });
  return ['Valid.', ...figures.map(([name, value]) => `${name.padEnd(10)} ${Number(value.toFixed(6))}`)].join(
    '\n',
  );
}
