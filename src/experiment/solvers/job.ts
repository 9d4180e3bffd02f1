import type { Parameters, Params } from '../../algorithms/parameters.js';
import type { Instance } from '../../problem/instance.js';
import type { ProblemInfo } from '../../problem/problem.js';
import type { Solution } from '../../problem/solution.js';
import type { StoredInstance } from '../../store/plan.js';
import type { RunBudget } from '../../store/results.js';
import type { WatchedFile } from '../user-code/input-files.js';
import type { Template } from './command-arguments.js';

/** What a solver says of itself, whether it is built in, a module or a command. */
export interface SolverTraits {
  readonly name: string;
  /** Null where it declares none, and so takes any. */
  readonly parameters: Parameters | null;
  readonly laterParameters?: readonly string[];
  readonly needsTour: boolean;
  readonly takesStart: boolean;
  readonly deterministic: boolean;
  readonly stopsEarly: boolean;
  readonly evaluationUnit: string | null;
  /** It is a command that writes to `{trace}`. */
  readonly ownTrace?: boolean;
  /** It is a command that does not get `{seed}`. */
  readonly unseeded?: boolean;
  /** For each size, why it cannot take such an instance, or null. */
  refusals(sizes: readonly Size[]): Promise<(string | null)[]>;
}

export interface Size {
  readonly cities: number;
  readonly items: number;
}

/** A solver whose code has been found. */
export interface ResolvedSolver extends SolverTraits {
  /** What stands for its code in a run's key. */
  readonly identity: unknown;
  /** What runs it with these values, and the hashes of the files and folders that `identity` does not cover. */
  bind(params: Params): { readonly solver: Solver; readonly contents: readonly string[] };
}

/** A solver with the values of its parameters, as plain data from which a worker starts it. */
export type Solver = BuiltInSolver | ModuleSolver | CommandSolver;

export interface BuiltInSolver {
  readonly kind: 'built-in';
  readonly name: string;
  readonly params: Params;
}

export interface ModuleSolver {
  readonly kind: 'module';
  readonly path: string;
  readonly files: readonly WatchedFile[];
  /** With an absolute path for each one that names a file. */
  readonly params: Params;
}

export interface CommandSolver {
  readonly kind: 'command';
  /** The program and its arguments, with the parameters filled in. */
  readonly argv: readonly Template[];
  readonly files: readonly WatchedFile[];
  /** Files and folders beside the config that an argument names by a bare word, which may mean something else. */
  readonly links: readonly string[];
  readonly writesTrace: boolean;
  readonly writesMetrics: boolean;
  /** What each run gets a copy of. `to` is relative to its working directory, as the next two are. */
  readonly copies: readonly { readonly from: string; readonly to: string }[];
  readonly instanceFile: Template | null;
  /** A pattern, or null for the path of `{solution}`. */
  readonly solutionFile: Template | 'stdout' | null;
  /** The program is told a time limit that is this much shorter. */
  readonly marginSeconds: number;
  /** It is ended this long after the time limit. */
  readonly graceSeconds: number;
  readonly ignoreExitCode: boolean;
  readonly trimFront: boolean;
}

/** All that a worker is told about a run. Experiments and `solve` both do their runs as jobs. */
export interface Job {
  readonly problem: ProblemInfo;
  /** One of a plan, which the worker reads and keeps, or one that is in memory and posed already. */
  readonly instance: StoredInstance | Instance;
  readonly solver: Solver;
  readonly budget: RunBudget;
  readonly seed: number;
  /** The tour to pack, or null if the solver needs none. */
  readonly tour: Int32Array | null;
  readonly start?: Solution;
  /** Skips the warm-up, which makes timed runs comparable but takes over a second. */
  readonly cold?: boolean;
  /** Nothing ends the run for being late, and a module waits for a debugger on this port. */
  readonly debug?: { readonly port: number };
  /** An empty folder that a command gets in place of a scratch folder, and that stays. */
  readonly folder?: string;
}

export function sizeOf(instance: Job['instance']): Size {
  return 'source' in instance
    ? { cities: instance.cities, items: instance.items }
    : { cities: instance.cities.count, items: instance.items.count };
}

/** For how long after its time limit a solver is allowed to run. */
export function graceOf(solver: Solver | undefined): number {
  return solver?.kind === 'command' ? solver.graceSeconds : 0;
}
