import { setImmediate } from 'node:timers/promises';
import type { PlannedBudget } from '../../store/results.js';
import { isDue } from '../../store/run-state.js';
import type { Session } from '../running/session.js';
import type { Candidate } from './candidates.js';
import type { Block } from './scope.js';

/** Unwinds a tuning whose runs were ended by a signal. */
export class Interrupted extends Error {}

/** Answers the runs that a tuning asks for, from the database or else by doing them. */
export class RunSupply {
  /** Of the runs that have ended, those that were not stored yet, and those that failed. */
  newRuns = 0;
  failedRuns = 0;
  readonly seeds: Set<number> = new Set();
  /** The candidates that have finished at least one run. */
  readonly finishers: Set<Candidate> = new Set();

  constructor(
    private readonly session: Session,
    private readonly budget: PlannedBudget,
    private readonly retryFailed: boolean,
  ) {}

  /** Keeps a stored run in the plan, though the tuning has not asked for it. An earlier race may have made it. */
  recall({ setting }: Candidate, { instance, seed }: Block): void {
    if (!this.seeds.has(seed) && this.session.stored({ instance, setting, budget: this.budget, seed }))
      this.seeds.add(seed);
  }

  /** Null for a run that failed. */
  async objective(candidate: Candidate, { instance, seed }: Block): Promise<number | null> {
    const run = { instance, setting: candidate.setting, budget: this.budget, seed };
    this.seeds.add(seed);
    const stored = this.session.stored(run);
    const stands = stored && !isDue(stored, { retryFailed: this.retryFailed });
    // Waiting a turn for a stored run lets a signal through while a long tuning is replayed.
    const ending = await (stands
      ? setImmediate(stored)
      : this.session.perform({ ...run, solver: candidate.solver }));
    if (ending === null) throw new Interrupted();
    if (!stands) this.newRuns++;
    if (ending.objective === null) this.failedRuns++;
    else this.finishers.add(candidate);
    return ending.objective;
  }
}
