// The targets of price-annealing. Every run is a `solve` in a new process. The study has the sixty at 10 s and 60 s.
import { max, mean, min } from 'simple-statistics';
import { listSuite } from '../../src/suite/listing.js';
import { Lab, type Solved } from './lab.js';
import { dataPath, dataRows, percentAbove, runParts, verdict } from './measure.js';

const CLUSTERED = { fl1577: 1577, d2103: 2103, dsj1000: 1000, pla7397: 7397, fl417: 417, pr152: 152 };
/** The three categories of the sixty, with their items per city. */
const CATEGORIES = [
  [1, 'bounded-strongly-corr_01'],
  [5, 'uncorr-similar-weights_05'],
  [10, 'uncorr_10'],
] as const;

const lab = new Lab();

function anneal(instance: string, seconds: number, seed = 1): Solved {
  return lab.solve([
    instance,
    ...`--algorithm price-annealing --time-limit ${seconds} --seed ${seed}`.split(' '),
  ]);
}

/** The target is that no percentage is below `lowest`. */
function allAtLeast(what: string, percentages: number[], lowest: number): void {
  const count = percentages.filter((percent) => percent >= lowest).length;
  const figure = `${count} (mean ${mean(percentages).toFixed(2)}%, lowest ${min(percentages).toFixed(2)}%)`;
  verdict(what, figure, `${percentages.length}`, count === percentages.length);
}

await runParts({
  first() {
    const percentages = listSuite(['sixty']).map(({ name, bestPublished }) =>
      percentAbove(anneal(`suite:${name}`, 1).objective, bestPublished as number),
    );
    allAtLeast('the sixty at 1 s, within 2% of the best published value', percentages, -2);
  },
  /** Each city set has two categories, and each category is left out in turn. */
  clustered() {
    const instances = Object.entries(CLUSTERED).flatMap(([name, cities], k) =>
      CATEGORIES.toSpliced(k % CATEGORIES.length, 1).map(
        ([items, kind]) => `suite:${name}_n${items * (cities - 1)}_${kind}`,
      ),
    );
    const percentages = instances.map((instance) => {
      const short = [1, 2, 3, 4, 5].map((seed) => anneal(instance, 5, seed).objective);
      return percentAbove(min(short), max([...short, anneal(instance, 60).objective]));
    });
    allAtLeast('worst of five seeds at 5 s, within 0.5% of the best run', percentages, -0.5);
  },
  optima() {
    // This instance has no rent, so it is a plain knapsack problem.
    const { objective } = anneal('suite:dsj1000_n999_bounded-strongly-corr_01', 1);
    verdict('dsj1000_n999 in 1 s', `${objective}`, '144426', objective === 144_426);
    const rows = dataRows('exact', 'optima.csv');
    const missed = rows.filter(
      (row) => anneal(dataPath('exact', `${row.instance}.ttp`), 0.5).objective < Number(row.objective) - 1e-6,
    );
    const figure = `${rows.length - missed.length}${missed.map((row) => ` (not ${row.instance})`).join('')}`;
    verdict('proved optima in 0.5 s', figure, `${rows.length}`, missed.length === 0);
  },
  memory() {
    const { megabytes } = anneal('suite:pla85900_n858990_uncorr_10', 20);
    verdict('pla85900 with 858,990 items in 20 s', `${megabytes} MB`, 'under 400 MB', megabytes < 400);
  },
});
