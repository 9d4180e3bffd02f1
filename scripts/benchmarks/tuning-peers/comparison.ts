import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, sampleVariance } from 'simple-statistics';
import { provideInstances } from '../../../src/experiment/instances/planned.js';
import type { Values } from '../../../src/space/space.js';
import { tQuantile } from '../../../src/statistics/distributions.js';
import { contentHash } from '../../../src/store/content-hash.js';
import { verdict } from '../measure.js';
import { SCENARIOS, type Scenario, SUITE } from './scenarios.js';
import { irace, optuna, type Tuner, thieflab } from './tuners.js';

const RUNS = 500;
const REPEATS = Number(process.env.TUNING_REPEATS ?? 10);
const TEST_SEEDS = 10;
/** Each repeat's result is kept here. Delete the files of a tuner that has changed. */
const KEPT = process.env.TUNING_RESULTS ?? join('results', 'tuning-benchmark');

const ENTRANTS: readonly (readonly [name: string, tuner: Tuner, runs: number])[] = [
  ['irace', irace, RUNS],
  ['optuna', optuna, RUNS],
  ['thieflab', thieflab, RUNS],
  ['thieflab', thieflab, RUNS / 2],
];

/** Tunes one scenario with each tuner, and compares their picks by the mean gap on the test instances. */
export async function compareTuners(name: string): Promise<void> {
  const scenario = SCENARIOS[name];
  const paths = Object.keys({ ...SUITE.training, ...SUITE.test }).filter(
    (path) => path in { ...scenario.training, ...scenario.test },
  );
  await provideInstances(
    paths.map((path) => ({ source: { path }, tourPath: null })),
    console.error,
  );
  console.log(`defaults: ${testGap(scenario, scenario.defaults, 0).toFixed(2)}%`);
  const gaps: number[][] = [];
  for (const [label, tuner, runs] of ENTRANTS) {
    const sample: number[] = [];
    for (let repeat = 1; repeat <= REPEATS; repeat++)
      sample.push(await repeatOf(name, label, tuner, runs, repeat));
    console.log(
      `${label}, ${runs} runs: ${mean(sample).toFixed(2)}% ± ${Math.sqrt(varianceOfMean(sample)).toFixed(2)} (standard error of ${REPEATS} repeats)`,
    );
    gaps.push(sample);
  }
  const [ofIrace, ofOptuna, ours, oursAtHalf] = gaps;
  judge('thieflab less irace', ours, ofIrace);
  judge('thieflab less Optuna', ours, ofOptuna);
  judge('thieflab with half the runs less irace', oursAtHalf, ofIrace);
}

async function repeatOf(
  name: string,
  label: string,
  tuner: Tuner,
  runs: number,
  repeat: number,
): Promise<number> {
  const scenario = SCENARIOS[name];
  const path = join(KEPT, `${label}-${name}-${runs}-${repeat}-${contentHash(scenario).slice(0, 8)}.json`);
  if (!existsSync(path)) {
    const pick = await tuner(scenario, runs, repeat);
    mkdirSync(KEPT, { recursive: true });
    writeFileSync(path, JSON.stringify({ pick, gap: testGap(scenario, pick, repeat) }));
  }
  return JSON.parse(readFileSync(path, 'utf8')).gap;
}

/** With seeds that differ between repeats, so that the spread of the repeats holds the noise of the test too. */
function testGap({ test, gap }: Scenario, values: Values, repeat: number): number {
  const seeds = Array.from({ length: TEST_SEEDS }, (_, k) => 2 ** 40 + TEST_SEEDS * repeat + k);
  return mean(
    Object.entries(test).flatMap((instance) => seeds.map((seed) => gap(values, ...instance, seed))),
  );
}

/** The interval is Welch's, with the degrees of freedom of one sample, which errs on the wide side. */
function judge(what: string, ours: number[], theirs: number[]): void {
  const difference = mean(ours) - mean(theirs);
  const margin = tQuantile(0.975, REPEATS - 1) * Math.sqrt(varianceOfMean(ours) + varianceOfMean(theirs));
  const interval = `${(difference - margin).toFixed(2)} to ${(difference + margin).toFixed(2)}`;
  verdict(what, `${difference.toFixed(2)} points (95% interval ${interval})`, 'at most 0', difference <= 0);
}

function varianceOfMean(sample: number[]): number {
  return sampleVariance(sample) / sample.length;
}
