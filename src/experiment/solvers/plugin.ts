import { basename, extname } from 'node:path';
import { inspect } from 'node:util';
import type { Algorithm, Outcome, Run } from '../../algorithms/algorithm.js';
import type { Budget } from '../../algorithms/budget.js';
import type { CallOptions, CallResult } from '../../algorithms/call.js';
import type { Params } from '../../algorithms/parameters.js';
import { declarationError } from '../../algorithms/parameters.js';
import type { Random } from '../../algorithms/random.js';
import { InputError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import type { Evaluation, ProblemInfo } from '../../problem/problem.js';
import { solvedAs } from '../../problem/problem.js';
import type { ProblemName } from '../../problem/problems.js';
import type { Solution } from '../../problem/solution.js';
import { UNDECLARED_UNIT } from '../../store/results.js';
import type { RunEnding } from '../../store/store.js';
import type { Attempt, Inputs, Listener } from '../attempts/attempt.js';
import { attempt } from '../attempts/attempt.js';
import { checkedMetrics } from '../attempts/metrics.js';
import { failure, refusedText } from '../attempts/record.js';
import type { Size, SolverTraits } from './job.js';

/** The default export of a `module`: a built-in algorithm's interface, of which only `solve` is required. */
export interface Plugin<P = Params>
  extends Partial<Omit<Algorithm<P>, 'solve' | 'laterParameters' | 'blackBox' | 'problem'>> {
  /** The name of the one problem that it solves. A solver of `ttp` may be run on a variant too. */
  readonly problem?: string;
  /** The built-in algorithms that it calls. Their revisions are part of its runs' identity. */
  readonly uses?: readonly string[];
  solve(run: PluginRun<P>): PluginResult | Promise<PluginResult>;
}

/** The part of a run that is promised to modules. The rest of `Budget` and `Random` is free to change. */
export interface PluginRun<P = Params> extends Pick<Run<P>, 'instance' | 'tour' | 'start' | 'params'> {
  /** Checks and scores a solution as the harness will, under a user's problem too. It spends no evaluation. */
  score(solution: Required<PluginSolution>): Evaluation;
  readonly seed: number;
  /** Runs a built-in algorithm that `uses` lists, on this run's budget and random stream. */
  call(name: string, options?: CallOptions): Promise<CallResult>;
  readonly random: Pick<Random, 'float' | 'below' | 'permutation'>;
  readonly budget: Pick<
    Budget,
    'spend' | 'exhausted' | 'improved' | 'progress' | 'evaluations' | 'secondsLeft'
  >;
}

/** For the bi-objective problem, a front of solutions. */
type PluginResult = (PluginSolution | { readonly front: readonly PluginSolution[] }) & {
  /** Numbers of its own, such as a count of restarts, which are stored with the run. */
  readonly metrics?: Readonly<Record<string, number>>;
};

const RESULT_KEYS = ['tour', 'picked', 'front', 'metrics'];
/** A built-in algorithm's result has these too, and may be passed on. The harness trusts neither. */
const IGNORED_KEYS = ['objective', 'bound'];
const MAX_WARNED_KEYS = 5;

/** Plain arrays will do, and the part that the problem lacks may be left out. */
interface PluginSolution {
  /** Every city once, starting at city 0. */
  readonly tour?: ArrayLike<number>;
  /** One flag for each item. */
  readonly picked?: ArrayLike<number | boolean>;
}

/** @internal What a plugin declares, as plain data that can leave its process. */
export interface Declaration extends Omit<Plugin, 'solve' | 'refuses'> {
  /** For each size that was asked about. Null where the plugin has no `refuses`. */
  readonly refusals: (string | null)[] | null;
}

const DECLARED_KEYS = [
  'name',
  'problem',
  'revision',
  'evaluation',
  'parameters',
  'uses',
  'needsTour',
  'takesStart',
  'deterministic',
  'stopsEarly',
] as const;

/** @internal */
export function declarationOf(plugin: Plugin, sizes: readonly Size[]): Declaration {
  const refusals = plugin.refuses ? sizes.map((size) => plugin.refuses?.(size) ?? null) : null;
  return { ...Object.fromEntries(DECLARED_KEYS.map((key) => [key, plugin[key]])), refusals };
}

/** @internal Checks what a plugin declares. `ask` gets its declaration, and `title` names it in messages. */
export async function pluginTraits(
  ask: (sizes: readonly Size[]) => Promise<Declaration>,
  title: string,
  problem: ProblemInfo,
): Promise<SolverTraits & Pick<Declaration, 'revision'> & { readonly called: readonly unknown[] }> {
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
    called: await calledRevisions(declared.uses, title, problem),
    parameters: declared.parameters ?? null,
    needsTour: Boolean(declared.needsTour),
    takesStart: Boolean(declared.takesStart),
    deterministic: Boolean(declared.deterministic),
    stopsEarly: Boolean(declared.stopsEarly),
    evaluationUnit: String(declared.evaluation ?? UNDECLARED_UNIT),
    refusals: async (sizes) => (declared.refusals && (await ask(sizes)).refusals) ?? [],
  };
}

