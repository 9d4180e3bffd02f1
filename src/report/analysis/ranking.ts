import { mean, sum } from 'simple-statistics';
import { criticalDifference, friedman } from '../../statistics/friedman.js';
import { type Interval, tInterval } from '../../statistics/intervals.js';
import { effectiveCount, errorOfOverallMean, type TestOutcome } from '../../statistics/mean-comparison.js';
import type { InstanceTests } from './instance-tests.js';
import { OverallTests } from './overall-tests.js';
import { hasRuns, type Sample, type Samples } from './samples.js';

export interface RankedSetting {
  readonly setting: number;
  /** After a race, its place in that race. */
  readonly meanRank: number;
  /** Over the ranked instances that have a gap. */
  readonly meanGapPercent: number | null;
  /** How that would vary with other seeds, at the level 1 − α. Null where the seeds show no spread. */
  readonly meanGapInterval: Interval | null;
  readonly meanRdi: number;
  /** NaN where unknown, as for reported values. */
  readonly meanSeconds: number;
  /** On how many instances no other setting has a better mean. */
  readonly timesBest: number;
  /** Its done runs, on the instances that are left out too. */
  readonly runs: number;
}

/** Some settings on some instances: all of a budget, a block, or a sweep. */
export interface Ranking {
  /** The instances on which every ranked setting has results. No other counts. */
  readonly instances: readonly number[];
  readonly leftOut: readonly number[];
  /** The settings that have results on too few instances, or on none. */
  readonly unranked: readonly number[];
  /** By mean rank, the best first. */
  readonly places: readonly RankedSetting[];
  /** The ranked settings with runs, or else the reported ones: by mean gap, or in the order of the race. */
  readonly contenders: readonly number[];
  /** The first of the contenders. */
  readonly leader: number | null;
  readonly overall: OverallTests;
  /** Whether a is better than b on these instances. */
  outcome(a: number, b: number): TestOutcome;
  /** It needs two instances and two settings, and is not made after a race. */
  readonly test: FriedmanTest | null;
  /** The race that gave the order, if one did. */
  readonly race: Race | null;
}

/** Whether the mean ranks differ across city sets. */
export interface FriedmanTest {
  readonly statistic: number;
  readonly p: number;
  readonly criticalDifference: number;
  readonly citySets: number;
  /** The ranks differ, but the test of the settings' means does not bear that out, and `p` is that test's. */
  readonly overruled: boolean;
}

/** The outcome of `tune`, as indices of settings. */
export interface Race {
  /** The best first. */
  readonly survivors: readonly number[];
  /** The last to go first. */
  readonly dropped: readonly number[];
}

export interface RankingScope {
  /** All by default. */
  readonly instances?: readonly number[];
  readonly race?: Race | null;
}

/** A sweep is often the whole experiment, and then its ranks and tests are made once. */
const rankings = new WeakMap<Samples, Map<string, Ranking>>();

/** Ranks some settings across the instances by their means, or else in the order of the race that they ran. */
export function rankSettings(
  samples: Samples,
  settings: readonly number[],
  tests: InstanceTests,
  { instances = [...samples.keys()], race = null }: RankingScope = {},
): Ranking {
  const known = rankings.get(samples) ?? new Map<string, Ranking>();
  const key = JSON.stringify([settings, instances, race]);
  const ranking = known.get(key) ?? rank(samples, settings, tests, instances, race);
  rankings.set(samples, known.set(key, ranking));
  return ranking;
}

function rank(
  samples: Samples,
  settings: readonly number[],
  tests: InstanceTests,
  candidates: readonly number[],
  race: Race | null,
): Ranking {
  const { ranked, instances } = completePart(samples, settings, candidates, race !== null);
  const rows = instances.map((instance) => ranked.map((setting) => samples[instance][setting] as Sample));
  const byRank = placesOf(rows, tests.alpha, (setting) =>
    sum(candidates.map((instance) => samples[instance][setting]?.runs.length ?? 0)),
  );
  const places = race ? inOrderOf(race, byRank) : byRank;
  const contenders = contendersOf(samples, instances, places, race !== null);
  const leader = contenders[0] ?? null;
  const overall = new OverallTests(samples, tests, candidates, contenders, leader);
  const [isRanked, counts] = [new Set(ranked), new Set(instances)];
  const testable = !race && instances.length > 1 && ranked.length > 1;
  let test: FriedmanTest | undefined;
  return {
    instances,
    leftOut: candidates.filter((instance) => !counts.has(instance)),
    unranked: settings.filter((setting) => !isRanked.has(setting)),
    places,
    contenders,
    leader,
    overall,
    outcome: (a, b) => overall.contrast(a, b).outcome,
    get test() {
      if (testable) test ??= friedmanTest(rows, overall, tests.alpha);
      return test ?? null;
    },
    race,
  };
}

/**
 * Ranks need a result of every setting on every instance. Settings are taken in, the most complete first, as long as
 * they share half of the instances that a typical one has. A race drops settings early on purpose, so there one will do.
 */
