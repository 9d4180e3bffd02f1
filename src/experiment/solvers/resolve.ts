import { requireAlgorithm } from '../../algorithms/registry.js';
import { InputError, OptionError } from '../../problem/input-error.js';
import type { ProblemInfo } from '../../problem/problem.js';
import { type AlgorithmEntry, PROGRAM_KEYS } from '../config/config.js';
import type { NamedPaths } from '../user-code/input-files.js';
import { resolveBuiltIn } from './built-in.js';
import { resolveCommand } from './command-entry.js';
import type { ResolvedSolver } from './job.js';
import { resolveModule } from './module.js';

/** Finds the code that an entry of `algorithms` names. A module is loaded for that, in a process of its own. */
export async function resolveSolver(
  entry: AlgorithmEntry,
  problem: ProblemInfo,
  paths: NamedPaths,
): Promise<ResolvedSolver> {
  const { algorithm, module, command } = entry;
  if ([algorithm, module, command].filter(Boolean).length !== 1)
    throw new InputError('give exactly one of "algorithm", "module" and "command".');
  if (command) return resolveCommand(command, entry, problem, paths);
  if (entry.deterministic !== undefined)
    throw new OptionError('deterministic', 'this key is for commands. Any other solver declares it itself.');
  const misplaced = Object.keys(entry).find((key) => Object.hasOwn(PROGRAM_KEYS, key));
  if (misplaced) throw new OptionError(misplaced, 'this key is for commands.');
  try {
    return module
      ? await resolveModule(module, problem, paths)
      : resolveBuiltIn(requireAlgorithm(algorithm ?? '', problem));
  } catch (error) {
    const isAboutKey = error instanceof InputError && error.code === 'INVALID_INPUT';
    throw isAboutKey ? new OptionError(module ? 'module' : 'algorithm', error.message) : error;
  }
}
