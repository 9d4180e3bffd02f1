/**
 * Compares two algorithms over several instances. Runs with one seed are not independent, since a seed gives the
 * same tour and random stream on every instance. Nor are instances on the same cities. So an observation is a
 * seed for a claim about these instances, and a city set for a claim about others.
 */
import { mean, sum } from 'simple-statistics';
import { errorOfSum, NO_ERROR, type StandardError, tInterval, tTest } from './intervals.js';
import { roundOffAt } from './round-off.js';
import { signedRank } from './wilcoxon.js';

export type TestOutcome = 'better' | 'worse' | 'not-different' | 'untested';

/** The results of one algorithm on one instance. Higher is better. */
export interface SeededScores {
  readonly seeds: readonly number[];
  /** In the order of the seeds. At least one. */
  readonly values: readonly number[];
  /** The algorithm is deterministic, so its value has no error. */
  readonly fixed?: boolean;
}

/** An instance on which both algorithms have results. */
export interface SharedInstance {
  readonly a: SeededScores;
  readonly b: SeededScores;
  /** Brings the instance's scores to the common scale, as 100 / |reference| does for gaps in percent. */
  readonly scale: number;
  readonly citySet: number;
}

export interface MeanComparison {
  /** The mean over the instances of a's mean less b's. */
  readonly difference: number;
  /** Its error over the seeds, or else over the city sets. Null where neither can give one. */
  readonly error: StandardError | null;
  readonly errorOver: 'seeds' | 'city-sets';
  /** Two-sided, for a difference on these instances. */
  readonly p: number;
  /** As `p`, but valid far below 0.05 too, where a correction for many tests needs it. */
  readonly pStrict: number;
  /** Of the t test on the seeds alone. Null where they cannot be tested. */
  readonly pSeeds: number | null;
  /** The smallest p that so many seeds and city sets can give. */
  readonly minP: number;
  /** The difference on each city set, as the mean over its instances. */
  readonly byCitySet: readonly number[];
  readonly seedError: StandardError | null;
  readonly citySetError: StandardError | null;
}

/** The results of one algorithm on one instance, with the factor that brings them to the common scale. */
interface ScaledScores {
  readonly scores: SeededScores;
  readonly scale: number;
}

/** How an algorithm's mean over the instances varies with the seed. */
interface SeedSpread {
  /** By seed, its part in the error of the mean. The squares sum to the variance. */
  readonly parts: ReadonlyMap<number, number>;
  /** The mean number of seeds on an instance. Infinite for a deterministic algorithm. */
  readonly seeds: number;
}

/** Two seeds agree by luck too often for their interval to be trusted alone. */
const MIN_SEEDS_ALONE = 3;
/** With more seeds than this, the t distribution holds far into its tails even for results with two values. */
const MAX_SEEDS_FOR_LUCK = 40;
/** Results that lie near two values, and not on them, give a t that is larger by up to this factor. */
const NEAR_TIES = 1.05;

/** Differences on the common scale are percentages, and equal within the round-off of those. */
const TOLERANCE = roundOffAt(100);

/**
 * Welch's t test on each seed's mean over the instances, or the paired test where a seed gives both algorithms the
 * same tours. Few seeds can agree by luck, as when a solver ends in one of two optima: n runs of A all hit one and
 * n of B the other with a chance of up to 2 / 4ⁿ. So p falls below that only as far as the city sets bear it out.
 * With one seed, or with two deterministic algorithms, that leaves the city sets alone to decide. Where each value is
 * the mean of several different `settings`, all of those would have to be lucky.
 */
