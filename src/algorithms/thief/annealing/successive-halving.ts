import type { Cooling, Stage } from './schedule.js';
import type { TourAnnealer, ValuedTour } from './tour-annealer.js';

const HOT = 2;
const COLD = 0.05;
/** The first round ends while still warm, since it only has to settle each tour's overall shape. */
const FIRST_ROUND: Cooling = { from: HOT, to: 0.2 };
const LATER_ROUNDS: Cooling = { from: HOT / 2, to: COLD };

/** This share of the stage is annealed first, to learn how many kicks the whole stage has time for. */
const TRIAL_SHARE = 0.05;
/** With fewer kicks per city than this, one tour gets them all. */
const KICKS_PER_CITY_FOR_MANY_TOURS = 40;
/** Each round keeps one tour in this many. */
const REDUCTION = 3;

/**
 * Spends a stage on one long annealing or, where that would converge early, on successive halving: √(kicks per city)
 * tours are annealed briefly, and the best third of them go on to a longer round, until one is left.
 */
export function annealTours(annealer: TourAnnealer, tour: Int32Array, stage: Stage): ValuedTour {
  const { budget } = stage;
  const start = annealer.descend(annealer.oriented(tour, budget), budget);
  const before = budget.evaluations;
  const first = annealer.anneal(start, { from: HOT, to: HOT }, stage.part(TRIAL_SHARE));
  const kicksPerCity = (budget.evaluations - before) / TRIAL_SHARE / start.tour.length;
  if (kicksPerCity < KICKS_PER_CITY_FOR_MANY_TOURS)
    return annealer.anneal(first, { from: HOT, to: COLD }, stage.part(1));

  const starts = Math.floor(Math.sqrt(kicksPerCity));
  const rounds = 1 + Math.ceil(Math.log(starts) / Math.log(REDUCTION) - 1e-9);
  const firstRound = stage.part(1 / 2);
  let tours = [first];
  for (let left = starts; left > 0 && firstRound.passed() < 1; left--) {
    tours.push(annealer.anneal(annealer.fresh(budget), FIRST_ROUND, firstRound.part(1 / left)));
  }
  for (let roundsLeft = rounds - 1; roundsLeft > 0; roundsLeft--) {
    const round = stage.part(1 / roundsLeft);
    const kept = bestFirst(tours).slice(0, Math.ceil(starts / REDUCTION ** (rounds - roundsLeft)));
    tours = kept.map((one, k) => annealer.anneal(one, LATER_ROUNDS, round.part(1 / (kept.length - k))));
  }
  return bestFirst(tours)[0];
}

function bestFirst(tours: readonly ValuedTour[]): ValuedTour[] {
  return tours.toSorted((a, b) => b.value - a.value);
}
