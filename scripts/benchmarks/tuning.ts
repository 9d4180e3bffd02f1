import { mean } from 'simple-statistics';
import { Lab } from './lab.js';
import { runParts, verdict } from './measure.js';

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
  const thieflab = (...args: string[]): string => lab.call(args).stdout;
  const results = (config: string): Row[] => {
    thieflab('run', config);
    return JSON.parse(thieflab('export', config, '--format', 'json'));
  };
  const write = (name: string, config: object): string => lab.write(name, { ...EXPERIMENT, ...config });

  write('grid.json', { algorithms: [{ algorithm: 'aco', params: { localSearch: 'none' }, sweep: SWEEP }] });
  // A cap of the whole grid, so that the saving is the race's own and not the default cap's.
  const [race] = JSON.parse(thieflab('tune', 'grid.json', '--json', '--max-runs', '1000000'));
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

await runParts({ race: raceAgainstGrid });
