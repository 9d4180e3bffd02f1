import type { Matrix } from '../../store/matrix.js';
import type { FinishedRun } from '../../store/results.js';
import { isDue, type Retries, type RunState, supersedes } from '../../store/run-state.js';

/** How a run is counted. A disturbed run is done, but did not have its core to itself. */
type Category = 'left' | 'done' | 'disturbed' | 'failed' | 'timeout';

/** A tally keeps one index into this list for each run. */
const STATES: readonly { readonly category: Category; readonly record?: RunState }[] = [
  { category: 'left' },
  { category: 'done', record: { status: 'done', disturbance: null } },
  { category: 'disturbed', record: { status: 'done', disturbance: 'starved' } },
  { category: 'failed', record: { status: 'failed', disturbance: null } },
  { category: 'failed', record: { status: 'failed', disturbance: null, errorCode: 'INPUT_CHANGED' } },
  { category: 'timeout', record: { status: 'timeout', disturbance: null } },
];

/** What is known of every run of a plan, at one byte each, and how long the runs that are done took. */
export class Tally {
  private readonly states: Uint8Array;
  /** Seconds and runs, interleaved. */
  private readonly bySeries: Float32Array;
  private readonly bySetting: Float64Array;

  constructor(readonly matrix: Matrix) {
    this.states = new Uint8Array(matrix.size);
    this.bySeries = new Float32Array((2 * matrix.size) / matrix.plan.seeds.length);
    this.bySetting = new Float64Array(2 * matrix.plan.settings.length);
  }

  /** Returns false, and changes nothing, if the run's earlier record is the one that the database keeps. */
  add(index: number, run: RunState & Pick<FinishedRun, 'elapsedSeconds'>): boolean {
    if (!supersedes(run, STATES[this.states[index]].record)) return false;
    this.states[index] = STATES.findIndex(
      ({ record }) =>
        record?.status === run.status &&
        (run.status === 'done'
          ? !record.disturbance === !run.disturbance
          : !record.errorCode === !run.errorCode),
    );
    if (this.state(index) !== 'done') return true;
    const series = 2 * this.matrix.seriesOf(index);
    const setting = 2 * this.matrix.position(index).setting;
    this.bySeries[series] += run.elapsedSeconds;
    this.bySeries[series + 1]++;
    this.bySetting[setting] += run.elapsedSeconds;
    this.bySetting[setting + 1]++;
    return true;
  }

  state(index: number): Category {
    return STATES[this.states[index]].category;
  }

  /** The runs that have to be done, in the plan's order. */
  due(retries: Retries = {}): number[] {
    return this.indices((_, index) => isDue(STATES[this.states[index]].record, retries));
  }

  /** The runs that pass a test, in the plan's order. */
  indices(wanted: (state: Category, index: number) => boolean): number[] {
    const indices: number[] = [];
    for (let index = 0; index < this.states.length; index++)
      if (wanted(this.state(index), index)) indices.push(index);
    return indices;
  }

  counts(within: (index: number) => boolean = () => true): Record<Category, number> {
    const counts = { left: 0, done: 0, disturbed: 0, failed: 0, timeout: 0 };
    for (let index = 0; index < this.states.length; index++) if (within(index)) counts[this.state(index)]++;
    return counts;
  }

  /** How long the workers will take over these runs, which are in the plan's order. */
  estimate(indices: readonly number[], workers: number): TimeEstimate {
    let total = 0;
    let longest = 0;
    let atMost = false;
    let series = -1;
    let run: TimeEstimate = null;
    for (const index of indices) {
      if (this.matrix.seriesOf(index) !== series) {
        series = this.matrix.seriesOf(index);
        run = this.estimateRun(index);
      }
      if (!run) return null;
      total += run.seconds;
      longest = Math.max(longest, run.seconds);
      atMost ||= run.atMost;
    }
    return { seconds: Math.max(total / workers, longest), atMost };
  }

  /** By the other seeds of its series; else by its time limit; else by its setting on other instances. */
  private estimateRun(index: number): TimeEstimate {
    const mean = (sums: Float32Array | Float64Array, index: number): TimeEstimate =>
      sums[2 * index + 1] > 0 ? { seconds: sums[2 * index] / sums[2 * index + 1], atMost: false } : null;
    const { settings } = this.matrix.plan;
    const { setting } = this.matrix.position(index);
    const { timeLimitSeconds, maxEvaluations } = this.matrix.run(index).budget;
    return (
      mean(this.bySeries, this.matrix.seriesOf(index)) ??
      (timeLimitSeconds === null
        ? mean(this.bySetting, setting)
        : { seconds: timeLimitSeconds, atMost: settings[setting].stopsEarly || maxEvaluations !== null })
    );
  }
}

/** Null under an evaluation budget alone, until each setting has a run that is done. */
export type TimeEstimate = { readonly seconds: number; readonly atMost: boolean } | null;
