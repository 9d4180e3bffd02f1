// The solvers beside those of another build, on the same instances, seeds and evaluation budgets.
// THIEFLAB_RELEASE names that build's folder: a checkout of a release, after `npm ci`.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { geometricMean, median } from 'simple-statistics';
import type { Outcome } from '../../src/algorithms/algorithm.js';
import { defaultParams } from '../../src/algorithms/parameters.js';
import { buildTour } from '../../src/algorithms/tour/builder.js';
import { readInstance } from '../../src/formats/instance-file.js';
import { readTour } from '../../src/formats/tour-file.js';
import type { Instance } from '../../src/problem/instance.js';
import { score } from '../../src/problem/objective.js';
import { dataPath, runParts, verdict } from './measure.js';

type Build = typeof import('../../src/algorithms/registry.js') &
  typeof import('../../src/algorithms/budget.js') &
  typeof import('../../src/algorithms/random.js');

async function loadBuild(folder: URL): Promise<Build> {
  const modules = ['registry.js', 'budget.js', 'random.js'].map((name) => import(new URL(name, folder).href));
  return Object.assign({}, ...(await Promise.all(modules)));
}

if (!process.env.THIEFLAB_RELEASE) {
  console.error('Set THIEFLAB_RELEASE to the folder of the build to compare with.');
  process.exit(2);
}
const ours = await loadBuild(new URL('../../src/algorithms/', import.meta.url));
const theirs = await loadBuild(
  pathToFileURL(`${resolve(process.env.THIEFLAB_RELEASE)}/dist/src/algorithms/`),
);

interface Case {
  readonly instance: Instance;
  readonly tour: Int32Array;
}

function loadCase(name: string): Case {
  const instance = readInstance(dataPath('cec2014', `${name}.ttp`));
  const tourFile = dataPath('tours', `${name.split('_')[0]}.linkern.tour`);
  return { instance, tour: readTour(tourFile, instance) };
}

function solve(
  build: Build,
  name: string,
  { instance, tour }: Case,
  maxEvaluations: number,
  seed = 1,
): Outcome {
  const algorithm = build.algorithms.findLast((one) => one.name === name);
  if (!algorithm) throw new Error(`There is no algorithm "${name}".`);
  return algorithm.solve({
    instance,
    tour: algorithm.needsTour ? tour : new Int32Array(0),
    params: defaultParams(algorithm.parameters),
    random: new build.Random(seed),
    budget: new build.Budget({ maxEvaluations }),
  }) as Outcome;
}

/** Another revision does other work for the same evaluations. `annealing-targets` compares those at equal time. */
function sameRevision([name]: readonly [string, ...unknown[]]): boolean {
  const [a, b] = [ours, theirs].map((build) => build.algorithms.findLast((one) => one.name === name));
  return a?.revision === b?.revision;
}

const UNLIMITED = Number.POSITIVE_INFINITY;

/** The algorithms that use prices, with their budgets and the folders of their instances. */
const RESULT_RUNS = [
  ['price-annealing', 600, ['a280', 'more']],
  ['aco-ttp', 10, ['a280', 'more']],
  ['price-packing', UNLIMITED, ['a280', 'more']],
  ['exact-packing', 2000, ['a280', 'more']],
  ['cosolver', UNLIMITED, ['exact']],
  ['exact', UNLIMITED, ['exact']],
] as const;
const MOST_CITIES = { a280: 280, more: 1304, exact: 11 };

function results(): void {
  const casesIn = (folder: keyof typeof MOST_CITIES): Case[] =>
    readdirSync(dataPath(folder))
      .filter((file) => file.endsWith('.ttp'))
      .map((file) => readInstance(dataPath(folder, file)))
      .filter(({ cities }) => cities.count <= MOST_CITIES[folder])
      .map((instance) => ({ instance, tour: buildTour(instance.cities, 1) }));
  const cases = { a280: casesIn('a280'), more: casesIn('more'), exact: casesIn('exact') };
  for (const [name, budget, folders] of RESULT_RUNS.filter(sameRevision)) {
    const pairs = folders
      .flatMap((folder) => cases[folder])
      .map((one, seed) => {
        const [a, b] = [ours, theirs].map((build) => solve(build, name, one, budget, seed));
        const [x, y] = [a, b].map((outcome) => score(one.instance, outcome).objective);
        return { same: `${a.tour} ${a.picked}` === `${b.tour} ${b.picked}`, gap: Math.abs(x / y - 1) };
      });
    const same = pairs.filter((pair) => pair.same).length;
    const widest = Math.max(...pairs.map((pair) => pair.gap));
    const figure = `the same solution in ${same} of ${pairs.length} runs; objectives differ by ${widest.toPrecision(2)} at most`;
    verdict(name, figure, 'under 1e-12', widest < 1e-12);
  }
}

const SMALL = 'a280_n2790_uncorr_10';
const MEDIUM = 'fnl4461_n44600_uncorr_10';
const LARGE = 'pla33810_n338090_uncorr_10';

/** An algorithm, its instance, its budget, and the runs that make one timing. */
const SPEED_RUNS = [
  ['price-packing', SMALL, UNLIMITED, 100],
  ['price-packing', MEDIUM, UNLIMITED, 10],
  ['price-packing', LARGE, UNLIMITED, 1],
  ['price-annealing', SMALL, 1000, 1],
  ['price-annealing', MEDIUM, 500, 1],
  ['aco-ttp', SMALL, 20, 1],
  ['s5', SMALL, 2, 1],
  ['ihh', MEDIUM, UNLIMITED, 1],
  ['ea', MEDIUM, 2_000_000, 1],
  ['chained-lk', MEDIUM, 1500, 1],
] as const;
const REPEATS = 7;
const MOST_SLOWDOWN = 1.1;

function cpuSeconds(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Our CPU time over the other build's: the median of some pairs of timings, in alternating order. */
function timeRatio(name: string, one: Case, budget: number, runs: number): number {
  const time = (build: Build): number =>
    cpuSeconds(() => {
      for (let run = 0; run < runs; run++) solve(build, name, one, budget);
    });
  const pair = (_: unknown, k: number): number =>
    k % 2 ? time(ours) / time(theirs) : (1 / time(theirs)) * time(ours);
  // The first pair goes to compiling.
  const ratio = median(Array.from({ length: REPEATS + 1 }, pair).slice(1));
  console.log(`       ${name} on ${one.instance.cities.count} cities: ${ratio.toFixed(2)}`);
  return ratio;
}

function speed(): void {
  const cases = new Map([SMALL, MEDIUM, LARGE].map((name) => [name, loadCase(name)]));
  const ratios = SPEED_RUNS.filter(sameRevision).map(([name, instance, budget, runs]) =>
    timeRatio(name, cases.get(instance) as Case, budget, runs),
  );
  const figure = `${geometricMean(ratios).toFixed(2)} times the other build's (at most ${Math.max(...ratios).toFixed(2)})`;
  verdict('CPU time', figure, `each at most ${MOST_SLOWDOWN}`, Math.max(...ratios) <= MOST_SLOWDOWN);
}

await runParts({ speed, results });
