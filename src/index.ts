// The library's public names. Each is a promise, so there are few. docs/library.md describes them.
export type { Config } from './experiment/config/config.js';
export type { ProblemModule } from './experiment/problems/problem-module.js';
export type { Plugin, PluginRun as Run } from './experiment/solvers/plugin.js';
export { readInstance } from './formats/instance-file.js';
export type { ExperimentResults, ReadOptions, ReportOptions } from './library/results.js';
export type { RunOptions, RunResult } from './library/run-experiment.js';
export type { SolveOptions, SolveResult } from './library/solve.js';
export type { TuneOptions, TuneResult } from './library/tune.js';
export { Distances } from './problem/distances.js';
export type { Instance } from './problem/instance.js';
export { evaluate } from './problem/objective.js';
export type { Solution } from './problem/solution.js';

export const loadInstance = lazy(() => import('./library/load.js'), 'loadInstance');
export const loadProblem = lazy(() => import('./library/load.js'), 'loadProblem');
export const solve = lazy(() => import('./library/solve.js'), 'solve');
export const runExperiment = lazy(() => import('./library/run-experiment.js'), 'runExperiment');
export const tune = lazy(() => import('./library/tune.js'), 'tune');
export const status = lazy(() => import('./library/status.js'), 'status');
export const readResults = lazy(() => import('./library/results.js'), 'readResults');
export const report = lazy(() => import('./library/results.js'), 'report');

/** Loads a function at its first call. A user's solver imports this file in every run, and needs none of these. */
function lazy<Module, Name extends keyof Module>(load: () => Promise<Module>, name: Name): Module[Name] {
  return (async (...args: unknown[]) =>
    ((await load())[name] as (...args: unknown[]) => unknown)(...args)) as Module[Name];
}
