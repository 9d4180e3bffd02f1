import { infoOf } from '../../src/problem/problem.js';
import { problemNamed } from '../../src/problem/problems.js';
import type { FinishedRun, PlannedSetting, Results } from '../../src/store/results.js';

type Options = Partial<Omit<Results, 'instances' | 'settings' | 'problem'>> & {
  problem?: string;
  instance?: Partial<Results['instances'][number]>;
  settings?: Record<string, Partial<PlannedSetting>>;
};

/** Results from objectives by instance, label and seed. A null is a failed run; a short list lacks runs. */
export function makeResults(
  objectives: Record<string, Record<string, (number | null)[]>>,
  { instance, settings = {}, problem = 'ttp', ...rest }: Options = {},
): Results {
  const rows = Object.values(objectives);
  const labels = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const seeds = Math.max(1, ...rows.flatMap((row) => Object.values(row).map((values) => values.length)));
  const worse = problem === 'tsp' ? 1 : -1;
  const run = (instance: number, label: string, objective: number | null, k: number): FinishedRun => ({
    instance,
    setting: labels.indexOf(label),
    budget: 0,
    machine: 0,
    seed: k + 1,
    status: objective === null ? 'failed' : 'done',
    objective,
    elapsedSeconds: 1,
    evaluations: 100,
    error: objective === null ? 'it threw' : null,
    disturbance: null,
    trace: new Float64Array(
      objective === null ? [] : [0.01, 1, objective + 0.2 * worse * Math.abs(objective), 0.5, 50, objective],
    ),
  });
  return {
    name: 'study',
    problem: infoOf(problemNamed(problem)),
    instances: Object.keys(objectives).map((name) => ({
      name,
      hash: name,
      cities: 10,
      items: 9,
      bestKnown: null,
      tours: 'built',
      ...instance,
    })),
    settings: labels.map((label) => ({
      label,
      algorithm: label,
      params: {},
      entry: label,
      swept: [],
      needsTour: false,
      deterministic: false,
      ...settings[label],
    })),
    budgets: [{ timeLimitSeconds: 1, maxEvaluations: null }],
    seeds: Array.from({ length: seeds }, (_, k) => k + 1),
    machines: [{ version: '0.1.0', node: 'v20.19.0', cpu: 'Test CPU', host: 'test', workers: 2 }],
    runs: rows.flatMap((row, instance) =>
      Object.entries(row).flatMap(([label, values]) =>
        values.map((value, k) => run(instance, label, value, k)),
      ),
    ),
    ...rest,
  };
}

export const AWKWARD_LABELS = [
  'a_b & 50%',
  '<script>alert(1)</script>',
  'a|b',
  '=1+1',
  '\\input{x} $#^~',
  '[*"α" é--ß 蟻]',
  'two\nlines\u001b[31m',
  '__proto__x `c` *d*',
];

/** `count` objectives from `first` upwards. */
export const upFrom = (first: number, count: number, step = 1) =>
  Array.from({ length: count }, (_, k) => first + k * step);

export function awkwardResults(): Results {
  const row = (shift: number) =>
    Object.fromEntries(AWKWARD_LABELS.map((label, k) => [label, upFrom(shift - 3.1 * k, 8, 1.7)]));
  return makeResults({ '<b>one</b>_#1': row(-50), '../two & "2"': row(900) }, { name: '</title><i>x & y' });
}

/** 5 × 5 × 4 settings. The gap grows by 4 points for each step of alpha and by 1 for beta; rho does nothing. */
export function sweepResults(): Results {
  const grid = upFrom(0, 5, 0.5).flatMap((alpha) =>
    upFrom(1, 5).flatMap((beta) => [0.1, 0.2, 0.3, 0.4].map((rho) => ({ alpha, beta, rho }))),
  );
  const label = ({ alpha, beta, rho }: (typeof grid)[number]) =>
    `aco-ttp alpha=${alpha} beta=${beta} rho=${rho}`;
  const row = (top: number) =>
    Object.fromEntries(
      grid.map((params) => [
        label(params),
        upFrom(top * (1.01 - 0.08 * params.alpha - 0.01 * params.beta), 5, -7),
      ]),
    );
  const swept = ['alpha', 'beta', 'rho'];
  return makeResults(
    {
      'a280_n1395_uncorr-similar-weights_05': row(116000),
      fnl4461_n44600_uncorr_10: row(6500000),
      'a280_n279_bounded-strongly-corr_01': row(19000),
    },
    {
      settings: Object.fromEntries(
        grid.map((params) => [label(params), { entry: 'aco-ttp', params, swept }]),
      ),
    },
  );
}

/** Adds a paper's columns, each with a mean for every instance in their order. A null is a dash in its table. */
export function withReported(results: Results, columns: Record<string, (number | null)[]>): Results {
  const traits = {
    params: {},
    swept: [],
    needsTour: false,
    deterministic: false,
    origin: 'reported',
  } as const;
  const added = Object.keys(columns).map((label) => ({ label, algorithm: label, entry: label, ...traits }));
  const planned = [...results.settings.map(() => results.seeds.length), ...added.map(() => 0)];
  const unstated = { budget: 0, sd: null, n: null, best: null, anyBudget: true };
  return {
    ...results,
    settings: [...results.settings, ...added],
    planned: [results.instances.map(() => planned)],
    reported: Object.values(columns).flatMap((means, k) =>
      means.flatMap((mean, instance) =>
        mean === null ? [] : { instance, setting: results.settings.length + k, mean, ...unstated },
      ),
    ),
  };
}
