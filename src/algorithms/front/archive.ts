import { bestSubset } from '../../problem/bttp/best-subset.js';
import { frontTermsOf } from '../../problem/bttp/bttp.js';
import { hypervolume } from '../../problem/bttp/hypervolume.js';
import type { FrontPoint, FrontTerms } from '../../problem/front.js';
import type { Instance } from '../../problem/instance.js';
import { score } from '../../problem/objective.js';
import type { Solution } from '../../problem/solution.js';
import type { FrontOutcome } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { curveTour } from '../tour/curve-tour.js';

export interface FrontSolution extends Solution, FrontPoint {}

/** Whatever the limit on its size, a front has at most this many solutions, which take at most FRONT_BYTES. */
const MAX_SOLUTIONS = 1000;
const FRONT_BYTES = 2 ** 27;
/** The archive has room for twice the front, or for more if that stays within these two limits. */
const MAX_ARCHIVED = 2000;
const ARCHIVE_BYTES = 2 ** 25;

/** Times or profits that differ by less than this share are the same but for rounding. */
const ROUNDING = 1e-12;
/** The trace gets a new value whenever the used part of the budget has grown by this factor. */
const REPORT_GROWTH = 1.15;

/** The nondominated solutions of a run, from which its front is chosen. It is never empty, and feeds the trace. */
export class FrontArchive {
  /** The instance's ideal and nadir, with the size limit that this archive allows. */
  readonly terms: FrontTerms;
  /** By rising time, and so by rising profit. */
  solutions: FrontSolution[] = [];
  /** How long it took to choose the front the last time. */
  choosingSeconds = 0;
  private readonly room: number;
  private reported = 0;
  private nextReport = 0;

  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
  ) {
    const terms = frontTermsOf(instance);
    const bytes = instance.items.count + Int32Array.BYTES_PER_ELEMENT * instance.cities.count;
    const maxSolutions = Math.min(terms.maxSolutions, MAX_SOLUTIONS, Math.ceil(FRONT_BYTES / bytes));
    this.terms = { ...terms, maxSolutions };
    this.room = Math.max(2 * maxSolutions, Math.min(MAX_ARCHIVED, ARCHIVE_BYTES / bytes));
    this.offer({ tour: curveTour(instance.cities), picked: new Uint8Array(instance.items.count) });
  }

  /** Whether every solution so far is slower or less profitable than this. */
  admits(time: number, profit: number): boolean {
    const asFast = this.countUpTo(time * (1 + ROUNDING));
    return asFast === 0 || this.solutions[asFast - 1].profit < profit * (1 - ROUNDING);
  }

  /** Keeps a solution that it `admits`, without copying it, and drops those that this one dominates. */
  add(solution: FrontSolution): void {
    const { solutions } = this;
    let first = this.countUpTo(solution.time);
    let end = first;
    while (first > 0 && solutions[first - 1].time >= solution.time * (1 - ROUNDING)) first--;
    while (end < solutions.length && solutions[end].profit <= solution.profit) end++;
    solutions.splice(first, end - first, solution);
    if (solutions.length > this.room) this.solutions = this.front();
  }

  /** Scores a solution, and keeps it unless it is dominated. */
  offer({ tour, picked }: Solution): FrontSolution {
    const { time, profit } = score(this.instance, { tour, picked }, 'ttp');
    const solution = { time, profit, tour, picked };
    if (this.admits(time, profit)) this.add(solution);
    return solution;
  }

  /** The solutions with the largest hypervolume that the limit allows, by rising time. The trace gets their value. */
  front(): FrontSolution[] {
    const start = this.budget.elapsedSeconds;
    const front = bestSubset(this.solutions, this.terms.maxSolutions, this.terms);
    const value = hypervolume(front, this.terms);
    this.choosingSeconds = this.budget.elapsedSeconds - start;
    if (value > this.reported) this.budget.improved(value);
    this.reported = Math.max(this.reported, value);
    this.nextReport = REPORT_GROWTH * this.budget.progress();
    return front;
  }

  /** Brings the trace up to date if that is due. Choosing the front takes milliseconds, so it is not done each time. */
  report(): void {
    if (this.budget.progress() >= this.nextReport) this.front();
  }

  outcome(): FrontOutcome {
    const front = this.front();
    return { front, objective: hypervolume(front, this.terms) };
  }

  /** How many solutions take at most this time. */
  private countUpTo(time: number): number {
    let low = 0;
    for (let high = this.solutions.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.solutions[middle].time <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
