import { reversed } from '../../problem/solution.js';
import { defineAlgorithm, type Run } from '../algorithm.js';
import { Stage } from '../schedule.js';
import { chainedTour, defaultNeighbours } from '../tour/builder.js';
import { curveTour } from '../tour/curve-tour.js';
import type { Neighbours } from '../tour/neighbours.js';
import { Annealer } from './annealer.js';
import { Judge } from './judge.js';

const MAX_KICKS = 1000;
/** The share of the budget for the independent rounds. The rest refines the best of them. */
const ROUNDS_SHARE = 0.75;
const MAX_ROUNDS = 40;
/** A round that starts at full heat needs about so many evaluations for each city. */
const ROUND_EVALUATIONS = 200;
/** The share of a round in which a threshold rule does the packing. */
const RULE_SHARE = 0.75;
/** The share of the first temperature at which next to nothing worse is accepted. */
const COLD = 0.02;

export const blackBoxAnnealing = defineAlgorithm({
  name: 'black-box-annealing',
  problem: 'ttp',
  revision: 1,
  summary: 'Anneals tour and packing moves by the score alone, and so solves any variant of the problem.',
  evaluation: 'a solution scored',
  blackBox: true,
  takesStart: true,
  parameters: {
    heat: {
      type: 'number',
      above: 0,
      max: 100,
      default: 0.2,
      meaning: 'The first temperature, as a share of what a typical tour move loses',
    },
  },
  solve(run) {
    const { instance, start, params, budget } = run;
    const { cities, items } = instance;
    const judge = new Judge(run, start ?? { tour: curveTour(cities), picked: new Uint8Array(items.count) });
    const neighbours = defaultNeighbours(cities, budget.subBudget({ timeShare: 1 / 2 }));
    if (!neighbours) return judge.best;
    const annealer = new Annealer(run, judge, neighbours);
    const cool = (stage: Stage, from: number, to: number, byRule = false): void =>
      annealer.anneal(stage, { from: from * params.heat, to: to * params.heat }, byRule);
    if (!start) {
      const tour = shortTour(run, neighbours);
      for (const each of [tour, reversed(tour)]) annealer.startFrom(each);
    }
    annealer.seekFeasible();
    annealer.calibrate();

    const whole = new Stage(budget, 1);
    const spent = budget.evaluations;
    cool(whole.part(0.02), COLD, COLD);
    const affordable =
      (50 * (budget.evaluations - spent) * ROUNDS_SHARE) / (ROUND_EVALUATIONS * cities.count);
    const allRounds = whole.part(ROUNDS_SHARE);
    for (let left = Math.min(MAX_ROUNDS, Math.floor(affordable)); left > 0 && !budget.exhausted(); left--) {
      const round = allRounds.part(1 / left);
      const tour = shortTour(run, neighbours);
      // Where short tours are infeasible, every round starts from the best solution.
      if (annealer.startFrom(left % 2 ? tour : reversed(tour))) cool(round.part(RULE_SHARE), 1, 0.15, true);
      else {
        annealer.resumeBest();
        cool(round.part(RULE_SHARE), 1, 0.3);
      }
      cool(round.part(1), 0.3, 0.05);
    }
    // Without the time to cool from full heat, the start is worth more than the heat.
    const hot = Math.max(COLD, 0.5 * Math.min(1, affordable));
    annealer.resumeBest();
    cool(whole.part(0.8), hot, 0.1 * hot);
    annealer.resumeBest();
    cool(whole.part(1), 0.1 * hot, COLD * hot);
    return judge.best;
  },
});

function shortTour({ random, budget }: Run<unknown>, neighbours: Neighbours): Int32Array {
  const kicks = 1 + random.below(Math.min(neighbours.count, MAX_KICKS));
  return chainedTour(neighbours, random, budget.subBudget({ maxEvaluations: kicks, timeShare: 0.2 }));
}
