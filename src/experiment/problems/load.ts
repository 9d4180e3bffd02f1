import type { Problem, ProblemInfo } from '../../problem/problem.js';
import { problemNamed } from '../../problem/problems.js';
import { exportedObject, importUserModule } from '../user-code/module-loader.js';
import type { ProblemModule } from './problem-module.js';

const loaded = new Map<string, Promise<Problem>>();

/** A problem with its rules. A user's module is loaded into this thread, once for each content and parameters. */
export async function problemFrom(info: ProblemInfo): Promise<Problem> {
  const { module } = info;
  if (!module) return problemNamed(info.name);
  const load = async (): Promise<Problem> => {
    (await import('../user-code/input-files.js')).refuseChanged(module.files);
    const { ownProblem } = await import('./problem-module.js');
    return ownProblem(await importProblem(module.path, module.hash), info);
  };
  if (!loaded.has(module.hash)) loaded.set(module.hash, load());
  return loaded.get(module.hash) as Promise<Problem>;
}

export async function importProblem(path: string, version?: string): Promise<ProblemModule> {
  return exportedObject<ProblemModule>(await importUserModule(path, version), 'score');
}
