/** What a report concludes under one budget, as codes and numbers. `answer.ts` puts it into words. */
import { type Interval, tInterval } from '../../statistics/intervals.js';
import { runsPlanned } from '../../store/results.js';
import type { Analysis, BudgetAnalysis } from './analysis.js';
import type { Unfairness } from './fairness.js';
import { type Contrast, compareSamples } from './overall-tests.js';

export type Reason =
  | 'winner'
  | 'not-shown'
  | 'equal-means'
  | 'too-few-observations'
  | Unfairness
  | 'missing-results'
  | 'reported-ahead'
  | 'past-nadir'
  | 'one-algorithm'
  | 'only-reported'
  | 'no-results';

export interface Verdict {
  readonly reason: Reason;
  /** The setting with the best mean gap. It is the winner where the reason says so. */
  readonly leader: number | null;
  /** The leader against each other contender, the runner-up first. */
  readonly leads: readonly Contrast[];
  /** The lead that the reason is about: one that is not shown, or else that over the runner-up. */
  readonly decisive: Contrast | null;
  /** Over the runner-up. */
  readonly margin: Margin | null;
  /** The settings that the leader is shown to beat. */
  readonly beats: readonly number[];
  /** The leader is the winner, and its lead over every rival is shown across city sets. */
  readonly generalises: boolean;
  /** The leader against the column of reported values that it fares worst against. */
  readonly reported: Contrast | null;
  /** Settings that are not ranked because their runs failed. */
  readonly failing: readonly number[];
  /** Settings that lack results on half of the instances or more for another cause. */
  readonly incomplete: readonly number[];
  /** Some planned runs have not run yet. */
  readonly unfinished: boolean;
}

/** A lead in the mean gap, in percent of the reference value. */
export interface Margin {
  readonly percent: number;
  /** At the level 1 − α. Null where no spread is known. */
  readonly interval: Interval | null;
  readonly over: 'seeds' | 'city-sets';
}

export function verdictOf(analysis: Analysis, atBudget: BudgetAnalysis): Verdict {
  const { leader, overall } = atBudget.ranking;
  const leads = [...overall.ofLeader().values()];
  const facts = {
    leader,
    leads,
    reported: strongestReported(analysis, atBudget),
    ...gapsInResults(analysis, atBudget),
  };
  const { reason, decisive = leads.at(0) ?? null } = reasonOf(analysis, atBudget, facts);
  return {
    ...facts,
    reason,
    decisive,
    margin: leads.length > 0 ? marginOf(leads[0], analysis.alpha, leads) : null,
    beats: leads.filter((lead) => lead.outcome === 'better').map((lead) => lead.rival),
    generalises: reason === 'winner' && leads.every((lead) => overall.generalises(lead)),
  };
}

/**
 * Null where no shared instance has a gap, or the two were measured in different ways. The closest of several `leads`
 * looks closer than it is, so the interval's upper end is corrected for all that it cannot be told from.
 */
export function marginOf(lead: Contrast, alpha: number, leads: readonly Contrast[] = []): Margin | null {
  const withGaps = lead.shared.filter(([own]) => own.gapPercent !== null);
  if (
    withGaps.length === 0 ||
    lead.unfairness === 'different-units' ||
    lead.unfairness === 'different-scales'
  )
    return null;
  const { difference: percent, error, errorOver: over } = compareSamples(withGaps);
  if (!error) return { percent, interval: null, over };
  const { low, high } = tInterval(percent, error, alpha);
  const close = leads.filter(
    (other) => other !== lead && (other.means?.difference ?? Infinity) < percent + high - low,
  );
  return {
    percent,
    interval: { low, high: tInterval(percent, error, alpha / (1 + close.length)).high },
    over,
  };
}

/** On how many instances the first setting has the better mean, and on how many the worse. */
export function recordOf({ shared }: Contrast): { ahead: number; behind: number } {
  return {
    ahead: shared.filter(([own, rival]) => own.meanScore > rival.meanScore).length,
    behind: shared.filter(([own, rival]) => own.meanScore < rival.meanScore).length,
  };
}