export function compareMeans(
  instances: readonly SharedInstance[],
  paired: boolean = false,
  settings: number = 1,
): MeanComparison {
  const differences = instances.map(({ a, b, scale }) => withoutRoundOff(scale * (meanOf(a) - meanOf(b))));
  const difference = withoutRoundOff(mean(differences));
  const groups = new Map<number, number[]>();
  for (const [k, { citySet }] of instances.entries()) {
    if (!groups.get(citySet)?.push(differences[k])) groups.set(citySet, [differences[k]]);
  }
  const byCitySet = [...groups.values()].map((group) => mean(group));
  const citySetError = errorOverGroups([...groups.values()], difference);

  const [a, b] = [seedSpread(sideOf(instances, 'a')), seedSpread(sideOf(instances, 'b'))];
  const seeds = a && b ? Math.min(a.seeds, b.seeds) : Infinity;
  const seedError = a && b && seeds < Infinity ? errorOverSeeds(a, b, paired, instances.length > 1) : null;
  const luck = seedError ? 2 / 4 ** (seeds * settings) : 1;
  const pSeeds = seedError ? tTest(difference, seedError) : 0;
  const strictLuck = seedError
    ? Math.max(luck, twoValueTails(difference / Math.sqrt(seedError.variance), seeds * settings))
    : 1;
  const pCitySets = pSeeds < strictLuck ? signedRankP(byCitySet, Math.sign(difference), 0) : 1;
  const error = reliableError(seedError, citySetError, seeds >= MIN_SEEDS_ALONE || instances.length === 1);
  return {
    difference,
    error,
    errorOver: error === seedError ? 'seeds' : 'city-sets',
    p: Math.max(pSeeds, Math.min(luck, pCitySets)),
    pStrict: Math.max(pSeeds, Math.min(strictLuck, pCitySets)),
    pSeeds: seedError && pSeeds,
    minP: Math.min(luck, 2 / 2 ** groups.size),
    byCitySet,
    seedError,
    citySetError,
  };
}

/** The p-value after Bonferroni's correction, for `tests` comparisons that share the level. */
export function adjustedP({ p, pStrict }: MeanComparison, tests: number): number {
  return tests > 1 ? Math.min(1, tests * pStrict) : p;
}

/** The outcome for a. `tests` is the number of comparisons that share the level. */
export function outcomeOf(comparison: MeanComparison, alpha: number, tests: number = 1): TestOutcome {
  if (adjustedP(comparison, tests) < alpha) return comparison.difference > 0 ? 'better' : 'worse';
  return comparison.minP * tests < alpha ? 'not-different' : 'untested';
}

/**
 * Whether the difference holds on other city sets, by the signed-rank test on the sets' means. A lucky seed can
 * favour one algorithm on all sets at once, so the means must clear 0 by as much as the seeds widen their interval.
 */
export function holdsAcrossCitySets(comparison: MeanComparison, alpha: number): boolean {
  const { difference, p, byCitySet, seedError, citySetError } = comparison;
  if (p >= alpha || !citySetError) return false;
  const reach = (...errors: StandardError[]): number => tInterval(0, errorOfSum(errors), alpha).high;
  const allowance = Math.max(0, reach(citySetError, seedError ?? NO_ERROR) - reach(citySetError));
  return signedRankP(byCitySet, Math.sign(difference), allowance) < alpha;
}

/** The error of one algorithm's mean over the instances, from its seeds. Null where it has one, or is deterministic. */
export function errorOfOverallMean(instances: readonly ScaledScores[]): StandardError | null {
  const spread = seedSpread(instances);
  return spread && spread.seeds < Infinity ? errorOfParts(spread.parts.values(), spread.seeds) : null;
}

/** The fewest seeds, and the fewest city sets, with which a comparison can be significant. */
export function observationsNeeded(alpha: number): { seeds: number; citySets: number } {
  const bits = Math.log2(2 / alpha);
  return { seeds: Math.floor(bits / 2) + 1, citySets: Math.floor(bits) + 1 };
}

/** The number of independent observations that some instances are worth at least: Kish's effective sample size. */
export function effectiveCount(groupSizes: readonly number[]): number {
  return sum([...groupSizes]) ** 2 / sum(groupSizes.map((size) => size * size));
}

/**
 * The chance of a t this far from 0, for two equal solvers whose results take two values as a fair coin does. In the
 * far tails it is several times that of the t distribution.
 */
function twoValueTails(t: number, seeds: number): number {
  const n = Math.round(seeds);
  if (n > MAX_SEEDS_FOR_LUCK) return 0;
  const chances = [0.5 ** n];
  for (let heads = 1; heads <= n; heads++) chances.push((chances[heads - 1] * (n - heads + 1)) / heads);
  let tails = 0;
  for (let a = 1; a <= n; a++) {
    for (let b = 0; b < a; b++) {
      const own = (a - b) / Math.sqrt((a * (n - a) + b * (n - b)) / (n - 1));
      if (NEAR_TIES * own >= Math.abs(t)) tails += 2 * chances[a] * chances[b];
    }
  }
  return tails;
}

