import type { Parameters, Params } from '../../algorithms/parameters.js';
import type { Template } from '../plugins/placeholders.js';
import type { WatchedFile } from '../plugins/watched-files.js';

/** What a worker needs to start an algorithm. */
export type Solver = BuiltInSolver | ModuleSolver | CommandSolver;

interface BuiltInSolver {
  readonly kind: 'built-in';
  readonly name: string;
}

export interface ModuleSolver {
  readonly kind: 'module';
  readonly path: string;
  readonly files: readonly WatchedFile[];
  /** The setting's parameters, with an absolute path for each one that names a file. */
  readonly params: Params;
}

export interface CommandSolver {
  readonly kind: 'command';
  /** The program and its arguments, with the parameters filled in. */
  readonly argv: readonly Template[];
  readonly files: readonly WatchedFile[];
  /** Files and folders beside the config that an argument names by a bare word, which may mean something else. */
  readonly links: readonly string[];
}

export interface Size {
  readonly cities: number;
  readonly items: number;
}

/** What the plan needs to know of an algorithm, built in or not. */
export interface Declared {
  readonly name: string;
  readonly kind: Solver['kind'];
  /** What stands for its code in a run's key. */
  readonly identity: unknown;
  /** Null where it declares none, and so takes any. */
  readonly parameters: Parameters | null;
  readonly laterParameters?: readonly string[];
  readonly needsTour: boolean;
  readonly deterministic: boolean;
  readonly stopsEarly: boolean;
  /** It is a command that writes to `{trace}`. */
  readonly ownTrace: boolean;
  readonly evaluationUnit: string | null;
  readonly unseeded?: boolean;
  /** What runs it with these values, and the hashes of the files and folders that `identity` does not cover. */
  bind(params: Params): { readonly solver: Solver; readonly contents: readonly string[] };
  /** For each size, why it cannot take such an instance, or null. */
  refusals(sizes: readonly Size[]): Promise<(string | null)[]>;
}
