import { didYouMean } from '../problem/nearest-name.js';

export type ParameterValue = number | string | boolean | null;

export type Params = Readonly<Record<string, ParameterValue>>;

/** A parameter is declared once; validation, `--help` and the docs' table all come from this. */
export type Parameter = {
  readonly meaning: string;
  /**
   * It has no effect while one of these other parameters has one of the listed values, as in `{ alpha: [0] }`.
   * Settings that differ only in such an inactive parameter are one setting.
   */
  readonly idleWhen?: Readonly<Record<string, readonly ParameterValue[]>>;
} & (
  | {
      readonly type: 'number' | 'integer';
      /** Null where the value follows from the instance; `meaning` then says how. */
      readonly default: number | null;
      readonly min?: number;
      readonly max?: number;
      /** An exclusive lower limit. */
      readonly above?: number;
    }
  | { readonly type: 'choice'; readonly default: string; readonly choices: readonly string[] }
  | { readonly type: 'boolean'; readonly default: boolean }
  | { readonly type: 'text'; readonly default: string; readonly pattern?: RegExp }
);

export type Parameters = Readonly<Record<string, Parameter>>;

type ValueOf<P extends Parameter> = P extends { readonly choices: readonly (infer Choice)[] }
  ? Choice
  : P extends { readonly type: 'boolean' }
    ? boolean
    : P extends { readonly type: 'text' }
      ? string
      : P extends { readonly default: number }
        ? number
        : number | null;

/** The resolved values that belong to a declaration. */
export type ParamsOf<P extends Parameters> = { readonly [Name in keyof P]: ValueOf<P[Name]> };

export function defaultParams<P extends Parameters>(parameters: P): ParamsOf<P> {
  const entries = Object.entries(parameters).map(([name, parameter]) => [name, parameter.default]);
  return Object.fromEntries(entries) as ParamsOf<P>;
}

/** The values that a parameter takes, in words that follow "must be". */
export function allowedValues(parameter: Parameter): string {
  switch (parameter.type) {
    case 'boolean':
      return 'true or false';
    case 'choice':
      return `one of ${parameter.choices.join(', ')}`;
    case 'text':
      return parameter.pattern ? `text that matches ${parameter.pattern}` : 'text';
    default: {
      const { min, max, above } = parameter;
      const limits = [
        min !== undefined && `≥ ${min}`,
        above !== undefined && `> ${above}`,
        max !== undefined && `≤ ${max}`,
      ];
      const kind = parameter.type === 'integer' ? 'a whole number' : 'a number';
      return `${kind} ${limits.filter(Boolean).join(' and ')}`.trim();
    }
  }
}

/** Why an algorithm cannot take this value for this name, or null if it can. */
export function paramError(
  algorithm: { readonly name: string; readonly parameters: Parameters },
  name: string,
  value: ParameterValue,
): string | null {
  if (!Object.hasOwn(algorithm.parameters, name)) {
    return `${algorithm.name} has no parameter "${name}". ${didYouMean(name, Object.keys(algorithm.parameters))}`;
  }
  const parameter = algorithm.parameters[name];
  if (accepts(parameter, value)) return null;
  if (parameter.type === 'choice' && typeof value === 'string') {
    return `${name} cannot be "${value}". ${didYouMean(value, parameter.choices)}`;
  }
  return `${name} must be ${allowedValues(parameter)}, not ${JSON.stringify(value)}.`;
}

/**
 * The value of every parameter: its default, or the given value or text once that is checked. Where `parameters` is
 * null, any name is taken.
 */
export function checkedValues(
  { name, parameters }: { readonly name: string; readonly parameters: Parameters | null },
  values: Params,
  texts: Readonly<Record<string, string>>,
  refuse: (reason: string, parameter: string) => never,
): Params {
  const given = { ...values };
  for (const [key, text] of Object.entries(texts)) given[key] = paramFromText(parameters?.[key], text);
  for (const [key, value] of Object.entries(given)) {
    const error = parameters && paramError({ name, parameters }, key, value);
    if (error) refuse(error, key);
  }
  return { ...defaultParams(parameters ?? {}), ...given };
}

/** The value that text on a command line stands for. Text that is no such value stays text, to be refused. */
function paramFromText(parameter: Parameter | undefined, text: string): ParameterValue {
  if (parameter?.type === 'text' || parameter?.type === 'choice') return text;
  if (text === 'true' || text === 'false') return text === 'true';
  if (text === 'null') return null;
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** What is wrong with a parameter that a user's module declares, or null. */
export function declarationError(parameter: Parameter): string | null {
  const types = ['number', 'integer', 'choice', 'boolean', 'text'];
  if (!types.includes(parameter?.type)) return `it needs a "type", one of ${types.join(', ')}`;
  if (parameter.type === 'choice' && !Array.isArray(parameter.choices)) return 'it needs a list of "choices"';
  const { idleWhen = {} } = parameter;
  if (typeof idleWhen !== 'object' || idleWhen === null || !Object.values(idleWhen).every(Array.isArray))
    return 'its "idleWhen" must give a list of values for each parameter, as in { "alpha": [0] }';
  return accepts(parameter, parameter.default) ? null : `its "default" must be ${allowedValues(parameter)}`;
}

function accepts(parameter: Parameter, value: ParameterValue): boolean {
  switch (parameter.type) {
    case 'boolean':
      return typeof value === 'boolean';
    case 'choice':
      return parameter.choices.some((choice) => choice === value);
    case 'text':
      return typeof value === 'string' && (!parameter.pattern || value.search(parameter.pattern) >= 0);
    default: {
      if (typeof value !== 'number') return value === null && parameter.default === null;
      const { min = -Infinity, max = Infinity, above = -Infinity } = parameter;
      return (
        value >= min &&
        value <= max &&
        value > above &&
        (parameter.type === 'number' || Number.isSafeInteger(value))
      );
    }
  }
}
