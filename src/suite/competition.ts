import type { FrontTerms } from '../problem/front.js';
import { identify, type NamedInstance } from './identity.js';

const WSM = 'WSM in five hours';

/** The ideal time is that of the best-known tour, and the limit is the competition's for these cities. */
const CITY_SETS: Readonly<Record<string, Pick<FrontTerms, 'idealTime' | 'maxSolutions'>>> = {
  a280: { idealTime: 2613, maxSolutions: 100 },
  fnl4461: { idealTime: 185_359, maxSolutions: 50 },
  pla33810: { idealTime: 66_048_945, maxSolutions: 20 },
};

/**
 * The nine instances of the EMO 2019 and GECCO 2019 competitions, with the best hypervolume among the
 * fronts that github.com/jonatasbcchagas/wsm_bittp collects, and whose front that is.
 */
const INSTANCES: Readonly<
  Record<string, readonly [idealProfit: number, nadirTime: number, hypervolume: number, by: string]>
> = {
  'a280_n279_bounded-strongly-corr_01': [42_036, 5444.206782174, 0.898433, 'team HPI at GECCO 2019'],
  'a280_n1395_uncorr-similar-weights_05': [489_194, 6572.591296794, 0.826879, 'NDS-BRKGA'],
  a280_n2790_uncorr_10: [1_375_443, 6645.5851, 0.887945, 'NDS-BRKGA'],
  'fnl4461_n4460_bounded-strongly-corr_01': [645_150, 442_464.2703625269, 0.934685, WSM],
  'fnl4461_n22300_uncorr-similar-weights_05': [7_827_881, 452_454.399235215, 0.820481, WSM],
  fnl4461_n44600_uncorr_10: [22_136_989, 459_900.52051, 0.882932, WSM],
  'pla33810_n33809_bounded-strongly-corr_01': [4_860_715, 168_432_300.72343, 0.93058, WSM],
  'pla33810_n169045_uncorr-similar-weights_05': [59_472_432, 169_415_147.82927, 0.819743, WSM],
  pla33810_n338090_uncorr_10: [168_033_267, 168_699_976.88139382, 0.876805, WSM],
};

/** The ideal, nadir and size limit by which the competitions judged fronts on this instance, or null if it is none of theirs. */
export function competitionTerms(instance: NamedInstance): FrontTerms | null {
  const known = identify(instance);
  if (!known || !Object.hasOwn(INSTANCES, known.name)) return null;
  const [idealProfit, nadirTime] = INSTANCES[known.name];
  return { ...CITY_SETS[known.citySet.name], idealProfit, nadirTime };
}

/** The best published hypervolume on one of the competitions' nine instances, by its name. */
export function publishedHypervolume(name: string): { value: number; by: string } {
  const [, , value, by] = INSTANCES[name];
  return { value, by };
}
