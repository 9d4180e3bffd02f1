import type { Cooling, Stage } from './schedule.js';
import type { TourAnnealer, Valued } from './tour-annealer.js';

const HOT = 2;
const COLD = 0.05;
/** A heat ends while still warm; it only has to settle the tour's overall shape. */
const HEAT: Cooling = { from: HOT, to: 0.2 };
const FINAL: Cooling = { from: HOT / 2, to: COLD };

/** This share of the stage is annealed first, to learn how many kicks the whole holds. */
const TRIAL_SHARE = 0.05;
/** With fewer kicks per city than this, one tour gets them all. */
const KICKS_PER_CITY_TO_RACE = 40;
/** Each round keeps one tour in this many. */
const CULL = 3;

/**
 * Spends a stage on one long annealing or, where that would converge early, on a race: √(kicks per city) tours
 * are annealed briefly, and the best third of them go on to a longer round, until one is left.
 */
export function race(annealer: TourAnnealer, tour: Int32Array, stage: Stage): Valued {
  const { budget } = stage;
  const start = annealer.descend(annealer.oriented(tour, budget), budget);
  const before = budget.evaluations;
  const first = annealer.anneal(start, { from: HOT, to: HOT }, stage.part(TRIAL_SHARE));
  const kicksPerCity = (budget.evaluations - before) / TRIAL_SHARE / start.tour.length;
  if (kicksPerCity < KICKS_PER_CITY_TO_RACE)
    return annealer.anneal(first, { from: HOT, to: COLD }, stage.part(1));

  const racers = Math.floor(Math.sqrt(kicksPerCity));
  const rounds = 1 + Math.ceil(Math.log(racers) / Math.log(CULL) - 1e-9);
  const heats = stage.part(1 / 2);
  let field = [first];
  for (let left = racers; left > 0 && heats.passed() < 1; left--) {
    field.push(annealer.anneal(annealer.fresh(budget), HEAT, heats.part(1 / left)));
  }
  for (let roundsLeft = rounds - 1; roundsLeft > 0; roundsLeft--) {
    const round = stage.part(1 / roundsLeft);
    const leaders = ranked(field).slice(0, Math.ceil(racers / CULL ** (rounds - roundsLeft)));
    field = leaders.map((leader, k) => annealer.anneal(leader, FINAL, round.part(1 / (leaders.length - k))));
  }
  return ranked(field)[0];
}

function ranked(field: readonly Valued[]): Valued[] {
  return field.toSorted((a, b) => b.value - a.value);
}
