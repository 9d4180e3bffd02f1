import { reversed } from '../../problem/solution.js';
import { defineAlgorithm, type Run } from '../algorithm.js';
import { geometric, Stage } from '../schedule.js';
import { chainedTour, defaultNeighbours } from '../tour/builder.js';
import { curveTour } from '../tour/curve-tour.js';
import type { Neighbours } from '../tour/neighbours.js';
import { Annealer, type RatedTour } from './annealer.js';
import { Judge } from './judge.js';

const MAX_KICKS = 1000;
/** The share of the budget for rounds from fresh tours, and the range of their first temperatures. */
const FRESH_SHARE = 0.5;
const ROUND_HEAT = { from: 0.7, to: 3 };
/** Twice, the best third of the tours gets another round, for these shares of what is left. */
const LATER_SHARES = [0.45, 0.5];
const LATER_HEAT = 0.8;
const MAX_ROUNDS = 40;
/** A round that starts at full heat needs about so many evaluations for each city. */
const ROUND_EVALUATIONS = 120;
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
    const affordable = (50 * (budget.evaluations - spent) * FRESH_SHARE) / (ROUND_EVALUATIONS * cities.count);
    const round = (stage: Stage, tour: Int32Array, heat: number): RatedTour => {
      const isFeasible = annealer.startFrom(tour);
      // Where no rule packs the tour feasibly, the round starts from the best solution.
      if (!isFeasible) annealer.resumeBest();
      cool(stage.part(RULE_SHARE), heat, 0.2, isFeasible);
      cool(stage.part(1), 0.3, 0.05);
      return annealer.current();
    };
    let tours: RatedTour[] = [];
    const fresh = whole.part(FRESH_SHARE);
    for (let left = Math.min(MAX_ROUNDS, Math.floor(affordable)); left > 0 && !budget.exhausted(); left--) {
      const tour = shortTour(run, neighbours);
      const heat = geometric(ROUND_HEAT, run.random.float());
      tours.push(round(fresh.part(1 / left), left % 2 ? tour : reversed(tour), heat));
    }
    for (const share of LATER_SHARES) {
      const stage = whole.part(share);
      const kept = tours.sort((a, b) => b.value - a.value).slice(0, Math.ceil(tours.length / 3));
      tours = kept.map((before, k) => {
        const after = round(stage.part(1 / (kept.length - k)), before.tour, LATER_HEAT);
        return after.value > before.value ? after : before;
      });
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
