import type { Instance } from '../../problem/instance.js';
import type { Random } from '../random.js';
import type { Stage } from '../schedule.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { FrontArchive, FrontSolution } from './archive.js';
import { type Contribution, contributionOf } from './placement.js';
import { SolutionMoves } from './solution-moves.js';

/** One walk makes this many moves for each city and item, and at most MAX_MOVES in all. */
const MOVES_PER_PART = 10;
const MAX_MOVES = 10_000;
/** Walks start at up to MAX_HEAT/n times the time of an average edge, and at down to 1/HEAT_RANGE of that. */
const MAX_HEAT = 30;
const HEAT_RANGE = 30;
/** The front is chosen anew after this many walks for each of its points. */
const WALKS_PER_POINT = 1;

/**
 * Short annealing walks from the solutions of the archive, under the exact time and profit. The archive keeps every
 * nondominated solution that a walk sees. This finds those inside the convex hull, which are the best at no ratio.
 */
export class ParetoSearch {
  private readonly moves: SolutionMoves;

  constructor(
    private readonly instance: Instance,
    neighbours: Neighbours | null,
    private readonly archive: FrontArchive,
    private readonly random: Random,
  ) {
    this.moves = new SolutionMoves(instance, neighbours, random);
  }

  /** One evaluation is one move. Half of the walks start from a point of the front. */
  run(stage: Stage): void {
    const { archive, random } = this;
    while (stage.passed() < 1) {
      const front = archive.front();
      for (let walks = WALKS_PER_POINT * front.length; walks > 0 && stage.passed() < 1; walks--) {
        const starts = random.float() < 0.5 ? front : archive.solutions;
        const start = starts[random.below(starts.length)];
        this.walk(start, contributionOf(start, front, archive.terms.nadirTime), stage);
      }
    }
  }

  /**
   * A move is judged by its gain in time, with profit counted at the contribution's ratio. A penalty on the square of
   * the change in time keeps the walk near its start. At its full stiffness this is the gain in hypervolume.
   */
  private walk(start: FrontSolution, contribution: Contribution, stage: Stage): void {
    const { moves, archive, random } = this;
    const { cities, items } = this.instance;
    const timePerProfit = contribution.profit > 0 ? contribution.time / contribution.profit : 0;
    const stiffness = random.float() ** 3 / contribution.time;
    const gainOf = (time: number, profit: number): number => {
      const extraTime = (profit - start.profit) * timePerProfit;
      return extraTime - (time - start.time) - stiffness * extraTime ** 2;
    };
    const length = Math.min(MAX_MOVES, MOVES_PER_PART * (cities.count + items.count));
    const hot = (MAX_HEAT * start.time) / cities.count ** 2 / HEAT_RANGE ** random.float();

    moves.load(start);
    for (let left = length, gain = 0; left > 0 && stage.budget.spend(); left--) {
      if (left % 256 === 0 && stage.passed() >= 1) return;
      if (!moves.draw()) continue;
      const needed = gain + ((hot * left) / length) * Math.log(1 - random.float());
      const profit = moves.trialProfit();
      const minTime = moves.minTrialTime();
      if (gainOf(minTime, profit) < needed && !archive.admits(minTime, profit)) continue;
      const time = moves.trialTime();
      if (archive.admits(time, profit)) archive.add(moves.trialSolution(time));
      if (gainOf(time, profit) < needed) continue;
      gain = gainOf(time, profit);
      moves.commit();
    }
  }
}
