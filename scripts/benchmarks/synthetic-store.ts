import { Random } from '../../src/algorithms/random.js';
import { infoOf } from '../../src/problem/problem.js';
import { ttp } from '../../src/problem/ttp.js';
import { Matrix } from '../../src/store/matrix.js';
import type { StoredPlan } from '../../src/store/plan.js';
import { type RunEnding, Store } from '../../src/store/store.js';

const TRACE_POINTS = 64;
const BATCH = 5000;

export interface Shape {
  readonly instances: number;
  readonly settings: number;
  readonly seeds: number;
  /** Objectives take only some twenty values on an instance, and runs are independent: the costliest exact tests. */
  readonly tied?: boolean;
}

/** A database of made-up runs at their costliest for a report: full traces, and paired tests throughout. */
export function writeSyntheticStore(path: string, shape: Shape): void {
  const matrix = new Matrix(planOf(shape));
  const store = new Store(path, {
    version: '0',
    node: process.version,
    cpu: 'none',
    host: 'none',
    workers: 1,
  });
  const random = new Random(1);
  store.savePlan(matrix.plan);
  for (let first = 0; first < matrix.size; first += BATCH) {
    const indices = Array.from({ length: Math.min(BATCH, matrix.size - first) }, (_, k) => first + k);
    store.saveRuns(
      indices.map((index) => {
        const { instance, setting } = matrix.position(index);
        const step = 100 * (1 + instance);
        const objective = 1e5 * (1 + instance) * (1 - 0.002 * (setting % 7) - 0.01 * random.float());
        return [
          matrix.run(index),
          recordOf(shape.tied ? step * Math.round(objective / step) : objective, 0.5 + random.float()),
        ];
      }),
    );
  }
  store.close();
}

function planOf({ instances, settings, seeds, tied }: Shape): StoredPlan {
  return {
    name: 'synthetic',
    problem: infoOf(ttp),
    instances: Array.from({ length: instances }, (_, k) => ({
      name: `made-up${k}_n1395_uncorr-similar-weights_05`,
      hash: `instance ${k}`,
      cities: 280,
      items: 1395,
      bestKnown: null,
      tours: 'built',
      source: { path: 'none' },
      tourPath: null,
      tourHash: `tour ${k}`,
    })),
    settings: Array.from({ length: settings }, (_, k) => {
      const params = { alpha: k % 5, beta: Math.floor(k / 5) % 5, rho: Math.floor(k / 25) };
      const label = `sweep alpha=${params.alpha} beta=${params.beta} rho=${params.rho}`;
      const traits = { needsTour: !tied, deterministic: false, stopsEarly: false };
      return {
        label,
        algorithm: 'sweep',
        entry: 'sweep',
        params,
        swept: Object.keys(params),
        hash: label,
        ...traits,
      };
    }),
    budgets: [{ timeLimitSeconds: 10, maxEvaluations: null }],
    seeds: Array.from({ length: seeds }, (_, k) => k + 1),
  };
}

function recordOf(objective: number, pace: number): RunEnding {
  const trace = new Float64Array(3 * TRACE_POINTS);
  for (let point = 0; point < TRACE_POINTS; point++) {
    const left = 1 - (point + 1) / TRACE_POINTS;
    trace.set([10 ** (1 - 4 * left * pace), point + 1, objective * (1 - 0.1 * left ** 2)], 3 * point);
  }
  const fair = { error: null, disturbance: null, lostSeconds: 0 };
  return {
    status: 'done',
    objective,
    elapsedSeconds: 10,
    evaluations: TRACE_POINTS,
    trace,
    solution: null,
    ...fair,
  };
}
