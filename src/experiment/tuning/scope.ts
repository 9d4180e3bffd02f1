import { InputError } from '../../problem/input-error.js';
import type { StoredInstance } from '../../store/plan.js';
import { MAX_RUNS } from '../limits.js';
import type { TuningPlan } from '../plan/plan.js';
import { type Block, blocksOf, freshSeeds, instancesWhereSeedsMatter } from './blocks.js';
import { defaultMaxRuns } from './race.js';
import { leastRuns } from './selection.js';

const RUNS_PER_PARAMETER = 100;
const LEAST_DEFAULT_RUNS = 200;
/** No search and race together use more blocks than this for each of their runs, plus the first few. */
const MOST_BLOCKS = { perRun: 1 / 6, first: 60 };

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
  const least = leastRuns(settings.length, searches);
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
  const forSearches = searches > 0 ? Math.max(LEAST_DEFAULT_RUNS, RUNS_PER_PARAMETER * parameters) : 0;
  const gridBlocks = blocksOf(instances, plan.seeds, examples);
  const forGrids =
    searches > 0 && settings.length < 2 ? 0 : defaultMaxRuns(settings.length, gridBlocks.length);
  const maxRuns = askedRuns ?? forSearches + forGrids;
  if (searches > 0 && maxRuns > MAX_RUNS) throw new InputError(`a search can have at most ${MAX_RUNS} runs.`);
  const ownSeeds = Math.ceil((MOST_BLOCKS.first + MOST_BLOCKS.perRun * maxRuns) / instances.length);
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
