import type { ProblemInfo } from '../../problem/problem.js';
import type { RunSpec } from '../../store/run-spec.js';
import type { Solver } from '../plan/declared.js';

/** All that a worker is told about a run. */
export interface Job extends RunSpec {
  readonly problem: ProblemInfo;
  readonly solver: Solver;
  /** The tour to pack, or null if the setting needs none. */
  readonly tour: Int32Array | null;
}
