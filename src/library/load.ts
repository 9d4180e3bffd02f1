import { type FrontOptions, poseInstance } from '../experiment/instances/front-scale.js';
import { openInstance } from '../experiment/instances/open.js';
import { problemFrom } from '../experiment/problems/load.js';
import { type ProblemChoice, resolveProblem } from '../experiment/problems/resolve.js';
import { NamedPaths } from '../experiment/user-code/input-files.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { Problem } from '../problem/problem.js';
import { checkProblem, problemNamed } from '../problem/problems.js';
import { ignore, type Listeners } from './options.js';

export interface ProblemOptions extends Listeners {
  /** A built-in problem's name, a module, or what `loadProblem` gave. By default the instance's own. */
  readonly problem?: ProblemChoice | Problem;
  /** @internal The parameters of a problem module, as a command line has them. */
  readonly problemParams?: Readonly<Record<string, string>>;
}

/** Loads a problem module into this thread, for `evaluate` and the other functions of the library. */
export async function loadProblem(
  choice: ProblemChoice | Problem,
  options: Omit<ProblemOptions, 'problem'> = {},
): Promise<Problem> {
  if (typeof choice === 'object' && 'evaluate' in choice) return choice;
  const paths = new NamedPaths('config', [], options.onWarning ?? ignore);
  return problemFrom(await resolveProblem(choice, paths, options.problemParams));
}

/** Reads an instance from a file, or rebuilds one of the suite from its name, whose cities it fetches if need be. */
export async function loadInstance(name: string, options: ProblemOptions = {}): Promise<Instance> {
  if (typeof name !== 'string') throw new InputError('an instance is loaded by its path or its name.');
  const problem = options.problem === undefined ? undefined : await loadProblem(options.problem, options);
  const { instance, warnings } = await openInstance(name, options.onMessage ?? ignore, problem);
  for (const warning of warnings) options.onWarning?.(warning);
  return instance;
}

/** @internal An instance, read if need be, as the chosen problem poses it. `implied` names the problem where none is chosen. */
export async function loadPosed(
  given: Instance | string,
  options: ProblemOptions & FrontOptions,
  implied: (instance: Instance) => string = ({ kind }) => kind,
): Promise<{ instance: Instance; problem: Problem }> {
  const hasParams = Object.keys(options.problemParams ?? {}).length > 0;
  const choice = options.problem ?? (hasParams ? 'ttp' : undefined);
  const chosen = choice === undefined ? undefined : await loadProblem(choice, options);
  const opened =
    typeof given === 'string' ? await loadInstance(given, { ...options, problem: chosen }) : given;
  if (!opened?.cities?.x) throw new InputError('this is no instance, as loadInstance gives one.');
  const problem = chosen ?? problemNamed(implied(opened));
  checkProblem(opened, problem, typeof given === 'string' ? given : opened.name);
  return { instance: poseInstance(opened, problem, options), problem };
}
