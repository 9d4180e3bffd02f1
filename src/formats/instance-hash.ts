import { createHash } from 'node:crypto';
import type { Instance } from '../problem/instance.js';
import { problemNamed } from '../problem/problems.js';

/**
 * SHA-256, in hex, of all that decides an objective. The name and the way the file was saved are no
 * part of it. Stored runs are found by this value, so it must never change.
 */
export function instanceHash(instance: Instance): string {
  const { kind, cities, items } = instance;
  const hash = createHash('sha256');
  hash.update(
    JSON.stringify([
      kind,
      cities.metric,
      cities.count,
      items.count,
      ...problemNamed(kind).constants(instance),
    ]),
  );
  const geometry = cities.matrix ? [cities.matrix] : [cities.x, cities.y];
  for (const column of [...geometry, items.profit, items.weight, items.city]) hash.update(column);
  if (instance.extra)
    hash.update(JSON.stringify(Object.entries(instance.extra).sort(([a], [b]) => (a < b ? -1 : 1))));
  return hash.digest('hex');
}
