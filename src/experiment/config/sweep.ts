import type { ParameterValue, Params } from '../../algorithms/parameters.js';
import { InputError } from '../../problem/input-error.js';
import type { Range } from './config.js';

type Axis = readonly ParameterValue[] | Range;

/** How many values an axis has, found without making them. */
export function axisLength(axis: Axis): number {
  if (!('from' in axis)) return new Set(axis).size;
  if (axis.to < axis.from) throw new InputError(`"to" (${axis.to}) is below "from" (${axis.from}).`);
  const nearest = Math.round((axis.to - axis.from) / axis.step);
  return valueAt(axis, nearest) <= axis.to ? nearest + 1 : nearest;
}

export function axisValues(axis: Axis): ParameterValue[] {
  const values = 'from' in axis ? Array.from({ length: axisLength(axis) }, (_, k) => valueAt(axis, k)) : axis;
  return [...new Set(values)];
}

/** Every choice of one value from each axis, with the last axis changing fastest. */
export function combinations(axes: readonly (readonly [string, readonly ParameterValue[]])[]): Params[] {
  return axes.reduce<Params[]>(
    (partial, [name, values]) =>
      partial.flatMap((params) => values.map((value) => ({ ...params, [name]: value }))),
    [{}],
  );
}

/** Rounded to the decimals that the user wrote, so that 0.1 + 2 × 0.1 is 0.3. */
function valueAt({ from, step }: Range, k: number): number {
  const places = Math.max(decimalPlaces(from), decimalPlaces(step));
  const value = from + k * step;
  return Number(places <= 100 ? value.toFixed(places) : value.toPrecision(15)) + 0;
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}
