import { runsPlanned } from '../../../store/results.js';
import { type Analysis, type Round, settingsByRank } from '../analysis.js';
import type { Shortfall } from '../family.js';
import { rankSettings } from '../ranking.js';
import { type Lead, leadOver } from './lead.js';

/** A leader whose share of failed runs is this far above a rival's may owe its lead to the runs it lacks. */
const TOLERATED_FAILURES = 0.1;

/** The facts of a verdict: the setting that looks best under one budget, and how it fares against each other. */
export interface Contest {
  /** A setting with runs, unless there are only reported values. */
  readonly leader: number;
  /** Against the other settings of its kind, the closest first. */
  readonly leads: readonly Lead[];
  /** Against the reported columns, where the leader has runs; the closest first. */
  readonly reportedLeads: readonly Lead[];
  /** Settings without any result: those whose runs failed, and those that have not run yet. */
  readonly failing: readonly number[];
  readonly waiting: readonly number[];
  /** The contenders that have results on only some of the instances, those with the fewest first. */
  readonly partial: readonly Coverage[];
  /** Some planned runs have not run yet. */
  readonly unfinished: boolean;
  readonly leaderRuns: RunCount;
  readonly leaderFailsMore: boolean;
  /** Of the families of tests that had too few runs. */
  readonly shortfalls: readonly (Shortfall | null)[];
}

export interface Coverage {
  readonly setting: number;
  readonly instances: number;
  /** It lacks half of the instances or more, and not through failures: too little is known of it. */
  readonly sparse: boolean;
}

export interface RunCount {
  finished: number;
  failed: number;
}

/** Null where nothing has a result. */
export function contestOf(analysis: Analysis, round: Round): Contest | null {
  const { results } = analysis;
  const { samples, instances, settings } = round;
  const hasResults = (setting: number): boolean => instances.some((instance) => samples[instance][setting]);
  const isReported = (setting: number): boolean => results.settings[setting].origin === 'reported';
  const present = settings.filter(hasResults);
  if (present.length === 0) return null;
  const contenders = present.every(isReported) ? present : present.filter((setting) => !isReported(setting));
  const leader = leaderOf(analysis, round, contenders);
  const challenges = samples.map((_, instance) => round.tests.against(instance, leader));
  const leadsOver = (rivals: readonly number[]): Lead[] =>
    rivals
      .filter((rival) => rival !== leader)
      .map((rival) => leadOver(analysis, round, leader, rival, challenges))
      .sort((a, b) => (a.percent ?? Number.MAX_VALUE) - (b.percent ?? Number.MAX_VALUE));

  const counts = results.settings.map((): RunCount => ({ finished: 0, failed: 0 }));
  for (const { budget, setting, status } of results.runs) {
    if (budget !== round.index) continue;
    counts[setting].finished++;
    if (status !== 'done') counts[setting].failed++;
  }
  const failedShare = (setting: number): number =>
    counts[setting].failed / Math.max(1, counts[setting].finished);
  const planned = (setting: number): number =>
    instances.reduce(
      (sum, instance) => sum + runsPlanned(results, { instance, setting, budget: round.index }),
      0,
    );
  const absent = settings.filter((setting) => !hasResults(setting));
  const contested = instances.filter((instance) => contenders.some((setting) => samples[instance][setting]));
  const coverageOf = (setting: number): Coverage => {
    const covered = contested.filter((instance) => samples[instance][setting]).length;
    const explained = setting !== leader && counts[setting].failed >= contested.length - covered;
    return { setting, instances: covered, sparse: 2 * covered <= contested.length && !explained };
  };
  return {
    leader,
    leads: leadsOver(contenders),
    reportedLeads: isReported(leader) ? [] : leadsOver(present.filter(isReported)),
    failing: absent.filter((setting) => counts[setting].failed > 0),
    waiting: absent.filter((setting) => counts[setting].failed === 0),
    partial: contenders
      .map(coverageOf)
      .filter((coverage) => coverage.instances < contested.length)
      .sort((a, b) => a.instances - b.instances),
    unfinished:
      round.tuning === null && settings.some((setting) => counts[setting].finished < planned(setting)),
    leaderRuns: counts[leader],
    leaderFailsMore: contenders.some(
      (rival) => failedShare(leader) - failedShare(rival) > TOLERATED_FAILURES,
    ),
    shortfalls: challenges.map(({ shortfall }) => shortfall),
  };
}

/**
 * The best mean rank. Where some instances lack results, the ranks may rest on few of them, so a setting that is
 * ahead of the leader on most of the instances that the two share takes its place.
 */
function leaderOf(analysis: Analysis, round: Round, contenders: readonly number[]): number {
  const { samples, instances } = round;
  const ranking =
    contenders.length === round.settings.length
      ? round.ranking
      : rankSettings(samples, contenders, analysis.alpha, { instances, race: round.ranking.race });
  const order = settingsByRank(analysis, { ...round, ranking, settings: contenders });
  if (ranking.leftOut.length === 0 || ranking.race) return order[0];
  const balance = (challenger: number, leader: number): number =>
    samples.reduce(
      (sum, { [challenger]: a, [leader]: b }) => sum + (a && b ? Math.sign(a.meanScore - b.meanScore) : 0),
      0,
    );
  return order.reduce((leader, challenger) => (balance(challenger, leader) > 0 ? challenger : leader));
}
