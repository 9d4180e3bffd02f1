import { resolve } from 'node:path';
import { instanceFiles } from '../../experiment/instances/recall.js';
import { locateDatabase } from '../../experiment/running/source.js';
import { pointsPathOf, writeFront } from '../../formats/front-file.js';
import { checkOutput } from '../../formats/output-file.js';
import { formatSolution } from '../../formats/solution-file.js';
import { InvalidSolution } from '../../formats/solutions/listed-solution.js';
import { chooseRuns, type RunChoice, showFile, showRuns } from '../../library/view.js';
import { InputError } from '../../problem/input-error.js';
import { runOrigin, type Shown, viewerPage } from '../../report/viewer/viewer.js';
import { printable } from '../../report/wording.js';
import { EXIT } from './exit.js';
import { emit, emitPage, PRINTERS, warned } from './output.js';

export interface ViewFlags extends RunChoice {
  readonly source: string;
  readonly solution?: string;
  readonly out?: string;
  readonly problem?: string;
  readonly problemParam?: Record<string, string>;
  readonly instance?: string;
  readonly saveSolution?: string;
}

/** Writes the page, or else says why a solution file is invalid. */
export async function printView(flags: ViewFlags): Promise<void> {
  const { source, solution, against, out, saveSolution } = flags;
  for (const path of [out, saveSolution]) checkOutput(path, [source, solution, against]);
  try {
    const shown =
      solution === undefined
        ? await storedRuns(flags)
        : await showFile(source, solution, {
            ...PRINTERS,
            against,
            problem: flags.problem,
            problemParams: flags.problemParam,
          });
    if (shown) emitPage(viewerPage(shown), out, `${shown.instance.name}-solution`);
  } catch (error) {
    if (!(error instanceof InvalidSolution)) throw error;
    console.error(`thieflab: the solution is invalid: ${error.message}`);
    process.exitCode = EXIT.failed;
  }
}

/** The solution file is written first, since that needs no instance. Null where no page is wanted with it. */
async function storedRuns({
  source,
  instance,
  out,
  saveSolution,
  ...choice
}: ViewFlags): Promise<Shown | null> {
  const { path } = warned(locateDatabase(source));
  const chosen = chooseRuns(path, instance === undefined ? choice : { ...choice, instances: [instance] });
  const { run } = chosen;
  for (const file of [out, saveSolution]) checkOutput(file, instanceFiles(run.instance, source));
  const origin = `Best run: ${runOrigin(run)}`;
  if (saveSolution !== undefined) {
    if (run.problem.hasFront) {
      checkOutput(pointsPathOf(saveSolution), [source]);
      writeFront(
        saveSolution,
        run.solutions.map((solution, k) => ({ ...solution, ...run.points[k] })),
      );
    } else emit(formatSolution(run.solutions[0], run.problem), saveSolution);
    console.error(printable(`${origin}, objective ${run.objective}. Wrote ${resolve(saveSolution)}`));
    if (out === undefined) return null;
  }
  if (!run.problem.hasTour)
    throw new InputError(
      `A solution of ${run.problem.words.title} has no tour to show. --save-solution FILE writes its items.`,
    );
  const shown = await showRuns(chosen, source, console.error);
  return shown.against ? shown : { ...shown, origin };
}
