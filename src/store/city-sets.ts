import { identify } from '../suite/identity.js';
import type { PlannedInstance } from './results.js';

/**
 * The city set of each instance, numbered from 0 in order of appearance. Instances on the same cities are no
 * independent evidence about other instances. One whose cities are not known is a set of its own.
 */
export function citySetsOf(instances: readonly PlannedInstance[]): number[] {
  const numbers = new Map<string | number, number>();
  return instances.map((instance, index) => {
    const key = identify(instance)?.citySet.citiesHash ?? instance.citiesHash ?? index;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  });
}
