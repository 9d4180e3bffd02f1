import { mean } from 'simple-statistics';
import { Random } from '../../src/algorithms/random.js';
import { Lab } from './lab.js';
import { runParts, verdict } from './measure.js';
import { CLAIMS, countClaims } from './tuning-claims.js';
import { compareTuners } from './tuning-peers/comparison.js';
import { SCENARIOS } from './tuning-peers/scenarios.js';
import { thieflab } from './tuning-peers/tuners.js';

interface Row {
  readonly instance: string;
  readonly label: string;
  readonly params: object;
  readonly objective: number;
}

const SWEEP = { alpha: [0.5, 1, 2], beta: [0, 1, 2, 4, 8], rho: [0.02, 0.1, 0.5] };
const FRESH_SEEDS = Array.from({ length: 30 }, (_, k) => 1001 + k);
const EXPERIMENT = {
  problem: 'tsp',
  instances: [1, 2, 3].map((seed) => ({
    generate: { cities: 50, itemsPerCity: 1, knapsack: 'uncorr', capacityCategory: 5, seed },
  })),
  maxEvaluations: 500,
  seeds: 10,
};

/** Each label's mean length, as a multiple of the shortest found on the instance. */
function relativeMeans(rows: Row[]): Map<string, number> {
  const shortest = new Map<string, number>();
  for (const { instance, objective } of rows)
    shortest.set(instance, Math.min(objective, shortest.get(instance) ?? Infinity));
  const meanOf = (label: string): number =>
    mean(
      rows
        .filter((row) => row.label === label)
        .map((row) => row.objective / Number(shortest.get(row.instance))),
    );
  return new Map([...new Set(rows.map((row) => row.label))].map((label) => [label, meanOf(label)]));
}

function raceAgainstGrid(): void {
  const lab = new Lab();
  const call = (...args: string[]): string => lab.call(args).stdout;
  const results = (config: string): Row[] => {
    call('run', config);
    return JSON.parse(call('export', config, '--format', 'json'));
  };
  const write = (name: string, config: object): string => lab.write(name, { ...EXPERIMENT, ...config });

  write('grid.json', { algorithms: [{ algorithm: 'aco', params: { localSearch: 'none' }, sweep: SWEEP }] });
  // A cap of the whole grid, so that the saving is the race's own and not the default cap's.
  const [race] = JSON.parse(call('tune', 'grid.json', '--json', '--max-runs', '1000000'));
  const grid = results('grid.json');
  const ranked = [...relativeMeans(grid)].sort((a, b) => a[1] - b[1]).map(([label]) => label);
  const picks = { grid: ranked[0], race: race.survivors[0].label, median: ranked[ranked.length >> 1] };
  const algorithms = [...new Set(Object.values(picks))].map((label) => ({
    algorithm: 'aco',
    label,
    params: grid.find((row) => row.label === label)?.params,
  }));
  write('fresh.json', { algorithms, seeds: FRESH_SEEDS });
  const fresh = relativeMeans(results('fresh.json'));
  const behind = (label: string): number =>
    100 * (Number(fresh.get(label)) / Number(fresh.get(picks.grid)) - 1);

  console.log(`${ranked.length} settings. The grid picks ${picks.grid}; the race picks ${picks.race}.`);
  console.log(
    `Baseline: the grid's median setting is ${behind(picks.median).toFixed(2)}% behind on fresh seeds.`,
  );
  verdict(
    'runs of the race',
    `${race.runs} of ${grid.length}`,
    'at most a third',
    3 * race.runs <= grid.length,
  );
  verdict(
    "behind the grid's pick on fresh seeds",
    `${behind(picks.race).toFixed(2)}%`,
    'at most 0.5%',
    behind(picks.race) <= 0.5,
  );
}

/** The runs cost nothing here: each is a noisy bowl over the parameters of the scenario `aco`. */
async function ownWork(): Promise<void> {
  const random = new Random(1);
  let runs = 0;
  const gap: (typeof SCENARIOS)[string]['gap'] = ({ alpha, beta, ants }) => {
    runs++;
    return (Number(alpha) - 2) ** 2 + (Number(beta) - 6) ** 2 / 4 + Number(ants) / 30 + random.float();
  };
  const before = process.cpuUsage();
  await thieflab({ ...SCENARIOS.aco, gap }, 10_000, 1);
  const { user, system } = process.cpuUsage(before);
  const each = (user + system) / 1000 / runs;
  verdict(`CPU time of the tuner for each of ${runs} runs`, `${each.toFixed(2)} ms`, 'under 2 ms', each < 2);
}

/** Prints the table of docs/tuning.md. */
async function claims(): Promise<void> {
  console.log('| Claim | Instances / city sets / seeds | Is | Draws | Made in |\n|---|---|---|--:|--:|');
  for (const scenario of CLAIMS) {
    const { draws } = scenario;
    const percent = (100 * (await countClaims(scenario, draws))) / draws;
    console.log(
      `| ${scenario.claim} | ${scenario.data} | ${scenario.isTrue} | ${draws} | ${percent.toFixed(1)}% |`,
    );
  }
}

const comparisons = Object.keys(SCENARIOS).map((name) => [name, () => compareTuners(name)]);
await runParts({ race: raceAgainstGrid, work: ownWork, claims, ...Object.fromEntries(comparisons) });
