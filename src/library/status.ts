import { locateDatabase } from '../experiment/running/source.js';
import { readStatus, type Status } from '../experiment/running/status.js';
import { checkOptions, LISTENERS, type Listeners } from './options.js';

/** How far an experiment has come. `done`, `failed` and `left` add up to `planned`. */
export interface ExperimentStatus {
  readonly name: string;
  readonly database: string;
  readonly planned: number;
  readonly done: number;
  /** Those that timed out are among them. */
  readonly failed: number;
  readonly left: number;
  /** Those of the runs done that were suspended or starved of CPU. */
  readonly disturbed: number;
  /** The failed runs by cause, the most frequent first. Each has the whole error of its first run. */
  readonly failures: readonly Failure[];
}

export interface Failure {
  readonly status: string;
  /** One line that names the error. */
  readonly summary: string;
  readonly error: string;
  readonly count: number;
  readonly instance: string;
  readonly label: string;
  readonly seed: number;
}

/** The progress of the experiment in a database, or in a config's default database. It is safe during a run. */
export async function status(source: string, options: Listeners = {}): Promise<ExperimentStatus> {
  const { database, progress } = openStatus(source, options);
  return statusSummary(database, progress);
}

/** @internal */
export function openStatus(source: string, options: Listeners): { database: string; progress: Status } {
  checkOptions(options, LISTENERS);
  const { path, warnings } = locateDatabase(source);
  for (const warning of warnings) options.onWarning?.(warning);
  return { database: path, progress: readStatus(path) };
}

/** @internal */
export function statusSummary(
  database: string,
  { tally, causes }: Status,
  { left, done, disturbed, failed, timeout } = tally.counts(),
): ExperimentStatus {
  const { name, tunings } = tally.matrix.plan;
  // A tuner chooses its runs as it goes, so the rest of its matrix is not left to do.
  const counts = { done: done + disturbed, failed: failed + timeout, left: tunings ? 0 : left };
  const failures = causes.map(({ status, summary, error, count, index }) => {
    const { instance, setting, seed } = tally.matrix.run(index);
    return { status, summary, error, count, instance: instance.name, label: setting.label, seed };
  });
  return {
    name,
    database,
    planned: counts.done + counts.failed + counts.left,
    ...counts,
    disturbed,
    failures,
  };
}
