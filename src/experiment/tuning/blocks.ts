import { Random } from '../../algorithms/random.js';
import type { StoredInstance, StoredSetting } from '../../store/plan.js';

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
