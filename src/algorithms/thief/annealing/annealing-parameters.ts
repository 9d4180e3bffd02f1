import { defaultParams, type ParamsOf } from '../../parameters.js';

export const annealingParameters = {
  heat: {
    type: 'number',
    above: 0,
    max: 100,
    default: 1,
    meaning: "A factor on the kicks' first temperature, which follows from the instance and the budget",
  },
  kickSteps: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 9,
    meaning: 'The mean steps of the random walk from one cut of a kick to the next',
  },
  depth: {
    type: 'integer',
    min: 2,
    max: 50,
    default: 5,
    meaning: "The most exchanges in one move of a kick's repair",
  },
  stretchHeat: {
    type: 'number',
    above: 0,
    max: 100,
    default: 0.35,
    meaning:
      'The usual first temperature for stretches, in mean edges per square root of the cities between two cuts',
  },
  stretchWork: {
    type: 'number',
    min: 0,
    max: 10,
    default: 0.25,
    meaning: 'The work on stretches between the kicks, as a share of the work on the kicks',
  },
} as const;

export type AnnealingParams = ParamsOf<typeof annealingParameters>;

export const USUAL_ANNEALING: AnnealingParams = defaultParams(annealingParameters);
