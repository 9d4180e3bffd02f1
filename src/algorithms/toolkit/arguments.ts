import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import { loadOf, overCapacity, packingError, tourError } from '../../problem/solution.js';

/** A solution as a user's code may give it: in plain or typed arrays, without the part that it has no use for. */
export interface SolutionLike {
  readonly tour?: ArrayLike<number>;
  readonly picked?: ArrayLike<number | boolean>;
}

const COUNTING = 'This message counts from 1, and arrays count from 0.';

/** A wrong argument, for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Promise) return 'a promise (is an "await" missing?)';
  if (typeof value !== 'object' || value === null) return String(value);
  return 'length' in value ? 'an array' : 'an object';
}

/** Whether a value is an object with named parts, and not an array or a promise of one. */
export function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !('length' in value) && !(value instanceof Promise);
}

/** In each of these checks, `where` names the function that the user called. */
export function requireInstance(where: string, instance: Instance): void {
  if (!instance?.cities || !instance.items)
    throw new InputError(`${where}: the first argument must be an instance, such as run.instance.`);
}

export function requireIndex(where: string, name: string, value: number, min: number, max: number): void {
  if (!(Number.isInteger(value) && value >= min && value <= max))
    throw new InputError(
      `${where}: ${name} must be a whole number from ${min} to ${max}, not ${shown(value)}.`,
    );
}

export function requireArray<T>(where: string, name: string, value: ArrayLike<T> | undefined): ArrayLike<T> {
  if (typeof value === 'object' && typeof value?.length === 'number') return value;
  throw new InputError(`${where}: ${name} must be an array, not ${shown(value)}.`);
}

export function copyTour(
  where: string,
  instance: Instance,
  tour: ArrayLike<number> | undefined,
  skipsCities = false,
): Int32Array {
  // The check comes first, since the copy would turn 1.5 or NaN into a city.
  const cities = tour instanceof Int32Array ? tour : Array.from(requireArray(where, 'the tour', tour));
  const error = tourError(cities as Int32Array, instance.cities.count, skipsCities);
  if (error) throw new InputError(`${where}: ${error}. ${COUNTING}`);
  return Int32Array.from(cities);
}

/** One flag per item, whether or not they fit. Without `picked`, the empty packing. */
export function copyFlags(where: string, instance: Instance, picked: SolutionLike['picked']): Uint8Array {
  if (picked === undefined) return new Uint8Array(instance.items.count);
  const flags = requireArray(where, 'picked', picked) as Uint8Array;
  const error = packingError(flags, instance.items.count);
  if (error) throw new InputError(`${where}: ${error}. ${COUNTING}`);
  return new Uint8Array(flags);
}

/** As `copyFlags`, for items that must fit. */
export function copyPacking(where: string, instance: Instance, picked: SolutionLike['picked']): Uint8Array {
  const flags = copyFlags(where, instance, picked);
  const error = overCapacity(instance, loadOf(instance, flags).weight);
  if (error) throw new InputError(`${where}: ${error}.`);
  return flags;
}
