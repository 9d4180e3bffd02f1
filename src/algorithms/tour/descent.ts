import type { Budget } from '../budget.js';
import { PIECES_BEFORE_SEARCH, type SequentialExchange } from './sequential-exchange.js';

/** A spliced tour with this many pieces is committed, since working on a longer list costs more than that. */
const PIECES_BEFORE_COMMIT = 48;

/**
 * Algorithm 5 of the thesis: improves the tour from each queued city until none is left, and commits it.
 * Spends an evaluation per city tried, and returns the gain. `committed` is called with the gain so far.
 */
export function descend(
  search: SequentialExchange,
  budget: Budget,
  committed?: (gain: number) => void,
): number {
  const { tour, queue } = search;
  let gain = 0;
  while (queue.size > 0 && budget.spend()) {
    gain += search.improve(queue.pop());
    if (tour.pieces < PIECES_BEFORE_COMMIT) continue;
    tour.commit();
    committed?.(gain);
  }
  queue.clear();
  tour.commit();
  committed?.(gain);
  return gain;
}

/**
 * Improves the tour after a kick at these cuts without committing it, so that the whole can be rolled back.
 * `newEdgesOnly` starts no move at an edge of the committed tour, where one is seldom found.
 */
export function repair(search: SequentialExchange, cuts: Int32Array, newEdgesOnly = false): number {
  const { tour, queue } = search;
  for (const cut of cuts) {
    queue.push(tour.cityAt[cut]);
    queue.push(tour.cityAt[cut + 1]);
  }
  let gain = 0;
  while (queue.size > 0 && tour.pieces > 1 && tour.pieces <= PIECES_BEFORE_SEARCH) {
    gain += search.improve(queue.pop(), newEdgesOnly);
  }
  queue.clear();
  return gain;
}
