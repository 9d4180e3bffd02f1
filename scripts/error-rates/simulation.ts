/** Draws experiments whose truth is known, and counts what their reports claim. */
import { Random } from '../../src/algorithms/random.js';
import { infoOf } from '../../src/problem/problem.js';
import { problemNamed } from '../../src/problem/problems.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { verdictOf } from '../../src/report/analysis/verdict.js';
import type { Interval } from '../../src/statistics/intervals.js';
import type { TestOutcome } from '../../src/statistics/mean-comparison.js';
import type { FinishedRun, Results } from '../../src/store/results.js';

/** Results lie near this value, which is also the reference, and one standard deviation is 1% of it. */
const REFERENCE = 100;
/** The diagram of ranks shows the outcomes among this many algorithms. */
const DIAGRAM_PLACES = 12;

function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.float())) * Math.cos(2 * Math.PI * random.float());
}

/** Each turns a standard normal value into noise with a mean of 0. */
const SHAPES = {
  normal: (z: number): number => z,
  /** Log-normal: a few runs are far worse than the rest. */
  skewed: (z: number): number => (Math.exp(0.5) - Math.exp(z)) / 2,
  /** Half of the runs end in one optimum, and half in another. */
  tied: (z: number): number => Math.sign(z),
  /** As that, but no two results are quite equal. */
  'two-peaked': (z: number): number => Math.sign(z) + z / 100,
};

export interface Design {
  readonly algorithms: number;
  readonly seeds: number;
  readonly citySets: number;
  /** In each city set. */
  readonly instances: number;
  readonly shape?: keyof typeof SHAPES;
  /** The shares of the noise's variance that a seed has in common within a city set, and on all instances. */
  readonly withinSets?: number;
  readonly acrossSets?: number;
  /** The algorithms pack one built tour for each seed, whose effect is three times the noise. */
  readonly packers?: boolean;
  /** The last algorithm's noise is this many times the first's. */
  readonly spreadRatio?: number;
  /** The share of the runs that are not done. */
  readonly missing?: number;
  /** The spread of each algorithm's true mean from one city set to the next. */
  readonly setEffect?: number;
  /** The true lead of the first algorithm over all others. */
  readonly lead?: number;
}

/** The share of the draws with each claim. A mark is a claim about one instance, so that share is of the instances. */
export interface Rates {
  readonly winner: number;
  readonly beats: number;
  readonly generalises: number;
  readonly mark: number;
  readonly diagram: number;
  readonly baseline: number;
  readonly friedman: number;
  /** The answer's interval, or the baseline's, misses the true difference. */
  readonly intervalMisses: number;
  readonly baselineIntervalMisses: number;
  /** The first algorithm is the winner. */
  readonly found: number;
}

export function simulate(design: Design, draws: number, seed: number = 1): Rates {
  const random = new Random(seed);
  return ratesOf(draws, () => drawResults(design, random), design.lead);
}

/** `draw` gives results in which algorithm 0 leads by `lead` percent, and the others are equal. */
export function ratesOf(draws: number, draw: () => Results, lead: number = 0): Rates {
  const claims = Array.from({ length: draws }, () => claimsOf(draw(), lead));
  const keys = Object.keys(claims[0]) as (keyof Rates)[];
  const share = (key: keyof Rates): number =>
    claims.reduce((sum, claim) => sum + Number(claim[key]), 0) / draws;
  return Object.fromEntries(keys.map((key) => [key, share(key)])) as Record<keyof Rates, number>;
}

