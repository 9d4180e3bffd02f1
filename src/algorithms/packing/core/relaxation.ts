import type { RouteItems } from '../../pricing/item-table.js';
import type { PriceWalk } from '../../pricing/price-walk.js';
import type { States } from './states.js';

/**
 * The problem with each edge's cost replaced by its tangent at a walk's load, and the capacity by its price λ. Every
 * packing's objective is `bound` less three penalties, none of them negative: |p − τw| for each item
 * where it departs from the base packing, each edge's cost above its tangent, and λ for each unit of
 * capacity unused.
 */
export interface Relaxation {
  readonly table: RouteItems;
  /** The price of weight τ by position, and λ as the last entry. */
  readonly price: Float64Array;
  /** The base packing, by slot: the items with p > τw. It may be over the capacity. */
  readonly base: Uint8Array;
  /** By position: the base packing's load, and the edge's tangent at that load. */
  readonly baseLoad: Float64Array;
  readonly tangent: Float64Array;
  readonly bound: number;
}

export function relax(table: RouteItems, { weightPrice: price, load, capacityPrice }: PriceWalk): Relaxation {
  const { route, first, weight, profit } = table;
  const { instance, rent, slowdown } = route;
  const base = new Uint8Array(weight.length);
  const baseLoad = new Float64Array(rent.length);
  const tangent = new Float64Array(rent.length);
  let value = table.weightlessProfit;
  let carried = 0;
  for (let k = 0; k < rent.length; k++) {
    for (let slot = first[k]; slot < first[k + 1]; slot++) {
      const take = +(profit[slot] > price[k] * weight[slot]);
      base[slot] = take;
      carried += take * weight[slot];
      value += take * profit[slot];
    }
    const speed = instance.maxSpeed - slowdown * load[k];
    baseLoad[k] = carried;
    tangent[k] = (rent[k] / speed) * (1 + (slowdown * (carried - load[k])) / speed);
    value -= tangent[k];
  }
  const bound = value + capacityPrice * (instance.capacity - carried);
  return { table, price, base, baseLoad, tangent, bound };
}

/** A series is cut where its terms fall below e^−36 of the first, the precision of a double. */
const LOG_PRECISION = -36;
const MAX_TERMS = 256;
const moments = new Float64Array(MAX_TERMS);

/**
 * Charges each state for the edges from position `from` up to `to`, less their tangents. A state's
 * load is its surplus over the base packing. Many states on many edges share one power series.
 */
export function chargeEdges(relaxation: Relaxation, states: States, from: number, to: number): void {
  if (from === to || states.size === 0) return;
  const { instance, slowdown } = relaxation.table.route;
  const edges = to - from;
  const middle = (states.load[0] + states.load[states.size - 1]) / 2;
  const slowest = instance.maxSpeed - slowdown * (relaxation.baseLoad[to - 1] + middle);
  const ratio = (slowdown * (middle - states.load[0])) / slowest;
  const terms = Math.max(1, Math.ceil(LOG_PRECISION / Math.log(ratio)));
  if (ratio < 1 && terms <= MAX_TERMS && terms * (edges + states.size) < 2 * edges * states.size) {
    sumMoments(relaxation, from, to, middle, slowest, terms);
    chargeBySeries(states, middle, slowdown / slowest, terms);
  } else {
    chargeByEdge(relaxation, states, from, to);
  }
}

function chargeByEdge(
  { table, baseLoad, tangent }: Relaxation,
  states: States,
  from: number,
  to: number,
): void {
  const { instance, rent, slowdown } = table.route;
  const { load, value, size } = states;
  for (let k = from; k < to; ) {
    // Edges with the same load count as one.
    const carried = baseLoad[k];
    let due = 0;
    let paid = 0;
    for (; k < to && baseLoad[k] === carried; k++) {
      due += rent[k];
      paid += tangent[k];
    }
    const speed = instance.maxSpeed - slowdown * carried;
    for (let s = 0; s < size; s++) value[s] += paid - due / (speed - slowdown * load[s]);
  }
}

/** Σ_k r_k/(v_k − x) = Σ_j (x/slowest)^j · M_j, with M_j = Σ_k (r_k/v_k)·(slowest/v_k)^j. */
function sumMoments(
  { table, baseLoad, tangent }: Relaxation,
  from: number,
  to: number,
  middle: number,
  slowest: number,
  terms: number,
): void {
  const { instance, rent, slowdown } = table.route;
  moments.fill(0, 0, terms);
  for (let k = from; k < to; k++) {
    const pace = 1 / (instance.maxSpeed - slowdown * (baseLoad[k] + middle));
    let term = rent[k] * pace;
    moments[0] += term - tangent[k];
    for (let j = 1; j < terms; j++) {
      term *= slowest * pace;
      moments[j] += term;
    }
  }
}

function chargeBySeries({ load, value, size }: States, middle: number, scale: number, terms: number): void {
  for (let s = 0; s < size; s++) {
    const x = scale * (load[s] - middle);
    let cost = 0;
    for (let j = terms - 1; j >= 0; j--) cost = cost * x + moments[j];
    value[s] -= cost;
  }
}
