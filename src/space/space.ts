export type Value = number | string | boolean | null;

/** One value for each of some parameters. */
export type Values = Readonly<Record<string, Value>>;

/** A parameter has no effect while one of these others has one of the listed values. */
export type InactiveWhen = Readonly<Record<string, readonly Value[]>>;

export interface NumericRange {
  readonly from: number;
  readonly to: number;
  readonly log: boolean;
  readonly integer: boolean;
}

/** The values that one parameter may take: any in an interval, or one of a list. */
export type Dimension = { readonly name: string; readonly idleWhen?: InactiveWhen } & (
  | NumericRange
  | { readonly values: readonly Value[] }
);

/** What a sample is drawn from and a search moves in. It is plain data, sorted by the parameters' names. */
export type Space = readonly Dimension[];

export function isInactive(idleWhen: InactiveWhen | undefined, values: Values): boolean {
  return Object.entries(idleWhen ?? {}).some(([other, idling]) => idling.includes(values[other]));
}

/** Whether its values have an order, so that neighbouring ones can be expected to behave alike. */
export function isOrdered(dimension: Dimension): boolean {
  return !('values' in dimension) || dimension.values.every((value) => typeof value === 'number');
}

/** The value at a position from 0 to 1. Each listed value gets an equal share of the positions. */
export function valueAt(dimension: Dimension, position: number): Value {
  if ('values' in dimension) {
    const { values } = dimension;
    return values[Math.max(0, Math.min(values.length - 1, Math.floor(position * values.length)))];
  }
  const [low, high] = scaledEnds(dimension);
  const scaled = low + position * (high - low);
  return readable(dimension, dimension.log ? Math.exp(scaled) : scaled);
}

/** The inverse of `valueAt`. A value outside the dimension gets the position of the nearest one inside. */
export function positionOf(dimension: Dimension, value: Value): number {
  if ('values' in dimension) {
    const { values } = dimension;
    const distances = values.map((other) =>
      typeof other === 'number' && typeof value === 'number'
        ? Math.abs(other - value)
        : other === value
          ? 0
          : Infinity,
    );
    const nearest = distances.reduce((best, distance, k) => (distance < distances[best] ? k : best), 0);
    return (nearest + 0.5) / values.length;
  }
  const [low, high] = scaledEnds(dimension);
  if (typeof value !== 'number' || low === high) return 0.5;
  const inside = Math.max(dimension.from, Math.min(dimension.to, value));
  return ((dimension.log ? Math.log(inside) : inside) - low) / (high - low);
}

export function valuesAt(space: Space, positions: ArrayLike<number>): Values {
  return Object.fromEntries(space.map((dimension, k) => [dimension.name, valueAt(dimension, positions[k])]));
}

export function positionsOf(space: Space, values: Values): number[] {
  return space.map((dimension) => positionOf(dimension, values[dimension.name]));
}

/** Where a model places a setting. An inactive parameter is put in the middle, so that its value changes nothing. */
export function coordinatesOf(space: Space, values: Values): number[] {
  return space.map((dimension) =>
    isInactive(dimension.idleWhen, values) ? 0.5 : positionOf(dimension, values[dimension.name]),
  );
}

/**
 * Rounds to three significant digits, or more where the interval is too narrow to have `steps` values then. A
 * linear interval gets the same decimals throughout, so that there is no 0.00123 beside 4.56.
 */
export function readable(
  { from, to, log, integer }: NumericRange,
  value: number,
  steps: number = 200,
): number {
  const spacing = log ? value * Math.min(0.01, Math.log(to / from) / steps) : (to - from) / steps;
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  const fine = Math.floor(Math.log10(spacing));
  const exponent = log && to >= 10 * from && steps <= 200 ? magnitude - 2 : fine;
  const rounded = integer ? Math.round(value) : Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
  return Math.max(from, Math.min(to, Number.isFinite(rounded) ? rounded : value)) + 0;
}

/** Whole numbers reach half a step beyond each end, so that the ends are drawn as often as their neighbours. */
function scaledEnds({ from, to, log, integer }: NumericRange): [number, number] {
  const [low, high] = integer ? [from - 0.5, to + 0.5] : [from, to];
  return log ? [Math.log(low), Math.log(high)] : [low, high];
}
