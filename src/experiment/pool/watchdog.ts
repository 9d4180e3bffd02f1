import type { Monitor, Phase } from '../attempts/monitor.js';
import { problemSeconds } from '../limits.js';
import { graceOf, type Job, sizeOf } from '../solvers/job.js';

export const TICK_SECONDS = 0.1;

/** The time allowed for reading an instance, loading a module or scoring a solution. */
const OFF_THE_CLOCK_SECONDS = 600;
const WARM_UP_SECONDS = 30;

/**
 * Decides when one run is hung. It counts ticks and does not read the clock, so the time that a
 * stopped process or a sleeping laptop loses is not held against the run.
 */
export class Watchdog {
  private phase: Phase = 'preparing';
  private evaluations = 0;
  private phaseTicks = 0;
  private stillTicks = 0;
  private problemCalls = 0;
  private problemTicks = 0;

  constructor(
    private readonly monitor: Monitor,
    private readonly run: Pick<Job, 'budget' | 'instance'> & Partial<Pick<Job, 'solver'>>,
    private readonly stallSeconds: number,
  ) {}

  /** Why the run must be ended now, or null. */
  tick(): string | null {
    const { phase, evaluations } = this.monitor;
    this.phaseTicks = phase === this.phase ? this.phaseTicks + 1 : 0;
    this.stillTicks = evaluations === this.evaluations ? Math.min(this.stillTicks + 1, this.phaseTicks) : 0;
    this.phase = phase;
    this.evaluations = evaluations;

    const [calls] = this.monitor.problemCalls;
    this.problemTicks = calls % 2 === 1 && calls === this.problemCalls ? this.problemTicks + 1 : 0;
    this.problemCalls = calls;
    if (this.secondsInProblem > problemSeconds()) return 'hung in the problem';

    const seconds = this.phaseTicks * TICK_SECONDS;
    const offTheClock = phase === 'warming up' ? WARM_UP_SECONDS : OFF_THE_CLOCK_SECONDS;
    if (phase !== 'solving') return seconds > offTheClock ? `hung while ${phase}` : null;
    const limit = this.run.budget.timeLimitSeconds;
    if (limit === null) {
      const stalled = this.stillTicks * TICK_SECONDS > this.stallSeconds;
      return stalled ? `hung: no evaluation for ${this.stallSeconds} s` : null;
    }
    // A first solution must be made however short the limit, and that takes longer on a large instance.
    const { cities, items } = sizeOf(this.run.instance);
    const grace = 2 + 0.1 * limit + (cities + items) / 50_000 + graceOf(this.run.solver);
    return seconds > limit + grace ? `did not stop at its time limit of ${limit} s` : null;
  }

  /** For how long one call of a problem module has been going on. */
  get secondsInProblem(): number {
    return this.problemTicks * TICK_SECONDS;
  }

  /** For how long the run has been solving, to within a tick. */
  get solvingSeconds(): number {
    return this.phase === 'solving' ? this.phaseTicks * TICK_SECONDS : 0;
  }
}
