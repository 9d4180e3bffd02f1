import { Ajv, type ErrorObject } from 'ajv';
import type { Parameters, ParameterValue, Params } from '../../algorithms/parameters.js';
import type { Recipe } from '../../formats/generation/generator.js';
import { didYouMean } from '../../problem/nearest-name.js';
import type { ProblemName } from '../../problem/problems.js';
import type { FrontOptions } from '../instances/front-scale.js';
import type { ConfigDocument, Place } from './document.js';
import { configSchema } from './schema.js';

export interface Config {
  readonly problem?: ProblemName;
  readonly instances: readonly (string | InstanceEntry)[];
  readonly testInstances?: readonly (string | InstanceEntry)[];
  readonly algorithms: readonly (string | AlgorithmEntry)[];
  readonly seeds?: number | readonly number[] | { readonly from: number; readonly to: number };
  readonly timeLimitSeconds?: number | readonly number[];
  readonly maxEvaluations?: number;
  readonly maxSolutions?: number;
}

export interface InstanceEntry extends FrontOptions {
  readonly path?: string;
  readonly generate?: Recipe;
  readonly name?: string;
  readonly tour?: string;
  readonly bestKnown?: number;
}

export interface AlgorithmEntry {
  readonly algorithm?: string;
  readonly module?: string;
  readonly command?: readonly string[];
  readonly revision?: string | number;
  readonly label?: string;
  readonly deterministic?: boolean;
  readonly params?: Params;
  readonly sweep?: Readonly<Record<string, Axis>>;
  readonly unwatched?: readonly string[];
  readonly sample?: number;
  /** For a solver that cannot declare its parameters itself. */
  readonly parameters?: Parameters;
}

/** What a sweep gives for one parameter. */
export type Axis = readonly ParameterValue[] | Range;

/** Continuous without `step` and `count`. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly step?: number;
  readonly count?: number;
  readonly scale?: 'linear' | 'log';
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'null',
};
const COMPARISONS: Readonly<Record<string, string>> = { '>=': 'at least', '<=': 'at most', '>': 'above' };

/** Checks the shape of a config. What its names and paths mean is checked as the plan is made. */
export function checkConfig(document: ConfigDocument): Config {
  const ajv = new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, validateSchema: false });
  const validate = ajv.compile<Config>(configSchema());
  if (validate(document.value)) return document.value;
  // A misspelt key also makes a required one go missing, and the misspelling is the one to show.
  const errors = validate.errors ?? [];
  const error = errors.find(({ keyword }) => keyword === 'additionalProperties') ?? errors[0];
  const place = placeOf(error.instancePath, document.value);
  const unknownKey = error.params.additionalProperty;
  return document.refuse(unknownKey === undefined ? place : [...place, unknownKey], explain(error));
}

function placeOf(pointer: string, root: unknown): Place {
  let value = root;
  return pointer
    .split('/')
    .slice(1)
    .map((escaped) => {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
      const step = Array.isArray(value) ? Number(key) : key;
      value = (value as Record<string, unknown>)[key];
      return step;
    });
}

function explain({ keyword, params, parentSchema, data, message }: ErrorObject): string {
  const given = typeof data === 'number' ? String(data) : JSON.stringify(data).replace(/(?<=^.{60}).+/, '…');
  switch (keyword) {
    case 'additionalProperties': {
      const keys = Object.keys(parentSchema?.properties).filter((key) => key !== '$schema');
      return `unknown key "${params.additionalProperty}". ${didYouMean(params.additionalProperty, keys)}`;
    }
    case 'required':
      return `the key "${params.missingProperty}" is missing.`;
    case 'type': {
      const types = [params.type].flat().map((type) => TYPE_NAMES[type]);
      return `must be ${types.join(', ').replace(/, (?!.*, )/, ' or ')}, not ${given}.`;
    }
    case 'enum':
      return `unknown value ${given}. ${didYouMean(String(given).replaceAll('"', ''), params.allowedValues)}`;
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
      return `must be ${COMPARISONS[params.comparison]} ${params.limit}${keyword === 'maximum' ? ', which is the limit' : ''}, not ${given}.`;
    case 'minItems':
    case 'minLength':
      return 'must not be empty.';
    case 'maxItems':
      return `has more than ${params.limit} values, which is the limit.`;
    default:
      return `${message}.`;
  }
}
