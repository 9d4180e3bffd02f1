import type { ParameterValue, Params } from '../../algorithms/parameters.js';
import { InputError } from '../../problem/input-error.js';
import { readable } from '../../space/space.js';
import type { Range, SweptValues } from './config.js';

export function isContinuous(axis: SweptValues): boolean {
  return 'from' in axis && axis.step === undefined && axis.count === undefined;
}

/** How many values an axis has at most, found without making them. Refuses a range that makes no sense. */
export function axisLength(axis: SweptValues): number {
  if (!('from' in axis)) return new Set(axis).size;
  const { from, to, step, count, scale } = axis;
  if (to < from) throw new InputError(`"to" (${to}) is below "from" (${from}).`);
  if (!Number.isFinite(to - from)) throw new InputError('this range is too wide to be divided.');
  if (step !== undefined && count !== undefined) throw new InputError('give "step" or "count", not both.');
  if (scale === 'log' && step !== undefined) throw new InputError('a log scale takes "count", not "step".');
  if (scale === 'log' && from <= 0) throw new InputError(`a log scale must start above 0, not at ${from}.`);
  if (step !== undefined) {
    const nearest = Math.round((to - from) / step);
    return steppedValue(from, step, nearest) <= to ? nearest + 1 : nearest;
  }
  if (from === to && count === undefined)
    throw new InputError(`"from" and "to" are both ${to}. Give one value in "params".`);
  return count ?? Infinity;
}

/** The values of an axis that is not continuous. With `integer`, those of a `count` are whole numbers. */
export function axisValues(axis: SweptValues, integer: boolean = false): ParameterValue[] {
  if (!('from' in axis)) return [...new Set(axis)];
  const { from, step } = axis;
  const length = axisLength(axis);
  const values = Array.from({ length }, (_, k) =>
    step === undefined ? countedValue(axis, integer, k, length) : steppedValue(from, step, k),
  );
  return [...new Set(values)];
}

/** How the values of a range fall short of what it says, or null. */
export function shortfall(axis: SweptValues, values: readonly ParameterValue[]): string | null {
  if (!('from' in axis)) return null;
  if (axis.count !== undefined && values.length < axis.count)
    return `this range has only ${values.length} different values, not ${axis.count}.`;
  return values.at(-1) === axis.to
    ? null
    : `the steps end at ${values.at(-1)}, so ${axis.to} is left out. Give "count" in place of "step" to have both ends.`;
}

/** Every choice of one value from each axis, with the last axis changing fastest. */
export function combinations(axes: readonly (readonly [string, readonly ParameterValue[]])[]): Params[] {
  return axes.reduce<Params[]>(
    (partial, [name, values]) =>
      partial.flatMap((params) => values.map((value) => ({ ...params, [name]: value }))),
    [{}],
  );
}

/** The ends are as written. A value between them is rounded, unless it has at most four digits as it is. */
function countedValue({ from, to, scale }: Range, integer: boolean, k: number, count: number): number {
  if (k === 0 || k === count - 1) return k === 0 ? from : to;
  const log = scale === 'log';
  const share = k / (count - 1);
  const exact = Number((log ? from * (to / from) ** share : from + share * (to - from)).toPrecision(13));
  if (!integer && Number(exact.toPrecision(4)) === exact) return exact;
  return readable({ from, to, log, integer }, exact, Math.max(200, 10 * count));
}

/** Rounded to the decimals that the user wrote, so that 0.1 + 2 × 0.1 is 0.3. */
function steppedValue(from: number, step: number, k: number): number {
  const places = Math.max(decimalPlaces(from), decimalPlaces(step));
  const value = from + k * step;
  return Number(places <= 100 ? value.toFixed(places) : value.toPrecision(15)) + 0;
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}