function completePart(
  samples: Samples,
  settings: readonly number[],
  candidates: readonly number[],
  raced: boolean,
): { ranked: number[]; instances: number[] } {
  const present = settings
    .map((setting) => ({
      setting,
      count: candidates.filter((instance) => samples[instance][setting]).length,
      withRuns: Number(candidates.some((instance) => hasRuns(samples[instance][setting]))),
    }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.withRuns - a.withRuns || b.count - a.count);
  if (present.length === 0) return { ranked: [], instances: [] };
  const typical = present[present.filter(({ withRuns }) => withRuns === present[0].withRuns).length >> 1];
  const minInstances = raced ? 1 : typical.count / 2;
  let instances = [...candidates];
  const taken = new Set<number>();
  for (const { setting } of present) {
    const shared = instances.filter((instance) => samples[instance][setting]);
    if (shared.length < minInstances) continue;
    instances = shared;
    taken.add(setting);
  }
  return { ranked: settings.filter((setting) => taken.has(setting)), instances };
}

function placesOf(
  rows: readonly Sample[][],
  alpha: number,
  runsOf: (setting: number) => number,
): RankedSetting[] {
  if (rows.length === 0) return [];
  const { meanRanks } = friedman(lossesOf(rows));
  const tops = rows.map((row) => row.reduce((top, sample) => Math.max(top, sample.meanScore), -Infinity));
  const places = rows[0].map(({ setting }, k): RankedSetting => {
    const column = rows.map((row) => row[k]);
    const withGaps = column.filter((sample) => sample.gapPercent !== null);
    const gap = withGaps.length > 0 ? mean(withGaps.map((sample) => sample.gapPercent as number)) : null;
    const error = errorOfOverallMean(withGaps.map(({ bySeed, scale }) => ({ scores: bySeed, scale })));
    return {
      setting,
      meanRank: meanRanks[k],
      meanGapPercent: gap,
      meanGapInterval: gap !== null && error?.variance ? tInterval(gap, error, alpha) : null,
      meanSeconds: mean(column.map((sample) => sample.meanSeconds)),
      timesBest: column.filter((sample, row) => sample.meanScore === tops[row]).length,
      meanRdi: mean(column.map((sample) => sample.rdi)),
      runs: runsOf(setting),
    };
  });
  return places.sort((a, b) => a.meanRank - b.meanRank || (a.meanGapPercent ?? 0) - (b.meanGapPercent ?? 0));
}

/** A mean of a few lucky runs must not lift a dropped setting above a survivor. Settings outside the race come last. */
function inOrderOf({ survivors, dropped }: Race, places: readonly RankedSetting[]): RankedSetting[] {
  const order = new Map([...survivors, ...dropped].map((setting, position) => [setting, position]));
  const positionOf = ({ setting }: RankedSetting): number => order.get(setting) ?? order.size;
  return places
    .toSorted((a, b) => positionOf(a) - positionOf(b))
    .map((place, k) => ({ ...place, meanRank: k + 1 }));
}

function contendersOf(
  samples: Samples,
  instances: readonly number[],
  places: readonly RankedSetting[],
  raced: boolean,
): number[] {
  const withRuns = places.filter((place) => place.runs > 0);
  const scored = (withRuns.length > 0 ? withRuns : places).map(({ setting }) => {
    const column = instances.map((instance) => samples[instance][setting] as Sample);
    return { setting, score: raced ? 0 : sum(column.map((sample) => sample.scale * sample.meanScore)) };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ setting }) => setting);
}

/**
 * The instances of a city set count as one. That leaves two ways to err: a lucky seed can move the ranks on all sets
 * at once, and for two settings the χ² approximation is too bold. There the leader's means must differ from
 * some rival's too.
 */
function friedmanTest(rows: readonly Sample[][], overall: OverallTests, alpha: number): FriedmanTest {
  const sizes = new Map<number, number>();
  for (const [{ citySet }] of rows) sizes.set(citySet, (sizes.get(citySet) ?? 0) + 1);
  const blocks = effectiveCount([...sizes.values()]);
  const { statistic, p } = friedman(lossesOf(rows), blocks);
  const leads = p < alpha ? [...overall.ofLeader().values()] : [];
  const checks = leads.flatMap(({ p, means }) =>
    p === null ? [] : ((rows[0].length === 2 ? p : means?.pSeeds) ?? []),
  );
  const pMeans = checks.reduce((least, check) => Math.min(least, check * overall.pairs), 1);
  const overruled = checks.length > 0 && pMeans >= alpha;
  return {
    statistic,
    p: overruled ? pMeans : p,
    criticalDifference: criticalDifference(rows[0].length, blocks, alpha),
    citySets: sizes.size,
    overruled,
  };
}

/** Rank 1 goes to the smallest value. */
function lossesOf(rows: readonly Sample[][]): number[][] {
  return rows.map((row) => row.map((sample) => -sample.meanScore));
}
