import { findAlgorithm } from '../algorithms/registry.js';
import { type PlannedSetting, type Results, UNDECLARED_UNIT } from '../store/results.js';

/** What the analysis must know of a solver, beside its results. */
export type Traits = Pick<PlannedSetting, 'needsTour' | 'deterministic' | 'evaluationUnit'>;

/** Those of the built-in algorithm of this name, or else those of a module that declares nothing. */
export function traitsByName(algorithm: string, problem: string): Traits {
  const builtIn = findAlgorithm(algorithm, problem);
  return {
    needsTour: builtIn?.needsTour ?? false,
    deterministic: builtIn?.deterministic ?? false,
    evaluationUnit: builtIn?.evaluation ?? UNDECLARED_UNIT,
  };
}

/** Fills in the evaluation units that a plan of format 1 or 2 lacks. */
export function withEvaluationUnits<R extends Results>(results: R): R {
  const settings = results.settings.map((setting) => {
    if (setting.evaluationUnit !== undefined) return setting;
    const named = traitsByName(setting.algorithm, results.problem.name);
    // A command that starts with the shell `sh` has the name of a built-in algorithm, but not its traits.
    const isBuiltIn = named.needsTour === setting.needsTour && named.deterministic === setting.deterministic;
    return { ...setting, evaluationUnit: isBuiltIn ? named.evaluationUnit : UNDECLARED_UNIT };
  });
  return { ...results, settings };
}
