// s5 and c5 beside their authors' program at equal time, and s5 beside its published values. It prints the tables of
// docs/baselines.md. Arguments: the folder of your build of that program, then optionally the seeds and the seconds.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readResults, runExperiment } from '../../src/index.js';
import { Lab } from './lab.js';
import { percentAbove, verdict } from './measure.js';

/** The three kinds of knapsack take turns. */
const TWELVE = [
  'eil51_n50_bounded-strongly-corr_01',
  'eil76_n375_uncorr-similar-weights_05',
  'kroA100_n990_uncorr_10',
  'ch130_n129_bounded-strongly-corr_01',
  'u159_n790_uncorr-similar-weights_05',
  'a280_n2790_uncorr_10',
  'u574_n573_bounded-strongly-corr_01',
  'dsj1000_n4995_uncorr-similar-weights_05',
  'rl1304_n13030_uncorr_10',
  'd2103_n2102_bounded-strongly-corr_01',
  'pcb3038_n15185_uncorr-similar-weights_05',
  'fnl4461_n44600_uncorr_10',
];
const SMALL_CITY_SETS = /^(eil76|kroA100|ch130|u159|a280)_/;
const TOLERANCE_PERCENT = 0.5;

const [folder, seeds = '1', seconds = '10'] = process.argv.slice(2);
if (folder === undefined) {
  console.error("Give the folder of your build of the authors' program (see docs/baselines.md).");
  process.exit(2);
}
const lab = new Lab();
const sixty: { solvers: string[]; values: Record<string, number[]> } = JSON.parse(
  readFileSync('src/sources/published-tables.json', 'utf8'),
).sixty;
const runs: Record<string, unknown>[] = Object.entries(sixty.values).map(([instance, values]) => ({
  instance,
  label: 'S5',
  objective: values[sixty.solvers.indexOf('S5')],
}));

async function measure(
  name: string,
  instances: readonly string[],
  algorithms: readonly unknown[],
): Promise<void> {
  const config = {
    instances: instances.map((instance) => `suite:${instance}`),
    algorithms,
    seeds: Number(seeds),
    timeLimitSeconds: Number(seconds),
  };
  const db = join(lab.folder, `${name}.sqlite`);
  await runExperiment(lab.write(`${name}.json`, config), { db });
  const stored = (await readResults(db)).runs;
  const failed = stored.find((run) => run.status !== 'done');
  if (failed) throw new Error(`${failed.label} on ${failed.instance}: ${failed.error}`);
  runs.push(...stored);
  const disturbed = stored.filter((run) => run.disturbance).length;
  if (disturbed > 0) console.log(`${disturbed} of ${stored.length} runs were disturbed.`);
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
const meanOf = (label: string, instance: string, key: 'objective' | 'elapsedSeconds' = 'objective'): number =>
  mean(runs.filter((run) => run.label === label && run.instance === instance).map((run) => Number(run[key])));
const lead = (ours: string, theirs: string, instance: string): number =>
  percentAbove(meanOf(ours, instance), meanOf(theirs, instance));
const signed = (percent: number): string => `${percent < 0 ? '−' : '+'}${Math.abs(percent).toFixed(2)}%`;

function printTable(instances: readonly string[], pairs: readonly (readonly [string, string])[]): void {
  const heading = ['Instance', ...pairs.flatMap(([ours, theirs]) => [theirs, `\`${ours}\``])];
  const rows = instances.map((instance) => [
    instance,
    ...pairs.flatMap(([ours, theirs]) => [
      meanOf(theirs, instance).toFixed(0),
      signed(lead(ours, theirs, instance)),
    ]),
  ]);
  const rule = heading.map((_, column) => (column === 0 ? '---' : '--:'));
  console.log(`\n${[heading, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}

const entries: { label: string }[] = JSON.parse(
  readFileSync('configs/baselines/faulkner.json', 'utf8'),
).algorithms;
const pairs = [
  ['s5', entries[0].label],
  ['c5', entries[1].label],
] as const;
await measure('twelve', TWELVE, [
  's5',
  'c5',
  ...entries.map((entry) => ({ ...entry, folder: resolve(folder) })),
]);
printTable(TWELVE, pairs);
for (const [ours, theirs] of pairs) {
  const least = Math.min(...TWELVE.map((instance) => lead(ours, theirs, instance)));
  const time = mean(TWELVE.map((instance) => meanOf(theirs, instance, 'elapsedSeconds')));
  const what = `${ours} against ${theirs}, which took ${time.toFixed(1)} s on average, on its worst instance`;
  verdict(what, signed(least), `at least −${TOLERANCE_PERCENT}%`, least >= -TOLERANCE_PERCENT);
}

const small = Object.keys(sixty.values).filter((name) => SMALL_CITY_SETS.test(name));
await measure(
  'small',
  small.filter((instance) => !TWELVE.includes(instance)),
  ['s5'],
);
printTable(small, [['s5', 'S5']]);
const average = mean(small.map((instance) => lead('s5', 'S5', instance)));
const what = `s5 at ${seconds} s against the published S5 at 600 s, on average`;
verdict(what, signed(average), `at least −${TOLERANCE_PERCENT}%`, average >= -TOLERANCE_PERCENT);
