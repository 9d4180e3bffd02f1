import type { Algorithm, Run } from '../../algorithms/algorithm.js';
import type { Params } from '../../algorithms/parameters.js';

/** The default export of a `module`: a built-in algorithm's interface, of which only `solve` is required. */
export interface Plugin<P = Params> extends Partial<Omit<Algorithm<P>, 'solve'>> {
  solve(run: Run<P>): PluginSolution | Promise<PluginSolution>;
}

/** Plain arrays will do, and the part that the problem lacks may be left out. */
interface PluginSolution {
  /** Every city once, starting at city 0. */
  readonly tour?: ArrayLike<number>;
  /** One flag for each item. */
  readonly picked?: ArrayLike<number | boolean>;
}
