import type { Space, Values } from '../space/space.js';
import type { TestFigures } from '../statistics/tuning-test.js';

/** A place that a setting has in a sweep. It has several if several entries, or values of an inactive parameter, lead to it. */
export interface SweepPoint {
  /** The label of the config's entry. */
  readonly entry: string;
  /** Of the swept parameters. */
  readonly values: Values;
  /** What the point was sampled or searched from. A point of a grid has none. */
  readonly space?: Space;
}

/** How far `tune` has come at one budget. It names settings and instances by their labels and names. */
export interface StoredTuning {
  /** The level of its race. Absent where release 0.2.0 stored it, whose tests took all runs as independent. */
  readonly alpha?: number;
  readonly timeLimitSeconds: number | { readonly perItem: number } | null;
  readonly maxEvaluations: number | null;
  readonly stage: 'search' | 'race' | 'test' | 'finished';
  /** The runs used so far and the most allowed, both without those of the test. */
  readonly runs: number;
  readonly maxRuns: number;
  /** The settings that are still in the running, the best first. */
  readonly survivors: readonly string[];
  /** Those that the race dropped, the last to go first. */
  readonly dropped: readonly string[];
  /** Whether the race told its winner from all its other settings. */
  readonly separated: boolean;
  /** The setting that looked best, each time that this changed. */
  readonly progress: readonly { readonly runs: number; readonly best: string }[];
  /** The seeds that only the test uses, and the instances that it runs on. Empty without a test. */
  readonly testSeeds: readonly number[];
  readonly testInstances: readonly string[];
  readonly test: TuningTest | null;
}

/** The winner against the defaults, on the test instances with fresh seeds. */
export interface TuningTest extends TestFigures {
  readonly tuned: string;
  readonly defaults: string;
  /** False where the solver declares no defaults, and the middle of its ranges is used instead. */
  readonly declaredDefaults: boolean;
}
