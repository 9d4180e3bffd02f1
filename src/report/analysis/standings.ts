import { holm } from '../../statistics/holm.js';
import { compare, decidable, outcome, type Shortfall, shortfallOf } from './comparison.js';
import type { Sample } from './samples.js';

/** `undecided`: too few runs for the test against the best to be significant, whatever they show. */
export type Standing = 'best' | 'not-worse' | 'worse' | 'undecided';

export interface Standings {
  /** Null for a setting without results. */
  readonly bySetting: readonly (Standing | null)[];
  readonly shortfall: Shortfall | null;
}

/** Tests each sample of one instance against the one with the best mean, as one family under Holm. */
export function standingsOf(row: readonly (Sample | null)[], alpha: number): Standings {
  const present = row.filter((sample) => sample !== null);
  if (present.length === 0) return { bySetting: row.map(() => null), shortfall: null };
  const best = present.reduce((a, b) => (b.meanScore > a.meanScore ? b : a));
  const others = present.filter((sample) => sample !== best);
  const family = others.map((sample) => compare(sample, best));
  const adjusted = holm(family.map(({ p, pOneSample }) => pOneSample ?? p));
  const canDecide = decidable(family, adjusted, alpha);
  const verdicts = others.map((sample, k): Standing => {
    if (sample.meanScore === best.meanScore) return 'best';
    if (outcome(family[k], adjusted[k], alpha) < 0) return 'worse';
    return canDecide[k] ? 'not-worse' : 'undecided';
  });
  let next = 0;
  return {
    bySetting: row.map((sample) => (sample === null ? null : sample === best ? 'best' : verdicts[next++])),
    shortfall: shortfallOf(
      family.filter((_, k) => verdicts[k] === 'undecided'),
      family,
    ),
  };
}