/** Each algorithm that a plugin uses, with its revision, in the order of the names. */
async function calledRevisions(uses: unknown, title: string, problem: ProblemInfo): Promise<unknown[]> {
  if (uses === undefined) return [];
  if (!Array.isArray(uses) || uses.some((name) => typeof name !== 'string'))
    throw new InputError(
      `${title} declares "uses" wrongly: it must be a list of names, such as ['chained-lk'].`,
    );
  const { calledAlgorithm } = await import('../../algorithms/call.js');
  try {
    return [...new Set(uses)].sort().map((name) => [name, calledAlgorithm(name, problem).revision]);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${title} declares "uses" wrongly. ${error.message}`)
      : error;
  }
}

/** @internal Runs a plugin in this thread, and turns what it returns into typed arrays. A result of another shape is a failure. */
export async function attemptPlugin(
  plugin: Plugin,
  params: Params,
  inputs: Inputs,
  listener: Listener,
): Promise<Attempt | RunEnding> {
  const { uses = [] } = plugin;
  // The built-in algorithms are loaded before the clock starts, and only for a plugin that needs them.
  const builtIns = uses.length > 0 ? await import('../../algorithms/call.js') : null;
  const solve = (run: Run): Outcome => {
    const call: PluginRun['call'] = async (name, options) => {
      if (builtIns && uses.includes(name))
        return builtIns.callAlgorithm({ ...run, problem: inputs.problem }, name, options);
      throw new Error(
        `run.call('${name}'): a solver must list what it calls, so that its runs are repeated when that changes. ` +
          `Declare uses: [${[...uses, name].map((each) => `'${each}'`).join(', ')}].`,
      );
    };
    return plugin.solve({ ...run, seed: inputs.seed, call } as PluginRun) as Outcome;
  };
  const result = await attempt({ problem: plugin.problem as ProblemName, solve }, params, inputs, listener);
  const remarks = remarksOn(result.outcome);
  try {
    return { ...result, outcome: typedOutcome(result.outcome), remarks };
  } catch (error) {
    const record = failure('failed', (error as Error).message, result.elapsedSeconds, result.evaluations);
    return { ...record, ...remarks, refused: refusedText(inspect(result.outcome, WHOLE_ARRAYS)) };
  }
}

const WHOLE_ARRAYS = { maxArrayLength: null, depth: 3, breakLength: Infinity, compact: true };

function remarksOn(returned: unknown): Attempt['remarks'] {
  if (typeof returned !== 'object' || returned === null || 'length' in returned) return {};
  const { metrics, warnings = [] } = checkedMetrics((returned as PluginResult).metrics);
  const unknown = Object.keys(returned).filter((key) => ![...RESULT_KEYS, ...IGNORED_KEYS].includes(key));
  const aboutKey = (key: string): string =>
    `solve returned the key "${key}", which is ignored. ` +
    (typeof Reflect.get(returned, key) === 'number'
      ? `To store a number with the run, return it in "metrics", as in metrics: { ${key}: 3 }.`
      : didYouMean(key, RESULT_KEYS));
  return { metrics, warnings: [...unknown.slice(0, MAX_WARNED_KEYS).map(aboutKey), ...warnings] };
}

function typedOutcome(returned: unknown): Attempt['outcome'] {
  const { front } = (returned ?? {}) as { front?: unknown };
  if (front === undefined) return typedSolution(returned, 'solve returned');
  if (!Array.isArray(front)) throw new Error('invalid solution: "front" is not an array');
  return { front: front.map((each, k) => typedSolution(each, `front[${k}] is`)) };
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
