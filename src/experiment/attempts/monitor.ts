import type { Listener } from './attempt.js';

const PHASES = ['preparing', 'warming up', 'solving', 'scoring'] as const;

export type Phase = (typeof PHASES)[number];

const [PHASE, EVALUATIONS, CANCELLED, BEST, PROBLEM_CALLS] = [0, 1, 2, 3, 4];

/** What a worker and the main thread know of each other during a run. A busy worker hears no messages. */
export class Monitor {
  private readonly values: Float64Array;

  /** `show` takes the output of a run that someone follows. */
  constructor(
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(40),
    readonly show?: (text: string) => void,
  ) {
    this.values = new Float64Array(memory);
  }

  reset(): void {
    this.values.fill(0);
    this.clearProgress();
  }

  clearProgress(): void {
    this.evaluations = 0;
    this.best = Number.NaN;
  }

  get phase(): Phase {
    return PHASES[this.values[PHASE]];
  }

  set phase(phase: Phase) {
    this.values[PHASE] = PHASES.indexOf(phase);
  }

  get evaluations(): number {
    return this.values[EVALUATIONS];
  }

  set evaluations(count: number) {
    this.values[EVALUATIONS] = count;
  }

  /** The best objective so far, as the solver reports it. NaN until it has reported one. */
  get best(): number {
    return this.values[BEST];
  }

  set best(objective: number) {
    this.values[BEST] = objective;
  }

  /** Its one value rises when a problem module begins to score, and again when it returns. */
  get problemCalls(): Float64Array {
    return this.values.subarray(PROBLEM_CALLS);
  }

  /** What keeps this monitor up to date while an algorithm runs in this thread. */
  get listener(): Listener {
    return {
      pulse: (evaluations) => {
        this.evaluations = evaluations;
      },
      improved: (objective) => {
        this.best = objective;
      },
      stopped: () => this.cancelled,
      problemCalls: this.problemCalls,
    };
  }

  /** Asks the worker to end the run. A built-in algorithm then returns its best solution, and a process is killed. */
  cancel(): void {
    this.values[CANCELLED] = 1;
  }

  get cancelled(): boolean {
    return this.values[CANCELLED] === 1;
  }
}