/** The instances on which every front has a hypervolume of 0, since no point of it lies within the nadir. */
export function instancesPastNadir({ results }: Analysis, { samples, instances }: BudgetAnalysis): number[] {
  if (!results.problem.hasFront) return [];
  return instances.filter(
    (k) => samples[k].some(Boolean) && samples[k].every((sample) => !sample || sample.max === 0),
  );
}

function reasonOf(
  analysis: Analysis,
  atBudget: BudgetAnalysis,
  { leader, leads, reported, incomplete }: Pick<Verdict, 'leader' | 'leads' | 'reported' | 'incomplete'>,
): { reason: Reason; decisive?: Contrast } {
  if (leader === null) return { reason: 'no-results' };
  const withResults = atBudget.samples.filter((row) => row.some(Boolean)).length;
  if (instancesPastNadir(analysis, atBudget).length === withResults) return { reason: 'past-nadir' };
  if (analysis.results.settings[leader].origin === 'reported') return { reason: 'only-reported' };
  const unfair = leads.find((lead) => lead.unfairness !== null);
  if (unfair?.unfairness) return { reason: unfair.unfairness, decisive: unfair };
  if (incomplete.length > 0) return { reason: 'missing-results' };
  if (leads.length === 0) return { reason: 'one-algorithm' };
  const decisive = leads.find((lead) => !lead.passesAlone);
  if (!decisive) return { reason: reported && !isAhead(reported) ? 'reported-ahead' : 'winner' };
  const { ahead, behind } = recordOf(decisive);
  if (ahead + behind === 0) return { reason: 'equal-means', decisive };
  const { shared, means, outcome } = decisive;
  const powerless = shared.length === 1 ? outcome === 'untested' : (means?.minP ?? 1) >= analysis.alpha;
  return { reason: powerless ? 'too-few-observations' : 'not-shown', decisive };
}

function isAhead(lead: Contrast): boolean {
  const { ahead, behind } = recordOf(lead);
  return !lead.unfairness && (lead.means?.difference ?? 0) > 0 && ahead > behind;
}

function strongestReported({ results }: Analysis, { settings, ranking }: BudgetAnalysis): Contrast | null {
  const { leader, overall } = ranking;
  const isReported = (setting: number): boolean => results.settings[setting].origin === 'reported';
  if (leader === null || isReported(leader)) return null;
  const leads = settings
    .filter(isReported)
    .map((rival) => overall.contrast(leader, rival))
    .filter((lead) => lead.shared.length > 0)
    .sort((a, b) => (a.means?.difference ?? 0) - (b.means?.difference ?? 0));
  return leads.find((lead) => !isAhead(lead)) ?? leads.at(0) ?? null;
}

function gapsInResults(
  { results }: Analysis,
  atBudget: BudgetAnalysis,
): Pick<Verdict, 'failing' | 'incomplete' | 'unfinished'> {
  const { samples, conditions, ranking, index: budget } = atBudget;
  const settings = atBudget.settings.filter((setting) => results.settings[setting].origin !== 'reported');
  const instances = atBudget.instances.filter((k) => settings.some((setting) => samples[k][setting]));
  const lacking = (setting: number): number => instances.filter((k) => !samples[k][setting]).length;
  const hasFailed = (setting: number): boolean => conditions[setting].failed >= Math.max(1, lacking(setting));
  const planned = (setting: number): number =>
    atBudget.instances.reduce(
      (sum, instance) => sum + runsPlanned(results, { instance, setting, budget }),
      0,
    );
  const unranked = new Set(ranking.unranked);
  return {
    failing: ranking.unranked.filter(hasFailed),
    incomplete: settings.filter(
      (setting) => (unranked.has(setting) || 2 * lacking(setting) >= instances.length) && !hasFailed(setting),
    ),
    unfinished:
      !atBudget.tuning && settings.some((setting) => conditions[setting].finished < planned(setting)),
  };
}