function claimsOf(results: Results, lead: number): Record<keyof Rates, number | boolean> {
  const analysis = analyse(results, { baseline: results.settings[1].label });
  const [atBudget] = analysis.byBudget;
  const { reason, leader, leads, beats, generalises, margin } = verdictOf(analysis, atBudget);
  const { ranking, tests, baseline, instances } = atBudget;
  const differs = (outcome?: TestOutcome): boolean => outcome === 'better' || outcome === 'worse';
  const misses = (interval: Interval | null | undefined, truth: number): boolean =>
    !!interval && (interval.low > truth || interval.high < truth);
  const shown = ranking.places.slice(0, DIAGRAM_PLACES).map((place) => place.setting);
  const marked = new Set(tests.allPairs()?.flatMap((pair) => (differs(pair.outcome) ? pair.instance : [])));
  return {
    winner: reason === 'winner',
    beats: beats.length > 0,
    generalises,
    mark: marked.size / instances.length,
    diagram: shown.some((a, k) => shown.slice(k + 1).some((b) => ranking.outcome(a, b) === 'better')),
    baseline: baseline.some(({ overall }) => differs(overall?.outcome)),
    friedman: (ranking.test?.p ?? 1) < analysis.alpha,
    intervalMisses: misses(margin?.interval, leader === 0 ? lead : leads[0]?.rival === 0 ? -lead : 0),
    baselineIntervalMisses: misses(baseline[0]?.overall?.interval, lead),
    found: reason === 'winner' && leader === 0,
  };
}

function drawResults(design: Design, random: Random): Results {
  const { algorithms, seeds, citySets, instances, shape = 'normal', withinSets = 0, acrossSets = 0 } = design;
  const { packers = false, spreadRatio = 1, missing = 0, setEffect = 0, lead = 0 } = design;
  const normals = (length: number): number[] => Array.from({ length }, () => normal(random));
  const [own, within, across] = [1 - withinSets - acrossSets, withinSets, acrossSets].map((share) =>
    Math.sqrt(Math.max(0, share)),
  );
  const tours = normals(citySets * seeds);
  const objectives = Array.from({ length: algorithms }, (_, algorithm) => {
    const [bySeed, bySetAndSeed, bySet] = [seeds, citySets * seeds, citySets].map(normals);
    const spread = spreadRatio ** (algorithm / (algorithms - 1));
    return Array.from({ length: citySets * instances }, (_, instance) => {
      const set = Math.floor(instance / instances);
      const truth = REFERENCE + (algorithm === 0 ? lead : 0) + setEffect * bySet[set];
      return bySeed.map((shared, seed) => {
        const z = across * shared + within * bySetAndSeed[set * seeds + seed] + own * normal(random);
        const tour = packers ? 3 * tours[set * seeds + seed] : 0;
        return random.float() < missing ? null : truth + tour + spread * SHAPES[shape](z);
      });
    });
  });
  return resultsOf(objectives, { instancesPerSet: instances, packers, reference: REFERENCE });
}

/** From objectives by algorithm, instance and seed. A null is a run that is not done. */
export function resultsOf(
  objectives: readonly (readonly (readonly (number | null)[])[])[],
  {
    instancesPerSet,
    packers,
    reference,
  }: { instancesPerSet: number; packers: boolean; reference: number | null },
): Results {
  const trace = new Float64Array(0);
  const runs: FinishedRun[] = [];
  for (const [setting, rows] of objectives.entries())
    for (const [instance, row] of rows.entries())
      for (const [seed, objective] of row.entries())
        if (objective !== null)
          runs.push({
            instance,
            setting,
            seed,
            objective,
            budget: 0,
            machine: 0,
            status: 'done',
            elapsedSeconds: 1,
            evaluations: 1,
            error: null,
            disturbance: null,
            trace,
          });
  return {
    name: 'simulation',
    problem: infoOf(problemNamed('ttp')),
    instances: objectives[0].map((_, k) => ({
      name: `instance ${k}`,
      hash: '',
      citiesHash: String(Math.floor(k / instancesPerSet)),
      cities: 10,
      items: 9,
      bestKnown: reference,
      tours: 'built',
    })),
    settings: objectives.map((_, k) => {
      const label = `algorithm ${k}`;
      return {
        label,
        algorithm: label,
        entry: label,
        params: {},
        swept: [],
        needsTour: packers,
        deterministic: false,
      };
    }),
    budgets: [{ timeLimitSeconds: 1, maxEvaluations: null }],
    seeds: [...objectives[0][0].keys()],
    machines: [],
    runs,
  };
}
