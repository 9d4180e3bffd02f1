import type { Random } from '../random.js';
import type { Stage } from '../schedule.js';
import type { Heat } from './tour-annealer.js';
import { better, type TourAnnealer, type ValuedTour } from './tour-annealer.js';

/** The first tour is reshaped for at most this share of the stage, and at most SHAPE_EVALUATIONS evaluations per city. */
const SHAPE_SHARE = 0.5;
const SHAPE_EVALUATIONS = 0.6;

/** This share of the stage is then annealed at this temperature, to learn how many kicks the stage has time for. */
const TRIAL_SHARE = 0.04;
const TRIAL_HEAT = 0.3;

/** The first temperature is HEAT · √(kicks per city), but at most MAX_HEAT, times the unevenness of the tour's edges. */
const HEAT = 0.35;
const MAX_HEAT = 1.5;
const WARM = 0.1;
const COLD = 0.04;

/** With fewer kicks per city than this, one tour gets them all. */
const KICKS_PER_CITY_FOR_MANY_TOURS = 10;
/** Above this many cities there is one tour too, since one long annealing gains more there than crossover. */
const MAX_CITIES_FOR_MANY_TOURS = 10_000;
/** A population has this many tours times √(kicks per city), and this share of the stage goes to making them. */
const SIZE = 2;
const INITIAL_SHARE = 0.45;
/** The population shrinks geometrically to one tour in this many generations. */
const GENERATIONS = 4;
/** Crossing takes at most this share of a generation, and ends once no tour gains more than this share of its value. */
const CROSSING_SHARE = 0.6;
const MIN_GAIN = 1e-4;
/**
 * A population's tours are heated up to this much more than a single tour, since crossover restores what the heat breaks. For the
 * kicks the factor is the cube of the unevenness, since evenly spread cities lose by more heat.
 */
const INTENSITY = { kicks: 3.5, segments: 2 };
/** An annealing leaves this share of its turn to the crossover that follows it. */
const MERGING_SHARE = 0.02;

/**
 * Spends a stage on one long annealing or, where that would converge early, on a population of tours. `start` is a
 * user's tour, which `tour` is a shortened form of. The search begins at the better of the two.
 */
export function annealTours(
  annealer: TourAnnealer,
  tour: Int32Array,
  random: Random,
  stage: Stage,
  start?: Int32Array,
): ValuedTour {
  const { budget } = stage;
  const oriented = annealer.oriented(tour, budget);
  const shaped = annealer.reshape(
    start ? better(oriented, annealer.oriented(start, budget)) : oriented,
    stage.part(SHAPE_SHARE, SHAPE_EVALUATIONS * tour.length),
  );
  const before = budget.evaluations;
  const first = annealer.anneal(shaped, { from: TRIAL_HEAT, to: TRIAL_HEAT }, stage.part(TRIAL_SHARE));
  const kicksPerCity = (budget.evaluations - before) / TRIAL_SHARE / tour.length;
  const unevenness = annealer.unevenness();
  const scale = annealer.params.heat * unevenness;
  const hot = (share: number): number =>
    Math.max(WARM, scale * Math.min(MAX_HEAT, HEAT * Math.sqrt(share * kicksPerCity)));
  if (kicksPerCity < KICKS_PER_CITY_FOR_MANY_TOURS || tour.length > MAX_CITIES_FOR_MANY_TOURS) {
    const heat = { from: hot(1), to: COLD };
    // A user's tour may be better than this stage can anneal one, so crossover restores what the heat breaks.
    return start ? mutate(annealer, first, heat, stage.part(1)) : annealer.anneal(first, heat, stage.part(1));
  }

  const intense = (share: number, to: number): Heat => ({
    from: Math.min(INTENSITY.kicks, unevenness ** 3) * hot(share),
    to,
    intensity: INTENSITY.segments,
  });
  const size = Math.floor(SIZE * Math.sqrt(kicksPerCity));
  let tours = [
    first,
    ...initialPopulation(annealer, size, intense(INITIAL_SHARE / size, WARM), stage.part(INITIAL_SHARE)),
  ];
  for (let left = GENERATIONS; left > 0; left--) {
    const generation = stage.part(1 / left);
    crossUntilNoGain(annealer, tours, random, generation.part(CROSSING_SHARE));
    const kept = bestFirst(tours).slice(0, Math.ceil(size ** ((left - 1) / GENERATIONS)));
    const heat = intense((1 - INITIAL_SHARE) / GENERATIONS / kept.length, COLD);
    tours = kept.map((one, k) => mutate(annealer, one, heat, generation.part(1 / (kept.length - k))));
  }
  return bestFirst(tours)[0];
}

/** New tours, each reshaped and annealed briefly. */
function initialPopulation(annealer: TourAnnealer, size: number, heat: Heat, stage: Stage): ValuedTour[] {
  const tours: ValuedTour[] = [];
  for (let left = size; left > 0 && stage.passed() < 1; left--) {
    const turn = stage.part(1 / left);
    const shaped = annealer.reshape(annealer.fresh(stage.budget), turn.part(SHAPE_SHARE / 2), heat.intensity);
    tours.push(annealer.anneal(shaped, heat, turn.part(1)));
  }
  return tours;
}

/** Crosses each tour with the next one in a random cyclic order, and repeats that while any tour gains. */
function crossUntilNoGain(annealer: TourAnnealer, tours: ValuedTour[], random: Random, stage: Stage): void {
  for (let gained = true; gained; ) {
    gained = false;
    const ring = random.permutation(tours.length);
    for (let k = 0; k < ring.length && stage.passed() < 1; k++) {
      const parent = tours[ring[k]];
      tours[ring[k]] = annealer.cross(parent, tours[ring[(k + 1) % ring.length]], stage.budget);
      gained ||= tours[ring[k]].value - parent.value > MIN_GAIN * Math.abs(parent.value);
    }
  }
}

/** Heats and cools a tour, and joins the best parts of what it was and what it has become. */
function mutate(annealer: TourAnnealer, parent: ValuedTour, heat: Heat, stage: Stage): ValuedTour {
  // Without its value the parent cannot be the annealing's best tour, so the result is a new one.
  const unvalued = { tour: parent.tour, value: Number.NEGATIVE_INFINITY };
  const annealed = annealer.anneal(unvalued, heat, stage.part(1 - MERGING_SHARE));
  const child = annealer.cross(annealed, parent, stage.budget);
  return better(annealer.cross(parent, child, stage.budget), child);
}

function bestFirst(tours: readonly ValuedTour[]): ValuedTour[] {
  return tours.toSorted((a, b) => b.value - a.value);
}
