import { isMinimised, type Problem } from '../../problem/problems.js';
import type { Results } from '../../store/results.js';
import { BEST_KNOWN } from './best-known.js';

/** The value that an instance's gaps are measured from. */
export interface Reference {
  /** Null where none is known and no run is done. */
  readonly value: number | null;
  readonly source: 'config' | 'built-in' | 'best-found';
  /** Of any run under any budget. */
  readonly bestFound: number | null;
}

export function findReferences({ instances, runs, problem }: Results): Reference[] {
  const better = isMinimised(problem) ? Math.min : Math.max;
  const found = instances.map((): number | null => null);
  for (const { instance, objective } of runs) {
    if (objective !== null) found[instance] = better(found[instance] ?? objective, objective);
  }
  return instances.map(({ hash, bestKnown }, instance): Reference => {
    const bestFound = found[instance];
    if (bestKnown !== null) return { value: bestKnown, source: 'config', bestFound };
    const builtIn = problem === 'ttp' ? BEST_KNOWN.get(hash) : undefined;
    if (builtIn !== undefined) return { value: builtIn, source: 'built-in', bestFound };
    return { value: bestFound, source: 'best-found', bestFound };
  });
}

/** Positive where `value` is worse than the reference, whatever their signs. */
export function gapPercent(value: number, reference: number | null, problem: Problem): number | null {
  if (!reference) return null;
  return (100 * (isMinimised(problem) ? value - reference : reference - value)) / Math.abs(reference);
}
