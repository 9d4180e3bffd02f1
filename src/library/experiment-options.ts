import type { Params } from '../algorithms/parameters.js';
import { boolean, list, text, whole } from '../experiment/config/schema.js';
import { MAX_WORKERS } from '../experiment/limits.js';
import type { RunBudget, RunStatus } from '../store/results.js';
import type { RunSpec } from '../store/run-spec.js';
import type { RunEnding } from '../store/store.js';
import { LISTENERS, type Listeners, UNCHECKED } from './options.js';

/** A run that has just ended. Its keys are those of `export --format json`. */
export interface EndedRun extends RunBudget {
  readonly instance: string;
  readonly label: string;
  readonly algorithm: string;
  readonly params: Params;
  readonly seed: number;
  readonly status: RunStatus;
  readonly objective: number | null;
  readonly elapsedSeconds: number;
  readonly evaluations: number;
  readonly error: string | null;
}

/** What `runExperiment` and `tune` both take. */
export interface ExperimentOptions extends Listeners {
  /** By default `results/<name>.sqlite`. */
  readonly db?: string;
  /** By default one for each physical core. */
  readonly workers?: number;
  readonly retryFailed?: boolean;
  /** The labels of entries whose last edit was harmless, so that their stored runs still count. */
  readonly keep?: readonly string[];
  /** Ends the runs in progress. Finished runs stay stored, and the same call resumes. */
  readonly signal?: AbortSignal;
  readonly onRun?: (run: EndedRun) => void;
}

export const EXPERIMENT_OPTIONS = {
  ...LISTENERS,
  db: text,
  workers: whole(1, MAX_WORKERS),
  retryFailed: boolean,
  keep: list(text),
  signal: UNCHECKED,
  onRun: UNCHECKED,
};

/** @internal */
export function endedRun({ instance, setting, budget, seed }: RunSpec, record: RunEnding): EndedRun {
  const { label, algorithm, params } = setting;
  const { status, objective, elapsedSeconds, evaluations, error } = record;
  const ending = { status, objective, elapsedSeconds, evaluations, error };
  return { instance: instance.name, label, algorithm, params: { ...params }, ...budget, seed, ...ending };
}
