import type { Shortfall } from './family.js';
import type { Pairwise, Tests } from './pairwise.js';
import type { Sample } from './samples.js';

/**
 * `undecided`: too few runs for the test against the best to be significant, whatever they show.
 * `untested`: it or the best is a reported value, or a race dropped it with a mean above the best survivor's.
 */
export type Standing = 'best' | 'not-worse' | 'worse' | 'undecided' | 'untested';

export interface Standings {
  /** The first setting with the best mean. */
  readonly best: number | null;
  /** Null for a setting without results. */
  readonly bySetting: readonly (Standing | null)[];
  readonly shortfall: Shortfall | null;
  /** Some test with ties rests on the normal approximation. */
  readonly approximated: boolean;
  /** The tests are corrected together with all other pairs of the instance, as the wins are. */
  readonly oneFamily: boolean;
}

/** Sets each sample of one instance against the one with the best mean. After a race, that is a survivor's. */
export function standingsOf(
  row: readonly (Sample | null)[],
  tests: Tests,
  survivors?: ReadonlySet<number>,
): Standings {
  const present = row.filter((sample) => sample !== null);
  if (present.length === 0)
    return {
      best: null,
      bySetting: row.map(() => null),
      shortfall: null,
      approximated: false,
      oneFamily: true,
    };
  const surviving = present.filter(({ setting }) => survivors?.has(setting));
  const eligible = new Set(surviving.length > 0 ? surviving : present);
  const best = [...eligible].reduce((a, b) =>
    b.meanScore > a.meanScore || (b.meanScore === a.meanScore && a.reported && !b.reported) ? b : a,
  );
  const challenges = tests.against(best.instance, best.setting);
  const bySetting = row.map((sample): Standing | null => {
    if (!sample) return null;
    if (sample.meanScore === best.meanScore && eligible.has(sample)) return 'best';
    const challenge = challenges.bySetting.get(sample.setting);
    if (!challenge || sample.meanScore > best.meanScore) return 'untested';
    if (challenge.outcome < 0) return 'worse';
    return challenge.undecided ? 'undecided' : 'not-worse';
  });
  return {
    best: best.setting,
    oneFamily: challenges.oneFamily,
    bySetting,
    shortfall: bySetting.includes('undecided') ? challenges.shortfall : null,
    approximated: [...challenges.bySetting.values()].some((challenge) => challenge.approximated),
  };
}

/** How many settings are marked as worse than the best and yet tie with it among all pairs, or the reverse. */
export function countDisagreements(standings: readonly Standings[], { pairs }: Pairwise): number {
  return pairs.filter(({ instance, a, b, outcome }) => {
    const { best, bySetting } = standings[instance];
    if (a !== best && b !== best) return false;
    const standing = bySetting[a === best ? b : a];
    const loses = (a === best ? outcome : -outcome) > 0;
    return standing !== 'best' && standing !== 'untested' && loses !== (standing === 'worse');
  }).length;
}
