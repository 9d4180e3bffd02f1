import { setImmediate } from 'node:timers/promises';
import { budgetOn, type PlannedBudget } from '../../store/results.js';
import type { RunSpec } from '../../store/run-spec.js';
import { isDue } from '../../store/run-state.js';
import type { RunEnding } from '../../store/store.js';
import type { Session } from '../running/session.js';
import type { Candidate } from './candidates.js';
import type { Block } from './scope.js';

/** Unwinds a tuning whose runs were ended by a signal. */
export class Interrupted extends Error {}

export interface RunSource {
  readonly session: Session;
  readonly retryFailed: boolean;
  /** Hears of each run that was not stored yet. */
  onRun(run: RunSpec, record: RunEnding): void;
}

/** Answers the runs that a tuning asks for, from the database or else by doing them. */
export class RunSupply {
  /** Of the runs that have ended, those that were not stored yet, and those that failed. */
  newRuns = 0;
  failedRuns = 0;
  readonly seeds: Set<number> = new Set();
  /** The candidates that have finished at least one run. */
  readonly finishers: Set<Candidate> = new Set();

  constructor(
    private readonly source: RunSource,
    private readonly budget: PlannedBudget,
  ) {}

  /** Keeps a stored run in the plan, though the tuning has not asked for it. An earlier race may have made it. */
  recall({ setting }: Candidate, { instance, seed }: Block): void {
    const budget = budgetOn(this.budget, instance);
    if (!this.seeds.has(seed) && this.source.session.stored({ instance, setting, budget, seed }))
      this.seeds.add(seed);
  }

  /** Null for a run that failed. */
  async objective(candidate: Candidate, { instance, seed }: Block): Promise<number | null> {
    const run = { instance, setting: candidate.setting, budget: budgetOn(this.budget, instance), seed };
    this.seeds.add(seed);
    const { session, retryFailed } = this.source;
    const stored = session.stored(run);
    // Waiting a turn for a stored run lets a signal through while a long tuning is replayed.
    const ending = await (stored && !isDue(stored, { retryFailed })
      ? setImmediate(stored)
      : this.perform(run, candidate));
    if (ending.objective === null) this.failedRuns++;
    else this.finishers.add(candidate);
    return ending.objective;
  }

  private async perform(run: RunSpec, { solver }: Candidate): Promise<RunEnding> {
    const record = await this.source.session.perform({ ...run, solver });
    if (record === null) throw new Interrupted();
    this.newRuns++;
    this.source.onRun(run, record);
    return record;
  }
}
