// How far `exact` reaches in a minute, and how near `cosolver` comes, on the instances with proved optima.

import { generateInstance } from '../../src/formats/generation/generator.js';
import { readInstance } from '../../src/formats/instance-file.js';
import { dataPath, dataRows, runParts, verdict } from './measure.js';
import { type Task, trial } from './trial.js';

const MINUTE = { timeLimitSeconds: 60 };

const published = dataRows('exact', 'optima.csv').map((row) => ({
  name: row.instance,
  optimum: Number(row.objective),
  instance: readInstance(dataPath('exact', `${row.instance}.ttp`)),
}));

const citiesOf = ({ instance }: Task): number => instance.cities.count;

/** `perSize` instances of each number of cities, those with the most items first. */
function prove(perSize: (cities: number) => number): void {
  for (const cities of new Set(published.map(citiesOf))) {
    const cases = published
      .filter((task) => citiesOf(task) === cities)
      .sort((a, b) => b.instance.items.count - a.instance.items.count)
      .slice(0, perSize(cities));
    let proved = 0;
    let slowest = 0;
    for (const task of cases) {
      const { value, bound, seconds } = trial('exact', task, MINUTE);
      if (bound !== undefined && Math.abs(value - task.optimum) < 1e-6) proved++;
      else console.log(`       ${task.name}: ${value} against ${task.optimum}, bound ${bound}`);
      slowest = Math.max(slowest, seconds);
    }
    const figure = `${proved} of ${cases.length} proved, the slowest in ${slowest.toFixed(2)} s`;
    verdict(
      `${cities} cities`,
      figure,
      'the published optimum, within a minute each',
      proved === cases.length,
    );
  }
}

/** Beyond the published optima: the most cities that `exact` takes, with ten items in each. */
function largest(): void {
  for (const knapsack of ['uncorr', 'uncorr-similar-weights', 'bounded-strongly-corr'] as const) {
    const instance = generateInstance({
      cities: 20,
      itemsPerCity: 10,
      knapsack,
      capacityCategory: 6,
      seed: 1,
    });
    const { bound, seconds } = trial('exact', { instance }, MINUTE);
    const figure = `${bound === undefined ? 'not proved' : 'proved'} in ${seconds.toFixed(1)} s`;
    verdict(`20 cities, 190 items, ${knapsack}`, figure, 'proved within a minute', bound !== undefined);
  }
}

function cosolver(): void {
  const shortfalls = published.map((task) => task.optimum - trial('cosolver', task, MINUTE).value);
  const optimal = shortfalls.filter((shortfall) => shortfall < 1e-6).length;
  const figure = `optimal on ${optimal} of ${published.length}`;
  verdict('cosolver', figure, 'never above an optimum', Math.min(...shortfalls) > -1e-6);
}

const parts = {
  reach: () => prove((cities) => (cities <= 14 ? Number.POSITIVE_INFINITY : 2)),
  largest,
  cosolver,
};
// All 330 take a few minutes, so that part runs only when it is named.
await runParts(
  process.argv.length > 2 ? { ...parts, all: () => prove(() => Number.POSITIVE_INFINITY) } : parts,
);
