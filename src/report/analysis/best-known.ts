export const BEST_KNOWN_SOURCE = 'as stated by LKSR, github.com/andrewni420/LKSR';

/** The best-known TTP objectives of the nine CEC 2014 instances, by `instanceHash`. */
export const BEST_KNOWN: ReadonlyMap<string, number> = new Map([]);
