import type { FrontTerms } from '../front.js';
import type { Instance } from '../instance.js';
import type { Problem } from '../problem.js';
import { ttp } from '../ttp.js';
import { boundingPoint, completeTerms } from './default-terms.js';
import { hypervolume } from './hypervolume.js';

const defaults = new WeakMap<Instance, FrontTerms>();

/** The scale and size limit that the instance was posed with, or else those that follow from it. */
export function frontTermsOf(instance: Instance): FrontTerms {
  if (instance.frontTerms) return instance.frontTerms;
  const terms = defaults.get(instance) ?? completeTerms(instance, {});
  defaults.set(instance, terms);
  return terms;
}

/** Least time and most profit, without rent, as in the EMO 2019 and GECCO 2019 competitions. */
export const bttp: Problem = {
  ...ttp,
  name: 'bttp',
  hasFront: true,
  words: { title: 'the bi-objective Traveling Thief Problem', objective: 'hypervolume' },
  defaultAlgorithm: 'price-front',
  pose: (instance, fixed = {}) => ({ ...instance, frontTerms: completeTerms(instance, fixed) }),
  front: { termsOf: frontTermsOf, objective: hypervolume, bound: boundingPoint },

  /** One solution scores as a front of its own. */
  score(instance, solution) {
    const figures = ttp.score(instance, solution);
    return { ...figures, objective: hypervolume([figures], frontTermsOf(instance)) };
  },
};
