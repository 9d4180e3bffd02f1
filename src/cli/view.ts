import { resolve } from 'node:path';
import { InputError } from '../problem/input-error.js';
import { PROBLEMS, type ProblemName, problemNamed } from '../problem/problems.js';
import type { Selection } from '../sources/selection.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, textFlag } from './parsing/flags.js';
import { withSelectionFlags } from './parsing/shared-flags.js';

interface ViewFlags extends Selection {
  readonly source: string;
  readonly out?: string;
  readonly problem?: ProblemName;
  readonly instance?: string;
  readonly saveSolution?: string;
}

const PROBLEMS_WITH_TOURS = PROBLEMS.filter((problem) => problemNamed(problem).hasTour);

export const view: Command = defineCommand({
  command: 'view <source> [solution]',
  describe: "Write a page that shows a solution, or an experiment's best one",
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
      .option(...textFlag('out', 'Write the page to this file'))
      .option(
        ...choiceFlag(
          'problem',
          "With an instance: the problem (default: the instance's own)",
          PROBLEMS_WITH_TOURS,
        ),
      )
      .option(...textFlag('instance', 'With an experiment: the name of the instance, if it has several'))
      .option(
        ...textFlag(
          'save-solution',
          'With an experiment: write the solution to this file, and a page only with --out',
        ),
      ),
  handler: ({ solution, ...flags }) =>
    solution === undefined ? viewBestRun(flags) : viewFile(solution, flags),
});

async function viewFile(solution: string, { source, out, problem, ...flags }: ViewFlags): Promise<void> {
  const { instance, instances, algorithms, timeLimit, rename, saveSolution } = flags;
  if ((instance ?? instances ?? algorithms ?? timeLimit ?? rename ?? saveSolution) !== undefined) {
    throw new InputError(
      '--instance and --save-solution go with a config or a database, and no solution file. So do the flags that choose runs.',
    );
  }
  const { openSolution } = await import('../experiment/instances/open.js');
  const { checkOutput } = await import('../formats/output-file.js');
  const { printSolutionFile } = await import('./printing/view-output.js');
  checkOutput(out, [source, solution]);
  await printSolutionFile(openSolution(source, solution, problem, console.error), solution, out);
}

async function viewBestRun(flags: ViewFlags): Promise<void> {
  const { source, out, problem, instance, saveSolution } = flags;
  if (problem) throw new InputError('--problem goes with an instance and a solution file.');
  if (/^suite:|\.(ttp|tsp)(\.gz)?$/i.test(source))
    throw new InputError(`${source} is an instance: name a solution file after it.`);
  if (out !== undefined && saveSolution !== undefined && resolve(out) === resolve(saveSolution)) {
    throw new InputError('--out and --save-solution name the same file.');
  }
  if (instance !== undefined && flags.instances)
    throw new InputError('Give --instance or --instances, not both.');
  const { locateDatabase } = await import('../experiment/running/source.js');
  const { select } = await import('../sources/selection.js');
  const { readBestSolution } = await import('../store/solutions.js');
  const { warned } = await import('./printing/output.js');
  const { printBestRun } = await import('./printing/view-output.js');
  const selection = instance === undefined ? flags : { ...flags, instances: [instance] };
  const { path } = warned(locateDatabase(source));
  await printBestRun(
    readBestSolution(path, undefined, (results) => select(results, selection)),
    flags,
  );
}
