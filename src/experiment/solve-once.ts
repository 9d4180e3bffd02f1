import { type AnyAlgorithm, solutionsOf } from '../algorithms/algorithm.js';
import {
  defaultParams,
  type ParameterValue,
  type Params,
  paramError,
  paramFromText,
} from '../algorithms/parameters.js';
import { algorithms, findAlgorithm, requireAlgorithm } from '../algorithms/registry.js';
import { buildTour } from '../algorithms/tour/builder.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { type Assessment, assess } from '../problem/objective.js';
import { checkProblem, missingPart, type ProblemName, problemNamed } from '../problem/problems.js';
import type { OnFetch } from '../suite/cache.js';
import { type FrontOptions, poseInstance } from './instances/front-scale.js';
import { openInstance, openTour } from './instances/open.js';
import { type Attempt, attempt } from './pool/attempt.js';

const DEFAULT_SECONDS = 10;

interface Request extends FrontOptions {
  readonly instance: string;
  readonly algorithm?: string;
  readonly problem?: ProblemName;
  readonly timeLimit?: number;
  readonly maxEvaluations?: number;
  readonly seed?: number;
  /** As `name=value`. */
  readonly param?: readonly string[];
  readonly tour?: string;
}

interface Observer {
  warn(message: string): void;
  readonly onFetch: OnFetch;
}

export interface Solved extends Attempt {
  readonly instance: Instance;
  readonly algorithm: AnyAlgorithm;
  readonly seed: number;
  readonly assessment: Assessment;
}

/** One run in this thread. With the same seed and evaluations, it gives what a run of an experiment gives. */
export async function solveOnce(request: Request, { warn, onFetch }: Observer): Promise<Solved> {
  const { seed = 1, maxEvaluations } = request;
  const { instance: opened, warnings } = await openInstance(request.instance, onFetch);
  for (const warning of warnings) warn(warning);
  const algorithm = chooseAlgorithm(request, opened);
  const instance = poseInstance(opened, problemNamed(algorithm.problem), request);
  const params = resolveParams(algorithm, request.param ?? []);
  const refusal = algorithm.refuses?.({ cities: instance.cities.count, items: instance.items.count });
  if (refusal) throw new InputError(`${algorithm.name} cannot take ${instance.name}: ${refusal}`);
  if (request.tour && !algorithm.needsTour) {
    throw new InputError(
      `--tour is for packing algorithms, and ${algorithm.name} is not one. Choose one with --algorithm, or leave --tour out.`,
    );
  }
  const tour = request.tour
    ? await openTour(request.tour, instance, onFetch)
    : algorithm.needsTour
      ? buildTour(instance.cities, seed)
      : new Int32Array(0);
  const timeLimitSeconds = request.timeLimit ?? (maxEvaluations === undefined ? DEFAULT_SECONDS : null);
  const result = await attempt(algorithm, {
    instance,
    tour,
    params,
    seed,
    limits: { timeLimitSeconds, maxEvaluations },
  });
  return {
    ...result,
    instance,
    algorithm,
    seed,
    assessment: assess(instance, solutionsOf(result.outcome), problemNamed(algorithm.problem)),
  };
}

/** Without `problem`, the file tells it, or else an algorithm that solves one problem only. */
function chooseAlgorithm(
  { algorithm: name, problem: asked, instance: path }: Request,
  instance: Instance,
): AnyAlgorithm {
  const { kind } = instance;
  const implied =
    name && !findAlgorithm(name, kind)
      ? algorithms.find((other) => other.name === name && !missingPart(instance, problemNamed(other.problem)))
      : undefined;
  const problem = problemNamed(asked ?? implied?.problem ?? kind);
  checkProblem(instance, problem, path);
  return requireAlgorithm(name ?? problem.defaultAlgorithm, problem);
}

function resolveParams(algorithm: AnyAlgorithm, pairs: readonly string[]): Params {
  const given: Record<string, ParameterValue> = {};
  for (const pair of pairs) {
    const [, name, text] = pair.match(/^([^=]+)=(.*)$/s) ?? [];
    if (!name) throw new InputError(`--param must be name=value, not "${pair}".`);
    if (Object.hasOwn(given, name)) throw new InputError(`--param ${name} is given twice; give it once.`);
    const value = paramFromText(algorithm.parameters[name], text);
    const fault = paramError(algorithm, name, value);
    if (fault) throw new InputError(`--param ${pair}: ${fault}`);
    given[name] = value;
  }
  return { ...defaultParams(algorithm.parameters), ...given };
}
