import { basename, resolve } from 'node:path';
import { loadPlannedInstance } from '../../experiment/instance-source.js';
import { databaseOf } from '../../experiment/source.js';
import { readInstance } from '../../formats/instance-file.js';
import { InvalidSolution } from '../../formats/listed-solution.js';
import { formatSolution, readSolution } from '../../formats/solution-file.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import { checkProblem, definitionOf } from '../../problem/problems.js';
import { type Shown, viewerPage } from '../../report/viewer/viewer.js';
import { budgetText, printable } from '../../report/wording.js';
import type { StoredInstance } from '../../store/plan.js';
import { readBestSolution } from '../../store/solutions.js';
import { EXIT } from '../printing/exit.js';
import { checkOutput, emit, emitPage } from '../printing/output.js';

export function viewFile(
  instancePath: string,
  solutionPath: string,
  asked?: Shown['problem'],
  out?: string,
): void {
  checkOutput(out, [instancePath, solutionPath]);
  const instance = readInstance(instancePath);
  const problem = asked ?? instance.kind;
  checkProblem(instance, problem, instancePath);
  if (!definitionOf(problem).hasTour) throw new InputError('A knapsack solution has no tour to show.');
  try {
    const solution = readSolution(solutionPath, instance, problem);
    show({ instance, solution, problem, origin: basename(solutionPath) }, out);
  } catch (error) {
    if (!(error instanceof InvalidSolution)) throw error;
    console.error(`thieflab: the solution is invalid: ${error.message}`);
    process.exitCode = EXIT.failed;
  }
}

export function viewBest(source: string, instanceName?: string, out?: string, solutionOut?: string): void {
  if (/\.(ttp|tsp)(\.gz)?$/i.test(source)) {
    throw new InputError(`${source} is an instance: name a solution file after it.`);
  }
  if (out !== undefined && solutionOut !== undefined && resolve(out) === resolve(solutionOut)) {
    throw new InputError('--out and --save-solution name the same file.');
  }
  const { instance, setting, budget, seed, problem, objective, solution } = readBestSolution(
    databaseOf(source),
    instanceName,
  );
  const inputs = [source, ...('path' in instance.source ? [instance.source.path] : [])];
  for (const path of [out, solutionOut]) checkOutput(path, inputs);
  const origin = `Best run: ${setting.label}, seed ${seed}, ${budgetText(budget)}`;
  if (solutionOut !== undefined) {
    emit(formatSolution(solution), solutionOut);
    console.error(printable(`${origin}, objective ${objective}. Wrote ${resolve(solutionOut)}`));
    if (out === undefined) return;
  }
  if (!definitionOf(problem).hasTour) {
    throw new InputError('A knapsack solution has no tour to show. --save-solution FILE writes its items.');
  }
  show({ instance: recall(instance), solution, problem, origin }, out);
}

/** A database may have travelled without its instances. */
function recall(instance: StoredInstance): Instance {
  try {
    return loadPlannedInstance(instance);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message}\nIf you have the instance elsewhere, write the solution with --save-solution FILE, then use "thieflab view INSTANCE FILE".`,
    );
  }
}

function show(shown: Shown, out: string | undefined): void {
  emitPage(viewerPage(shown), out, `${shown.instance.name}-solution`);
}
