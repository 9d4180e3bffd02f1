import { scoreSign } from '../../problem/problem.js';
import { sameObjective } from '../../statistics/round-off.js';
import type { Results } from '../../store/results.js';
import { listed } from '../wording.js';
import type { Analysis } from './analysis.js';

interface Threshold {
  readonly value: number;
  /** Only a run that passes the value by more than this is surely better. */
  readonly resolution: number;
}

/**
 * Tells of runs that pass a reference value. A run beats the best-known value only if it passes all that the
 * report knows of: the config's, the published one, thieflab's record and the reported values.
 */
export function recordWarnings({ results, references, referenceKind }: Analysis): string[] {
  const sign = scoreSign(results.problem);
  const [scored, imported] = [bestRuns(results, false), bestRuns(results, true)];
  const reported = results.instances.map((): Threshold[] => []);
  for (const { instance, mean, best } of results.reported ?? []) {
    const value = best ?? mean;
    reported[instance].push({ value, resolution: Number.isInteger(value) ? 1 : 2 * roundingOf(value) });
  }
  const [records, claims, partial]: string[][] = [[], [], []];
  for (const [instance, { bestKnown, value, source }] of references.entries()) {
    const { name, bestKnown: configured } = results.instances[instance];
    const known = [
      bestKnown ?? [],
      configured === null ? [] : { value: configured, resolution: roundingOf(configured) },
    ].flat();
    if (known.length === 0) continue;
    const thresholds = [...known, ...reported[instance]];
    const top = thresholds.reduce((a, b) => (sign * b.value > sign * a.value ? b : a)).value;
    const passes = (run: number | null, { value, resolution }: Threshold): boolean =>
      run !== null && sign * (run - value) > resolution && !sameObjective(run, value);
    const entry = (run: number | null, against: number): string =>
      `${name} (${rounded(run as number)} against ${rounded(against)})`;
    const own = scored[instance];
    if (thresholds.every((threshold) => passes(own, threshold))) records.push(entry(own, top));
    else if (thresholds.every((threshold) => passes(imported[instance], threshold)))
      claims.push(entry(imported[instance], top));
    else if (source !== 'best-found' && value !== null && value !== top) {
      const resolution =
        source === 'config' ? roundingOf(value) : (references[instance].bestPublished?.resolution ?? 0);
      if (passes(own, { value, resolution })) partial.push(entry(own, top));
    }
  }
  const passed = referenceKind === 'published' ? 'the best published value' : 'the reference value';
  return [
    records.length > 0 && `A run beats the best-known value of ${listed(records)}.`,
    claims.length > 0 &&
      `An imported run lies beyond the best-known value of ${listed(claims)}. It was not scored here: check its solution with \`thieflab evaluate\`.`,
    partial.length > 0 && `A run passes ${passed}, but not the best value known, on ${listed(partial)}.`,
  ].filter((warning) => warning !== false);
}

/** By instance, of the runs that were scored here or else of the imported ones. */
function bestRuns({ instances, runs, machines, problem }: Results, imported: boolean): (number | null)[] {
  const sign = scoreSign(problem);
  const best = instances.map((): number | null => null);
  for (const { instance, machine, objective } of runs) {
    if (objective === null || (machines[machine].imported ?? false) !== imported) continue;
    if (sign * objective >= sign * (best[instance] ?? objective)) best[instance] = objective;
  }
  return best;
}

/** A value that someone typed is taken to be rounded to two decimals, or to six where it is small, as hypervolumes are. */
function roundingOf(value: number): number {
  return Math.abs(value) < 10 ? 5e-7 : 0.005;
}

function rounded(value: number): number {
  return Number(value.toFixed(Math.abs(value) < 10 ? 6 : 3));
}
