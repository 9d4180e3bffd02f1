import { basename, resolve } from 'node:path';
import type { OpenedSolution } from '../../experiment/instances/open.js';
import { instanceFiles, recallInstance } from '../../experiment/instances/recall.js';
import { pointsPathOf, writeFront } from '../../formats/front-file.js';
import { InvalidSolution } from '../../formats/listed-solution.js';
import { checkOutput } from '../../formats/output-file.js';
import { formatSolution } from '../../formats/solution-file.js';
import { InputError } from '../../problem/input-error.js';
import { problemNamed } from '../../problem/problems.js';
import { type Shown, viewerPage } from '../../report/viewer/viewer.js';
import { budgetText, printable } from '../../report/wording.js';
import type { BestSolution } from '../../store/solutions.js';
import { EXIT } from './exit.js';
import { emit, emitPage, warned } from './output.js';

/** The page of a solution file, or else why its solution is invalid. */
export async function printSolutionFile(
  opening: Promise<OpenedSolution>,
  path: string,
  out?: string,
): Promise<void> {
  try {
    printPage({ ...warned(await opening), origin: basename(path) }, out);
  } catch (error) {
    if (!(error instanceof InvalidSolution)) throw error;
    console.error(`thieflab: the solution is invalid: ${error.message}`);
    process.exitCode = EXIT.failed;
  }
}

/** The solution file comes first, since it can be written without the instance. */
export async function printBestRun(
  { instance, setting, budget, seed, problem, objective, solutions, points }: BestSolution,
  { source, out, saveSolution }: { source: string; out?: string; saveSolution?: string },
): Promise<void> {
  for (const path of [out, saveSolution]) checkOutput(path, [source, ...instanceFiles(instance, source)]);
  const origin = `Best run: ${setting.label}, seed ${seed}, ${budgetText(budget)}`;
  if (saveSolution !== undefined) {
    if (problem.hasFront) {
      checkOutput(pointsPathOf(saveSolution), [source]);
      writeFront(
        saveSolution,
        solutions.map((solution, k) => ({ ...solution, ...points[k] })),
      );
    } else emit(formatSolution(solutions[0]), saveSolution);
    console.error(printable(`${origin}, objective ${objective}. Wrote ${resolve(saveSolution)}`));
    if (out === undefined) return;
  }
  if (!problem.hasTour) {
    throw new InputError('A knapsack solution has no tour to show. --save-solution FILE writes its items.');
  }
  const recalled = await recallInstance(instance, source, console.error);
  const rules = problemNamed(problem.name);
  printPage({ instance: rules.pose(recalled, instance.frontTerms), solutions, problem: rules, origin }, out);
}

function printPage(shown: Shown, out: string | undefined): void {
  emitPage(viewerPage(shown), out, `${shown.instance.name}-solution`);
}