/** Where the seeds are not enough, the city sets must give an error too, and that with the wider interval counts. */
function reliableError(
  seeds: StandardError | null,
  citySets: StandardError | null,
  seedsAreEnough: boolean,
): StandardError | null {
  if (seeds?.variance && seedsAreEnough) return seeds;
  if (!citySets) return null;
  const reach = (error: StandardError): number => tInterval(0, error, 0.05).high;
  const wider = seeds && reach(seeds) > reach(citySets) ? seeds : citySets;
  return wider.variance > 0 ? wider : null;
}

/** Two-sided, but 1 unless the values lie beyond `margin` on the side of `sign`. */
function signedRankP(values: readonly number[], sign: number, margin: number): number {
  const { p, lean } = signedRank(
    values.map((value) => withoutRoundOff(sign * value - margin)),
    TOLERANCE,
  );
  return lean > 0 ? p : 1;
}

/**
 * The cluster-robust variance, with seeds as clusters. Where no run is missing, it is that of the seeds' means. An
 * instance with a single run is taken to vary as the others do. Null where no instance has two.
 */
function seedSpread(instances: readonly ScaledScores[]): SeedSpread | null {
  const random = instances.filter(({ scores }) => !scores.fixed);
  if (random.length === 0) return { parts: new Map(), seeds: Infinity };
  const repeated = random.filter(({ scores }) => scores.values.length > 1);
  if (repeated.length === 0) return null;
  const noise = (some: ScaledScores[]): number => sum(some.map(({ scores }) => scores.values.length ** -0.5));
  const weight = noise(random) / noise(repeated) / instances.length;
  const parts = new Map<number, number>();
  for (const { scores, scale } of repeated) {
    const [centre, n] = [meanOf(scores), scores.values.length];
    const factor = (weight * scale) / Math.sqrt(n * (n - 1));
    for (const [k, seed] of scores.seeds.entries())
      parts.set(seed, (parts.get(seed) ?? 0) + factor * (scores.values[k] - centre));
  }
  return { parts, seeds: mean(repeated.map(({ scores }) => scores.values.length)) };
}

function sideOf(instances: readonly SharedInstance[], side: 'a' | 'b'): ScaledScores[] {
  return instances.map((instance) => ({ scores: instance[side], scale: instance.scale }));
}

function errorOfParts(parts: Iterable<number>, seeds: number): StandardError {
  const variance = sum([...parts].map((part) => part * part));
  return { variance: Math.sqrt(variance) > TOLERANCE ? variance : 0, freedom: seeds - 1 };
}

/** `guarded` is off for a single instance, where a rank test decides and the interval is plainly Welch's. */
function errorOverSeeds(a: SeedSpread, b: SeedSpread, paired: boolean, guarded: boolean): StandardError {
  if (paired) {
    const seeds = new Set([...a.parts.keys(), ...b.parts.keys()]);
    const parts = [...seeds].map((seed) => (a.parts.get(seed) ?? 0) - (b.parts.get(seed) ?? 0));
    return errorOfParts(parts, Math.min(a.seeds, b.seeds));
  }
  const [first, second] = [a, b].map(({ parts, seeds }) => errorOfParts(parts.values(), seeds));
  const welch = errorOfSum([first, second]);
  if (!guarded || a.seeds === Infinity || b.seeds === Infinity) return welch;
  // The side with fewer seeds may show too little spread by chance, so the pooled variance is a lower bound.
  const squares = first.variance * a.seeds * first.freedom + second.variance * b.seeds * second.freedom;
  const pooled = (squares / (first.freedom + second.freedom)) * (1 / a.seeds + 1 / b.seeds);
  return { variance: Math.max(welch.variance, pooled), freedom: welch.freedom };
}

/** The cluster-robust error of the mean of all values. For groups of one size, it is that of the groups' means. */
function errorOverGroups(groups: readonly number[][], centre: number): StandardError | null {
  if (groups.length < 2) return null;
  const sizes = groups.map((group) => group.length);
  const count = sum(sizes);
  const squares = groups.map(
    (group) => withoutRoundOff(mean(group) - centre) ** 2 * (group.length ** 2 / (count - group.length)),
  );
  return { variance: sum(squares) / count, freedom: Math.max(1, effectiveCount(sizes) - 1) };
}

/** A sum of equal values rounds, which would give a constant sample a spread. */
function meanOf({ values }: SeededScores): number {
  return values[0] + values.reduce((total, value) => total + (value - values[0]), 0) / values.length;
}

function withoutRoundOff(value: number): number {
  return Math.abs(value) <= TOLERANCE ? 0 : value;
}
