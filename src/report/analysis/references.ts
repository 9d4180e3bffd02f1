import { isMinimised, type ProblemInfo, scoreSign } from '../../problem/problem.js';
import { sameObjective } from '../../statistics/round-off.js';
import type { Results } from '../../store/results.js';
import { NO_VALUES, type SuiteValues, suiteValuesOf } from '../../suite/reference-values.js';
import type { ReferenceKind } from './options.js';

/** The value that an instance's gaps are measured from, and the other values that a result is set against. */
export interface Reference extends SuiteValues {
  /** Null where none is known and there is no result. */
  readonly value: number | null;
  readonly source: 'config' | 'built-in' | 'best-found';
  /** What a reader is told that the value is. A weak published value is never called best known. */
  readonly name: 'best-known value' | 'best published value' | 'weak published value' | 'best value found';
  /** Who reached a built-in value, and where it stands. */
  readonly citation: string | null;
  /** Of all runs and reported values of the instance, under any budget. */
  readonly bestFound: number | null;
  readonly worstFound: number | null;
}

export function findReferences(results: Results, kind: ReferenceKind = 'known'): Reference[] {
  const { instances, runs, reported = [], problem } = results;
  const [better, worse] = isMinimised(problem) ? [Math.min, Math.max] : [Math.max, Math.min];
  const best = instances.map((): number | null => null);
  const worst = best.slice();
  const note = (instance: number, value: number | null): void => {
    if (value === null) return;
    best[instance] = better(best[instance] ?? value, value);
    worst[instance] = worse(worst[instance] ?? value, value);
  };
  for (const run of runs) note(run.instance, run.objective);
  for (const summary of reported)
    for (const value of [summary.mean, summary.best]) note(summary.instance, value);

  return instances.map((instance, k): Reference => {
    const { bestPublished, bestKnown } = results.metric ? NO_VALUES : suiteValuesOf(problem, instance);
    const common = { bestPublished, bestKnown, bestFound: best[k], worstFound: worst[k] };
    const configured = kind === 'found' ? null : instance.bestKnown;
    const builtIn = { known: configured === null ? bestKnown : null, published: bestPublished, found: null }[
      kind
    ];
    if (builtIn) {
      const name = builtIn.weak
        ? 'weak published value'
        : kind === 'known'
          ? 'best-known value'
          : 'best published value';
      return { value: builtIn.value, source: 'built-in', name, citation: builtIn.source, ...common };
    }
    return configured === null
      ? { value: best[k], source: 'best-found', name: 'best value found', citation: null, ...common }
      : { value: configured, source: 'config', name: 'best-known value', citation: null, ...common };
  });
}

/** One name for the references of several instances. */
export function referenceName(references: readonly Reference[]): string {
  const names = new Set(references.map(({ name }) => name));
  return names.size === 1 ? references[0].name : 'reference value';
}

/** Positive where `value` is worse than the reference, whatever their signs. */
export function gapPercent(value: number, reference: number | null, problem: ProblemInfo): number | null {
  if (reference === null || sameObjective(reference, 0)) return null;
  if (sameObjective(value, reference)) return 0;
  return (100 * scoreSign(problem) * (reference - value)) / Math.abs(reference);
}

/** The relative deviation index: where a value lies from the instance's worst result (0) to its best (100). */
export function deviationIndex(value: number, { bestFound, worstFound }: Reference): number {
  if (bestFound === null || worstFound === null || sameObjective(value, bestFound)) return 100;
  return sameObjective(value, worstFound) ? 0 : (100 * (value - worstFound)) / (bestFound - worstFound);
}
