// An iterated local search for the Traveling Thief Problem, with restarts.
import type { Plugin } from 'thieflab';
import { createPricedTour } from 'thieflab/toolkit';

export default {
  name: 'ils',
  evaluation: 'a kick',
  uses: ['chained-lk', 'price-packing'],
  parameters: {
    patience: {
      type: 'number',
      default: 3,
      above: 0,
      meaning: 'Kicks per city without gain before a restart',
    },
  },

  async solve(run) {
    const { instance, params, budget } = run;
    const cities = instance.cities.count;
    const kicksPerPacking = 200 + instance.items.count / 100;
    const nearEnd = () => budget.progress() > 0.9 || budget.exhausted();
    const tour = createPricedTour(run);
    let best = tour.pack();
    let restarts = -1;

    do {
      restarts++;
      // Start from a short tour, in the direction that suits the thief better.
      const short = await run.call('chained-lk', { maxEvaluations: 100, timeShare: 0.4 });
      tour.load(short.tour);
      tour.twoOpt(1, cities - 1);
      if (tour.gain() > 0) tour.keep();
      else tour.undo();

      for (let record = -Infinity, stalled = 0; stalled < params.patience * cities; ) {
        // Packing also renews the prices, at which the next kicks are judged.
        const packed = tour.pack();
        stalled = packed.objective > record ? 0 : stalled + kicksPerPacking;
        record = Math.max(record, packed.objective);
        if (packed.objective > best.objective) best = packed;
        budget.improved(best.objective);
        if (nearEnd()) break;

        for (let kicks = 0; kicks < kicksPerPacking && !nearEnd() && budget.spend(); kicks++) {
          tour.kick();
          tour.repair();
          if (tour.gain() > 0) tour.keep();
          else tour.undo();
        }
      }
    } while (!nearEnd());

    // The rest of the budget goes to the best packing of the best tour.
    const result = await run.call('price-packing', { start: best });
    return { tour: result.tour, picked: result.picked, metrics: { restarts } };
  },
} satisfies Plugin<{ patience: number }>;
