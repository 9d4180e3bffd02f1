import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../../src/algorithms/budget.js';
import { FrontArchive } from '../../../src/algorithms/front/archive.js';
import { SolutionMoves } from '../../../src/algorithms/front/solution-moves.js';
import { Random } from '../../../src/algorithms/random.js';
import { evaluate } from '../../../src/problem/objective.js';
import { awkwardInstances } from '../../support/instances.js';
import { neighboursOf } from '../../support/tours.js';

it('values each move as the plain objective does, and bounds its time from below', () => {
  let checked = 0;
  const property = fc.property(awkwardInstances(), fc.nat(), (instance, seed) => {
    const random = new Random(seed);
    const moves = new SolutionMoves(
      instance,
      instance.cities.count > 10 ? neighboursOf(instance) : null,
      random,
    );
    moves.load(new FrontArchive(instance, new Budget({})).solutions[0]);
    for (let step = 0; step < 100; step++) {
      if (!moves.draw()) continue;
      const trial = moves.trialSolution(moves.trialTime());
      expect(evaluate(instance, trial, 'ttp')).toMatchObject({
        valid: true,
        time: expect.closeTo(trial.time, 7),
        profit: trial.profit,
      });
      expect(moves.minTrialTime()).toBeLessThan(trial.time + 1e-7);
      checked++;
      if (random.float() < 0.5) moves.commit();
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
  expect(checked).toBeGreaterThan(1000);
});
