import { evaluate } from '../../problem/objective.js';
import { scoreSign } from '../../problem/problem.js';
import type { Solution } from '../../problem/solution.js';
import { ttp } from '../../problem/ttp.js';
import type { Outcome, Run } from '../algorithm.js';

/** The only source of what a solution is worth. It keeps the best that it has seen. */
export class Judge {
  /** Of the last solution that was rated: 0 if it is feasible, and Infinity where the problem does not tell. */
  violation = 0;
  best: Outcome;
  bestValue = Number.NEGATIVE_INFINITY;
  private bestViolation = Number.POSITIVE_INFINITY;
  private readonly sign: number;

  constructor(
    private readonly run: Run<unknown>,
    first: Solution,
  ) {
    this.sign = scoreSign(run.problem ?? ttp);
    this.best = first;
    this.rate(first);
  }

  get hasFeasible(): boolean {
    return this.bestViolation === 0;
  }

  /** More is better, in every problem. An infeasible solution is worth −Infinity. */
  rate(solution: Solution): number {
    const { score, instance, budget } = this.run;
    const evaluation = score ? score(solution) : evaluate(instance, solution, ttp);
    const value = evaluation.valid ? this.sign * evaluation.objective : Number.NEGATIVE_INFINITY;
    this.violation = evaluation.valid ? 0 : (evaluation.violation ?? Number.POSITIVE_INFINITY);
    if (value > this.bestValue || this.violation < this.bestViolation) {
      const objective = evaluation.valid ? evaluation.objective : undefined;
      this.best = { tour: solution.tour.slice(), picked: solution.picked.slice(), objective };
      this.bestValue = value;
      this.bestViolation = this.violation;
      if (objective !== undefined) budget.improved(objective);
    }
    return value;
  }
}
