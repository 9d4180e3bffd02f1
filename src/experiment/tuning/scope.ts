import { Random } from '../../algorithms/random.js';
import { InputError } from '../../problem/input-error.js';
import type { StoredInstance, StoredSetting } from '../../store/plan.js';
import { MAX_RUNS } from '../limits.js';
import type { TuningPlan } from '../plan/plan.js';
import { defaultMaxRuns } from './race.js';
import { minRuns } from './selection.js';

const RUNS_PER_PARAMETER = 100;
const MIN_DEFAULT_RUNS = 200;
/** No search and race together use more blocks than this for each of their runs, plus the first few. */
const MAX_BLOCKS = { perRun: 1 / 6, first: 60 };

/** What a tuning may use, at each of its budgets. */
export interface Scope {
  readonly maxRuns: number;
  readonly blocks: readonly Block[];
  readonly testBlocks: readonly Block[];
  /** Whether another seed would give another block. */
  readonly seedsMatter: boolean;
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
    throw new InputError(`--max-runs must be at least ${least}, which is ${reason}.`);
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
  if (searches > 0 && maxRuns > MAX_RUNS) throw new InputError(`a search can have at most ${MAX_RUNS} runs.`);
  const ownSeeds = Math.ceil((MAX_BLOCKS.first + MAX_BLOCKS.perRun * maxRuns) / instances.length);
  const seeds =
    plan.seedsGiven || searches === 0 ? plan.seeds : Array.from({ length: ownSeeds }, (_, k) => k + 1);

  const testInstances = plan.testInstances.map((instance) => apartFrom(instances, instance));
  const tunedOn = plan.testInstances.filter(({ hash }) => instances.some((other) => other.hash === hash));
  return {
    maxRuns,
    blocks: seeds === plan.seeds ? gridBlocks : blocksOf(instances, seeds, examples),
    testBlocks: blocksOf(testInstances, freshSeeds(seeds, testInstances.length), examples),
    seedsMatter: instancesWhereSeedsMatter(instances, examples).length > 0,
    warnings: tunedOn.map(
      ({ name }) => `${name} is in both "instances" and "testInstances", so the test may flatter the winner.`,
    ),
  };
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

/** An instance and a seed, on which settings are compared. */
export interface Block {
  readonly instance: StoredInstance;
  readonly seed: number;
}

/** The test has at least this many blocks, where seeds can make them. */
const TEST_BLOCKS = 30;
const FIRST_TEST_SEED = 1_000_001;

/**
 * Every instance with the first seed, then with the second, and so on. The instances are shuffled,
 * always alike, since a glob lists similar ones together. Where a seed changes nothing, its repeats
 * would be false evidence and are left out.
 */
export function blocksOf(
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

export function instancesWhereSeedsMatter(
  instances: readonly StoredInstance[],
  settings: readonly StoredSetting[],
): StoredInstance[] {
  const deterministic = settings.every((setting) => setting.deterministic);
  const needsTour = settings.some((setting) => setting.needsTour);
  return instances.filter(({ tours }) => !deterministic || (needsTour && tours === 'built'));
}

/** Seeds that the tuning does not use, enough for a test on this many instances. */
export function freshSeeds(tuningSeeds: readonly number[], instances: number): number[] {
  const taken = new Set(tuningSeeds);
  const seeds: number[] = [];
  for (let seed = FIRST_TEST_SEED; instances > 0 && seeds.length * instances < TEST_BLOCKS; seed++) {
    if (!taken.has(seed)) seeds.push(seed);
  }
  return seeds;
}
