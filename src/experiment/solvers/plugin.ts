import { basename, extname } from 'node:path';
import type { Algorithm, Outcome, Run } from '../../algorithms/algorithm.js';
import type { Budget } from '../../algorithms/budget.js';
import type { Params } from '../../algorithms/parameters.js';
import { declarationError } from '../../algorithms/parameters.js';
import type { Random } from '../../algorithms/random.js';
import { InputError } from '../../problem/input-error.js';
import type { Evaluation, ProblemInfo } from '../../problem/problem.js';
import { solvedAs } from '../../problem/problem.js';
import type { ProblemName } from '../../problem/problems.js';
import type { Solution } from '../../problem/solution.js';
import { UNDECLARED_UNIT } from '../../store/results.js';
import type { Attempt, Inputs, Listener } from '../attempts/attempt.js';
import { attempt } from '../attempts/attempt.js';
import type { Size, SolverTraits } from './job.js';

/** The default export of a `module`: a built-in algorithm's interface, of which only `solve` is required. */
export interface Plugin<P = Params>
  extends Partial<Omit<Algorithm<P>, 'solve' | 'laterParameters' | 'blackBox' | 'problem'>> {
  /** The name of the one problem that it solves. A solver of `ttp` may be run on a variant too. */
  readonly problem?: string;
  solve(run: PluginRun<P>): PluginResult | Promise<PluginResult>;
}

/** The part of a run that is promised to modules. The rest of `Budget` and `Random` is free to change. */
export interface PluginRun<P = Params> extends Pick<Run<P>, 'instance' | 'tour' | 'start' | 'params'> {
  /** Checks and scores a solution as the harness will, under a user's problem too. It spends no evaluation. */
  score(solution: Required<PluginSolution>): Evaluation;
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

/** What a plugin declares, as plain data that can leave its process. */
export interface Declaration extends Omit<Plugin, 'solve' | 'refuses'> {
  /** For each size that was asked about. Null where the plugin has no `refuses`. */
  readonly refusals: (string | null)[] | null;
}

export function declarationOf(plugin: Plugin, sizes: readonly Size[]): Declaration {
  const {
    name,
    problem,
    revision,
    evaluation,
    parameters,
    needsTour,
    takesStart,
    deterministic,
    stopsEarly,
  } = plugin;
  const refusals = plugin.refuses ? sizes.map((size) => plugin.refuses?.(size) ?? null) : null;
  return {
    name,
    problem,
    revision,
    evaluation,
    parameters,
    needsTour,
    takesStart,
    deterministic,
    stopsEarly,
    refusals,
  };
}

/** Checks what a plugin declares. `ask` gets its declaration, and `title` names it in messages. */
export async function pluginTraits(
  ask: (sizes: readonly Size[]) => Promise<Declaration>,
  title: string,
  problem: ProblemInfo,
): Promise<SolverTraits & Pick<Declaration, 'revision'>> {
  const declared = await ask([]);
  if (declared.problem !== undefined && ![problem.name, solvedAs(problem)].includes(declared.problem))
    throw new InputError(
      `${title} solves the problem ${declared.problem}, but the problem here is ${problem.name}.`,
    );
  for (const [name, parameter] of Object.entries(declared.parameters ?? {})) {
    const error = declarationError(parameter);
    if (error) throw new InputError(`${title} declares the parameter "${name}" wrongly: ${error}.`);
  }
  return {
    name: String(declared.name ?? basename(title, extname(title))),
    revision: declared.revision,
    parameters: declared.parameters ?? null,
    needsTour: Boolean(declared.needsTour),
    takesStart: Boolean(declared.takesStart),
    deterministic: Boolean(declared.deterministic),
    stopsEarly: Boolean(declared.stopsEarly),
    evaluationUnit: String(declared.evaluation ?? UNDECLARED_UNIT),
    refusals: async (sizes) => (declared.refusals && (await ask(sizes)).refusals) ?? [],
  };
}

/** Runs a plugin in this thread, and turns what it returns into typed arrays. */
export async function attemptPlugin(
  plugin: Plugin,
  params: Params,
  inputs: Inputs,
  listener: Listener,
): Promise<Attempt> {
  const result = await attempt(
    { problem: plugin.problem as ProblemName, solve: (run) => plugin.solve(run as PluginRun) as Outcome },
    params,
    inputs,
    listener,
  );
  const { front } = (result.outcome ?? {}) as { front?: unknown };
  if (front === undefined) return { ...result, outcome: typedSolution(result.outcome, 'solve returned') };
  if (!Array.isArray(front)) throw new Error('invalid solution: "front" is not an array');
  return { ...result, outcome: { front: front.map((each, k) => typedSolution(each, `front[${k}] is`)) } };
}

function typedSolution(given: unknown, what: string): Solution {
  if (typeof given !== 'object' || given === null) throw new Error(`${what} ${given}, not { tour, picked }`);
  const { tour, picked } = given as Solution;
  return { tour: exactly(Int32Array, tour, 'tour'), picked: exactly(Uint8Array, picked, 'picked') };
}

/** A typed array would turn 1.5 into 1 and 256 into 0 without a word. */
function exactly<T extends ArrayLike<number>>(
  Type: { from(values: ArrayLike<number>): T },
  values: ArrayLike<number | boolean> = [],
  name: string,
): T {
  if (typeof values?.length !== 'number') throw new Error(`invalid solution: "${name}" is not an array`);
  const converted = Type.from(values as ArrayLike<number>);
  for (let k = 0; k < values.length; k++) {
    if (converted[k] !== values[k] && typeof values[k] !== 'boolean') {
      throw new Error(`invalid solution: ${name}[${k}] is ${values[k]}`);
    }
  }
  return converted;
}
