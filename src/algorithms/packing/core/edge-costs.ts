import type { Relaxation } from './relaxation.js';
import type { States } from './states.js';

/** A series is cut where its terms fall below e^−36 of the first, the precision of a double. */
const LOG_PRECISION = -36;
const MOST_TERMS = 256;
const moments = new Float64Array(MOST_TERMS);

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
  if (ratio < 1 && terms <= MOST_TERMS && terms * (edges + states.size) < 2 * edges * states.size) {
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
