import { Random } from '../../algorithms/random.js';
import { InputError, OptionError } from '../../problem/input-error.js';
import { citySetsOf } from '../../store/city-sets.js';
import type { StoredInstance, StoredSetting } from '../../store/plan.js';
import { mayIgnoreSeed } from '../../store/results.js';
import { MAX_RUNS } from '../limits.js';
import type { TuningPlan } from '../plan/plan.js';
import type { BlockKey } from './elimination.js';
import { defaultMaxRuns } from './race.js';
import { minRuns } from './selection.js';

const RUNS_PER_PARAMETER = 100;
const MIN_DEFAULT_RUNS = 200;
/** No search and race together use more blocks than this for each of their runs, plus the first few. */
const MAX_BLOCKS = { perRun: 1 / 6, first: 60 };

/** A search without given seeds takes at least this many, so that its race has independent observations. */
const MIN_OWN_SEEDS = 20;
/** The test has at least this many blocks and seeds, where seeds can make them. */
const MIN_TEST = { blocks: 30, seeds: 5 };
const FIRST_TEST_SEED = 1_000_001;

/** An instance and a seed, on which settings are compared. */
export interface Block {
  readonly instance: StoredInstance;
  readonly seed: number;
}

/** What a tuning may use, at each of its budgets. */
export interface Scope {
  readonly maxRuns: number;
  readonly blocks: readonly Block[];
  readonly testBlocks: readonly Block[];
  /** Whether another seed would give another block. */
  readonly seedsMatter: boolean;
  /** Whether every setting may ignore its seed on every instance. */
  readonly unseeded: boolean;
  /** False where the budget counts evaluations, and the settings count different things as one. */
  readonly comparable: boolean;
  readonly warnings: readonly string[];
}

/** Refuses a config with nothing to tune, and a `maxRuns` that is too small for it. */
export function scopeOf(plan: TuningPlan, config: string, askedRuns?: number): Scope {
  const { instances, settings } = plan;
  const searches = plan.continuousEntries.length;
  const parameters = plan.continuousEntries.reduce((sum, { space }) => sum + space.length, 0);
  if (settings.length < 2 && searches === 0)
    throw new InputError(
      `${config} has one setting, so there is nothing to race. Give an algorithm a "sweep".`,
    );
  const least = minRuns(settings.length, searches);
  if (askedRuns !== undefined && askedRuns < least) {
    const reason =
      searches > 0
        ? 'a first few settings of each search, and one block of the race'
        : 'one run of each setting';
    throw new OptionError('maxRuns', `must be at least ${least}, which is ${reason}.`);
  }

  const examples = [
    ...settings,
    ...plan.continuousEntries.map((entry) => entry.settingAt(entry.nearestToDefaults)),
  ];
  const forSearches = searches > 0 ? Math.max(MIN_DEFAULT_RUNS, RUNS_PER_PARAMETER * parameters) : 0;
  const gridBlocks = blocksOf(instances, plan.seeds, examples);
  const forGrids =
    searches > 0 && settings.length < 2 ? 0 : defaultMaxRuns(settings.length, gridBlocks.length);
  const maxRuns = askedRuns ?? forSearches + forGrids;
  if (searches > 0 && maxRuns > MAX_RUNS)
    throw new OptionError('maxRuns', `must be at most ${MAX_RUNS} for a search.`);
  const ownSeeds = Math.max(
    MIN_OWN_SEEDS,
    Math.ceil((MAX_BLOCKS.first + MAX_BLOCKS.perRun * maxRuns) / instances.length),
  );
  const seeds =
    plan.seedsGiven || searches === 0 ? plan.seeds : Array.from({ length: ownSeeds }, (_, k) => k + 1);

  const testInstances = plan.testInstances.map((instance) => apartFrom(instances, instance));
  const tunedOn = plan.testInstances.filter(({ hash }) => instances.some((other) => other.hash === hash));
  const warnings = tunedOn.map(
    ({ name }) => `${name} is in both "instances" and "testInstances", so the test may flatter the winner.`,
  );
  const units = [...new Set(examples.flatMap(({ evaluationUnit }) => evaluationUnit ?? []))];
  const comparable = units.length < 2 || plan.budgets.every(({ maxEvaluations }) => maxEvaluations === null);
  if (!comparable) {
    warnings.push(
      `the settings count different things as an evaluation (${units.join('; ')}), so their race is unfair and has no winner. Give "timeLimitSeconds" in place of "maxEvaluations".`,
    );
  }
  return {
    maxRuns,
    blocks: seeds === plan.seeds ? gridBlocks : blocksOf(instances, seeds, examples),
    testBlocks: blocksOf(testInstances, freshSeeds(seeds, testInstances.length), examples),
    seedsMatter: instancesWhereSeedsMatter(instances, examples).length > 0,
    unseeded: examples.every((setting) => instances.every((instance) => mayIgnoreSeed(setting, instance))),
    comparable,
    warnings,
  };
}

export function keysOf(blocks: readonly Block[]): BlockKey[] {
  const instances = [...new Set(blocks.map(({ instance }) => instance))];
  const citySets = citySetsOf(instances);
  const keys = new Map(instances.map((instance, k) => [instance, { instance: k, citySet: citySets[k] }]));
  return blocks.map(({ instance, seed }) => ({ ...(keys.get(instance) as Omit<BlockKey, 'seed'>), seed }));
}

/** A stored plan has each instance once, under a name of its own. */
function apartFrom(instances: readonly StoredInstance[], instance: StoredInstance): StoredInstance {
  const twin = instances.find(
    ({ hash, tourHash }) => hash === instance.hash && tourHash === instance.tourHash,
  );
  return (
    twin ??
    (instances.some(({ name }) => name === instance.name)
      ? { ...instance, name: `${instance.name} (test)` }
      : instance)
  );
}

/**
 * Every instance with the first seed, then with the second, and so on. The instances are shuffled,
 * always alike, since a glob lists similar ones together. Where a seed changes nothing, its repeats
 * would be false evidence and are left out.
 */
function blocksOf(
  instances: readonly StoredInstance[],
  seeds: readonly number[],
  settings: readonly StoredSetting[],
): Block[] {
  const shuffled = Array.from(
    new Random(0, 'race').permutation(instances.length),
    (index) => instances[index],
  );
  const varying = instancesWhereSeedsMatter(shuffled, settings);
  return seeds.flatMap((seed, index) =>
    (index === 0 ? shuffled : varying).map((instance) => ({ instance, seed })),
  );
}

function instancesWhereSeedsMatter(
  instances: readonly StoredInstance[],
  settings: readonly StoredSetting[],
): StoredInstance[] {
  const deterministic = settings.every((setting) => setting.deterministic);
  const needsTour = settings.some((setting) => setting.needsTour);
  return instances.filter(({ tours }) => !deterministic || (needsTour && tours === 'built'));
}

/** Seeds that the tuning does not use, enough for a test on this many instances. */
function freshSeeds(tuningSeeds: readonly number[], instances: number): number[] {
  const taken = new Set(tuningSeeds);
  const seeds: number[] = [];
  const count = instances > 0 ? Math.max(MIN_TEST.seeds, Math.ceil(MIN_TEST.blocks / instances)) : 0;
  for (let seed = FIRST_TEST_SEED; seeds.length < count; seed++) {
    if (!taken.has(seed)) seeds.push(seed);
  }
  return seeds;
}
