import type { Stage } from './schedule.js';
import type { TourAnnealer, ValuedTour } from './tour-annealer.js';

/** The first tour is reshaped for at most this share of the stage, and at most so many evaluations per city. */
const SHAPE_SHARE = 0.5;
const SHAPE_EVALUATIONS = 0.6;

/** This share of the stage is then annealed at this temperature, to learn how many kicks the stage has time for. */
const TRIAL_SHARE = 0.04;
const TRIAL_HEAT = 0.3;

/** The first temperature is HEAT · √(kicks per city), but at most HOTTEST, times the unevenness of the tour's edges. */
const HEAT = 0.35;
const HOTTEST = 1.5;
const COLD = 0.04;

/** With fewer kicks per city than this, one tour gets them all. */
const KICKS_PER_CITY_FOR_MANY_TOURS = 10;
/** The first round's share of the stage. It ends while still warm, since it only has to tell the tours apart. */
const FIRST_ROUND_SHARE = 0.4;
const WARM = 0.1;
/** Each round keeps one tour in this many. */
const REDUCTION = 3;

/**
 * Spends a stage on one long annealing or, where that would converge early, on successive halving: √(kicks per city)
 * new tours are reshaped and annealed briefly, and the best third go on to a longer round, until one is left.
 */
export function annealTours(annealer: TourAnnealer, tour: Int32Array, stage: Stage): ValuedTour {
  const { budget } = stage;
  const shaped = annealer.reshape(
    annealer.oriented(tour, budget),
    stage.part(SHAPE_SHARE, SHAPE_EVALUATIONS * tour.length),
  );
  const before = budget.evaluations;
  const first = annealer.anneal(shaped, { from: TRIAL_HEAT, to: TRIAL_HEAT }, stage.part(TRIAL_SHARE));
  const kicksPerCity = (budget.evaluations - before) / TRIAL_SHARE / tour.length;
  const scale = annealer.params.heat * annealer.unevenness();
  const hot = (kicks: number): number => Math.max(WARM, scale * Math.min(HOTTEST, HEAT * Math.sqrt(kicks)));
  if (kicksPerCity < KICKS_PER_CITY_FOR_MANY_TOURS) {
    return annealer.anneal(first, { from: hot(kicksPerCity), to: COLD }, stage.part(1));
  }

  const starts = Math.floor(Math.sqrt(kicksPerCity));
  const rounds = Math.ceil(Math.log(starts) / Math.log(REDUCTION) - 1e-9);
  const firstRound = stage.part(FIRST_ROUND_SHARE);
  const firstCooling = { from: hot((FIRST_ROUND_SHARE * kicksPerCity) / starts), to: WARM };
  let tours = [first];
  for (let left = starts; left > 0 && firstRound.passed() < 1; left--) {
    const turn = firstRound.part(1 / left);
    const fresh = annealer.reshape(annealer.fresh(budget), turn.part(SHAPE_SHARE / 2));
    tours.push(annealer.anneal(fresh, firstCooling, turn.part(1)));
  }
  for (let left = rounds; left > 0; left--) {
    const round = stage.part(1 / left);
    const kept = bestFirst(tours).slice(0, Math.ceil(starts / REDUCTION ** (rounds - left + 1)));
    const cooling = { from: hot(((1 - FIRST_ROUND_SHARE) * kicksPerCity) / rounds / kept.length), to: COLD };
    tours = kept.map((one, k) => annealer.anneal(one, cooling, round.part(1 / (kept.length - k))));
  }
  return bestFirst(tours)[0];
}

function bestFirst(tours: readonly ValuedTour[]): ValuedTour[] {
  return tours.toSorted((a, b) => b.value - a.value);
}
