export type ParameterValue = number | string | boolean | null;

export type Params = Readonly<Record<string, ParameterValue>>;

/** A parameter is declared once; validation, `--help` and the docs' table all come from this. */
export type Parameter = {
  readonly meaning: string;
  /**
   * It has no effect while one of these other parameters has one of the listed values, as in `{ alpha: [0] }`.
   * Settings that differ only in such an idle parameter are one setting.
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
