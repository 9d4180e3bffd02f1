// The baselines that pack a tour, and cosolver, beside known values. Nothing here depends on the machine's speed.
import { readInstance } from '../../src/formats/instance-file.js';
import { readTour } from '../../src/formats/tour-file.js';
import { loadInstance } from '../../src/index.js';
import type { Instance } from '../../src/problem/instance.js';
import { dataPath, dataRows, percentAbove, runParts } from './measure.js';
import { type Task, trial } from './trial.js';

/** What PackIterative in its authors' program (see docs/baselines.md) gives on the tours that the suite ships. */
const AUTHORS_VALUES: Readonly<Record<string, number>> = {
  'eil76_n75_bounded-strongly-corr_01': 3496.9,
  'eil76_n375_uncorr-similar-weights_05': 19956.6,
  eil76_n750_uncorr_10: 85534.0,
  'kroA100_n99_bounded-strongly-corr_01': 4278.3,
  'kroA100_n495_uncorr-similar-weights_05': 38849.4,
  kroA100_n990_uncorr_10: 148420.3,
  'ch130_n129_bounded-strongly-corr_01': 9250.1,
  'ch130_n645_uncorr-similar-weights_05': 55072.3,
  ch130_n1290_uncorr_10: 197504.9,
  'u159_n158_bounded-strongly-corr_01': 8634.1,
  'u159_n790_uncorr-similar-weights_05': 55959.7,
  u159_n1580_uncorr_10: 242228.9,
  'a280_n279_bounded-strongly-corr_01': 16026.0,
  'a280_n1395_uncorr-similar-weights_05': 104139.7,
  a280_n2790_uncorr_10: 411614.5,
  'u574_n573_bounded-strongly-corr_01': 25981.9,
  'u574_n2865_uncorr-similar-weights_05': 222524.1,
  u574_n5730_uncorr_10: 923964.5,
  'u724_n723_bounded-strongly-corr_01': 47669.1,
  'u724_n3615_uncorr-similar-weights_05': 275621.9,
  u724_n7230_uncorr_10: 1157008.0,
  'rl1304_n1303_bounded-strongly-corr_01': 79352.6,
  'rl1304_n6515_uncorr-similar-weights_05': 571717.0,
  rl1304_n13030_uncorr_10: 2182764.3,
};
const SEEDS = [1, 2, 3, 4, 5];
const MAX_CITIES = 12;

function onShippedTour(instance: Instance, name: string): Task {
  return { instance, tour: readTour(dataPath('suite', `${name.split('_')[0]}.linkern.tour`), instance) };
}

function summary(percents: readonly number[]): string {
  const mean = percents.reduce((sum, percent) => sum + percent, 0) / percents.length;
  const figures = [mean, Math.min(...percents), Math.max(...percents)].map((percent) => percent.toFixed(2));
  return `${percents.length} instances: ${figures[0]}% on average, from ${figures[1]}% to ${figures[2]}%`;
}

/** An objective may be near 0, so a difference is a share of the published gain over the empty packing. */
function besidePublishedMeans(algorithm: string, maxEvaluations?: number): void {
  const percents = dataRows('a280', 'published.csv').map((row) => {
    const task = onShippedTour(readInstance(dataPath('a280', `${row.instance}.ttp`)), row.instance);
    const values = SEEDS.map((seed) => trial(algorithm, task, { maxEvaluations }, seed).value);
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const empty = Number(row.empty_plan);
    return percentAbove(mean - empty, Number(row[`${algorithm}_mean`]) - empty);
  });
  console.log(summary(percents));
}

await runParts({
  async 'pack-iterative'() {
    const percents = [];
    for (const [name, value] of Object.entries(AUTHORS_VALUES)) {
      const task = onShippedTour(await loadInstance(`suite:${name}`), name);
      percents.push(percentAbove(trial('pack-iterative', task).value, value));
    }
    console.log(summary(percents));
  },
  rls: () => besidePublishedMeans('rls'),
  ea: () => besidePublishedMeans('ea', 200_000),
  cosolver() {
    const percents = dataRows('exact', 'optima.csv').flatMap((row) => {
      const instance = readInstance(dataPath('exact', `${row.instance}.ttp`));
      if (instance.cities.count > MAX_CITIES) return [];
      return percentAbove(trial('cosolver', { instance }).value, Number(row.objective));
    });
    console.log(`${summary(percents)}; optimal on ${percents.filter((percent) => percent > -1e-6).length}`);
  },
});
