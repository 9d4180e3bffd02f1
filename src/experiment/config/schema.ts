import { Ajv, type ErrorObject } from 'ajv';
import { didYouMean } from '../../problem/nearest-name.js';

/** A JSON Schema that carries the type of its values, so that a shape is declared once for both. */
export interface Schema<T = unknown> {
  readonly [keyword: string]: unknown;
  /** Exists in types only. */
  readonly accepts?: T;
}

export type TypeOf<S> = S extends Schema<infer T> ? T : never;

/** The way to a value, such as `['algorithms', 1, 'params']`. */
export type Place = readonly (string | number)[];

type Properties = Readonly<Record<string, Schema>>;

type ObjectOf<P extends Properties, Required extends keyof P> = {
  readonly [Key in Required]: TypeOf<P[Key]>;
} & { readonly [Key in Exclude<keyof P, Required>]?: TypeOf<P[Key]> };

interface Bounds {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
}

export const anyText: Schema<string> = { type: 'string' };
export const text: Schema<string> = { type: 'string', minLength: 1 };
export const boolean: Schema<boolean> = { type: 'boolean' };
export const positive: Schema<number> = { type: 'number', exclusiveMinimum: 0 };

export function number(bounds: Bounds = {}): Schema<number> {
  return { type: 'number', ...bounds };
}

export function whole(minimum = 0, maximum = Number.MAX_SAFE_INTEGER): Schema<number> {
  return { type: 'integer', minimum, maximum };
}

export function oneOf<const T extends string>(values: readonly T[]): Schema<T> {
  return { enum: values };
}

export function list<T>(items: Schema<T>, maxItems?: number): Schema<readonly T[]> {
  return { type: 'array', items, minItems: 1, maxItems };
}

/** An object with any keys. */
export function record<T>(values: Schema<T>): Schema<Readonly<Record<string, T>>> {
  return { type: 'object', additionalProperties: values };
}

export function object<P extends Properties, const Required extends keyof P = never>(
  properties: P,
  required: readonly Required[] = [],
): Schema<ObjectOf<P, Required>> {
  return { type: 'object', properties, required, additionalProperties: false };
}

/**
 * A union of branches of different types. Each keyword binds values of its own type only, so the merged schema
 * reports one error, and not one for each branch.
 */
export function either<Branches extends Schema[]>(...branches: Branches): Schema<TypeOf<Branches[number]>> {
  return Object.assign({}, ...branches, { type: branches.map(({ type }) => type) });
}

export function described<T>(description: string, schema: Schema<T>): Schema<T> {
  return { description, ...schema };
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

let ajv: Ajv | undefined;

/** Returns the value if it has the schema's shape, and else calls `refuse` with the place and the cause. */
export function validated<T>(
  schema: Schema<T>,
  value: unknown,
  refuse: (place: Place, message: string) => never,
): T {
  ajv ??= new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, validateSchema: false });
  const validate = ajv.compile<T>(schema);
  if (validate(value)) return value;
  // A misspelt key also makes a required one go missing, and the misspelling is the one to show.
  const errors = validate.errors ?? [];
  const error = errors.find(({ keyword }) => keyword === 'additionalProperties') ?? errors[0];
  const place = placeOf(error.instancePath, value);
  const unknownKey = error.params.additionalProperty;
  return refuse(unknownKey === undefined ? place : [...place, unknownKey], explain(error));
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
  const written = typeof data === 'object' || typeof data === 'string' ? JSON.stringify(data) : String(data);
  const given = written.replace(/(?<=^.{60}).+/s, '…');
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
