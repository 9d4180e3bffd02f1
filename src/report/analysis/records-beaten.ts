import { scoreSign } from '../../problem/problem.js';
import { groupBy } from '../../statistics/grouping.js';
import { sameObjective } from '../../statistics/round-off.js';
import type { Results } from '../../store/results.js';
import type { ReferenceValue } from '../../suite/reference-values.js';
import { listed } from '../wording.js';
import type { Reference } from './references.js';

/** A result that is better than a reference value by more than the rounding of both. */
export interface PassedValue {
  readonly instance: number;
  /** Only a run was scored here. */
  readonly by: 'run' | 'imported' | 'reported';
  /**
   * `best-known`: it passes every value at hand. `weak`: the best of those is a weak one, so that is no record.
   * `reference`: it passes the value that gaps are measured from, but not a better one.
   */
  readonly passes: 'best-known' | 'weak' | 'reference';
  readonly value: number;
  readonly against: ReferenceValue;
}

type Stated = Pick<ReferenceValue, 'value' | 'resolution'>;

/** The results on one instance. */
interface StatedValues {
  readonly run: Stated[];
  readonly imported: Stated[];
  readonly reported: ReferenceValue[];
}

interface Subject {
  readonly results: Results;
  readonly references: readonly Reference[];
}

const SUBJECTS = { run: 'A run', imported: 'An imported run', reported: 'A reported value' };

export function passedValues({ results, references }: Subject): PassedValue[] {
  const sign = scoreSign(results.problem);
  const bestOf = <T extends Stated>(values: readonly T[]): T =>
    values.reduce((best, other) => (sign * other.value > sign * best.value ? other : best));
  const exceeds = (result: Stated, { value, resolution }: Stated): boolean =>
    sign * (result.value - value) > Math.max(resolution, result.resolution) &&
    !sameObjective(result.value, value);
  const stated = statedValues(results);
  return references.flatMap((reference, instance) => {
    const { bestKnown: configured } = results.instances[instance];
    const fromConfig = configured === null ? null : typedValue(configured, 'given in the config');
    const known = [reference.bestKnown ?? [], fromConfig ?? []].flat();
    if (known.length === 0) return [];
    return (['run', 'imported', 'reported'] as const).flatMap((by): PassedValue[] => {
      if (stated[instance][by].length === 0) return [];
      const result = bestOf(stated[instance][by]);
      const common = { instance, by, value: result.value };
      // A run holds a record only if it also passes what papers report. The other two are doubted without that.
      const rivals = by === 'run' ? [...known, ...stated[instance].reported] : known;
      if (rivals.every((rival) => exceeds(result, rival))) {
        const best = bestOf(known);
        return [
          best.weak
            ? { ...common, passes: 'weak', against: best }
            : { ...common, passes: 'best-known', against: bestOf(rivals) },
        ];
      }
      const against = [reference.bestPublished, ...known].find((each) => each?.value === reference.value);
      return by === 'run' && against && exceeds(result, against)
        ? [{ ...common, passes: against.weak ? 'weak' : 'reference', against }]
        : [];
    });
  });
}

/** One note for each kind of result and of passed value. Each names the sources of the values. */
export function recordWarnings(subject: Subject): string[] {
  const groups = groupBy(passedValues(subject), ({ by, passes }) => `${by} ${passes}`);
  return [...groups.values()].map((group) => {
    const entries = group.map(
      ({ instance, value, against }) =>
        `${subject.results.instances[instance].name} (${comparisonText(value, against.value)})`,
    );
    const sources = [...new Set(group.map(({ against }) => against.source))];
    return `${claimText(group[0], listed(entries))} ${sources.length > 1 ? 'Sources' : 'Source'}: ${sources.join('; ')}.`;
  });
}

function claimText({ by, passes }: PassedValue, instances: string): string {
  const subject = SUBJECTS[by];
  if (passes === 'weak')
    return `${subject} passes a weak reference value on ${instances}. That is no record: simple solvers pass such values too.`;
  if (passes === 'reference')
    return `${subject} passes the reference value on ${instances}. That is no record: another value at hand is at least as good.`;
  if (by === 'run') return `${subject} beats the best-known value of ${instances}.`;
  const advice =
    by === 'imported' ? 'its solution with `thieflab evaluate`' : 'that it is a value of the same objective';
  return `${subject} lies beyond the best-known value of ${instances}. It was not scored here: check ${advice}.`;
}

/** By instance, the objectives of the runs and the best of what each paper reports. */
function statedValues({ instances, settings, runs, machines, reported = [] }: Results): StatedValues[] {
  const values = instances.map((): StatedValues => ({ run: [], imported: [], reported: [] }));
  for (const { instance, machine, objective } of runs) {
    const by = machines[machine].imported ? 'imported' : 'run';
    if (objective !== null) values[instance][by].push({ value: objective, resolution: 0 });
  }
  for (const { instance, setting, mean, best } of reported) {
    const value = typedValue(best ?? mean, `reported for ${settings[setting].label}`);
    // A paper may cut its digits off, and often prints whole numbers.
    values[instance].reported.push({
      ...value,
      resolution: Number.isInteger(value.value) ? 1 : 2 * value.resolution,
    });
  }
  return values;
}

/** A value that someone typed is taken to be rounded to two decimals, or to six where it is small, as hypervolumes are. */
function typedValue(value: number, source: string): ReferenceValue {
  return { value, source, resolution: Math.abs(value) < 10 ? 5e-7 : 0.005, weak: false };
}

/** The two values, with as many decimals as it takes for the two to differ. */
function comparisonText(value: number, against: number): string {
  let decimals = Math.abs(against) < 10 ? 6 : 3;
  while (decimals < 15 && value.toFixed(decimals) === against.toFixed(decimals)) decimals++;
  return `${Number(value.toFixed(decimals))} against ${Number(against.toFixed(decimals))}`;
}
