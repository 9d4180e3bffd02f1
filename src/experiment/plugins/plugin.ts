import type { Algorithm, Run } from '../../algorithms/algorithm.js';
import type { Budget } from '../../algorithms/budget.js';
import type { Params } from '../../algorithms/parameters.js';
import type { Random } from '../../algorithms/random.js';

/** The default export of a `module`: a built-in algorithm's interface, of which only `solve` is required. */
export interface Plugin<P = Params> extends Partial<Omit<Algorithm<P>, 'solve' | 'laterParameters'>> {
  solve(run: PluginRun<P>): PluginResult | Promise<PluginResult>;
}

/** The part of a run that is promised to modules. The rest of `Budget` and `Random` is free to change. */
export interface PluginRun<P = Params> extends Pick<Run<P>, 'instance' | 'tour' | 'params'> {
  readonly random: Pick<Random, 'float' | 'below' | 'permutation'>;
  readonly budget: Pick<
    Budget,
    'spend' | 'exhausted' | 'improved' | 'progress' | 'evaluations' | 'secondsLeft'
  >;
}

/** For the bi-objective problem, a front of solutions. */
type PluginResult = PluginSolution | { readonly front: readonly PluginSolution[] };

/** Plain arrays will do, and the part that the problem lacks may be left out. */
interface PluginSolution {
  /** Every city once, starting at city 0. */
  readonly tour?: ArrayLike<number>;
  /** One flag for each item. */
  readonly picked?: ArrayLike<number | boolean>;
}
