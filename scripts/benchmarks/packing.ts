// Speed and quality of the knapsack and packing algorithms, on the suite's instances and shipped tours.

import { existsSync } from 'node:fs';
import { Random } from '../../src/algorithms/random.js';
import { algorithms } from '../../src/algorithms/registry.js';
import { readInstance } from '../../src/formats/instance-file.js';
import { readTour } from '../../src/formats/tour-file.js';
import { evaluate } from '../../src/problem/objective.js';
import { type ProblemName, problemNamed } from '../../src/problem/problems.js';
import { Lab } from './lab.js';
import { dataPath, dataRows, runParts, timed, verdict } from './measure.js';
import { type Task, trial } from './trial.js';

const LARGEST = 'pla33810_n338090_uncorr_10';
/** The reference values have two decimals. */
const ROUNDING = 0.00501;

const lab = new Lab();
const reference = dataRows('reference', 'packing.csv');
const nine = reference.filter((row) => existsSync(dataPath('cec2014', `${row.instance}.ttp`)));

function files(name: string): { instance: string; tour: string } {
  const inNine = dataPath('cec2014', `${name}.ttp`);
  return {
    instance: existsSync(inNine) ? inNine : dataPath('more', `${name}.ttp`),
    tour: dataPath('tours', `${name.split('_')[0]}.linkern.tour`),
  };
}

function shipped(name: string): Required<Task> {
  const instance = readInstance(files(name).instance);
  return { instance, tour: readTour(files(name).tour, instance) };
}

/** In a new process, as a user would, so that the time includes the compiler's warm-up. */
function coldSeconds(name: string, algorithm: string, limit: number, problem: ProblemName = 'ttp'): number {
  const { instance, tour } = files(name);
  const flags = ['--algorithm', algorithm, '--problem', problem, '--time-limit', String(limit), '--json'];
  const given = problemNamed(problem).hasTour ? ['--tour', tour] : [];
  return JSON.parse(lab.call(['solve', instance, ...flags, ...given]).stdout).elapsedSeconds;
}

function plainFlipsPerSecond({ instance, tour }: Required<Task>): number {
  const random = new Random(1);
  const picked = new Uint8Array(instance.items.count);
  const flips = 2000;
  const search = (): void => {
    for (let flip = 0, best = Number.NEGATIVE_INFINITY; flip < flips; flip++) {
      const item = random.below(picked.length);
      picked[item] ^= 1;
      const result = evaluate(instance, { tour, picked });
      if (result.valid && result.objective >= best) best = result.objective;
      else picked[item] ^= 1;
    }
  };
  return flips / timed(search).seconds;
}

const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
const inSeconds = (seconds: number): string => `${seconds.toFixed(3)} s`;

function references(): void {
  for (const row of nine.filter((row) => row.instance.startsWith('pla33810'))) {
    const task = shipped(row.instance);
    for (const name of ['sh', 'dh', 'gdh']) {
      const { value, seconds } = trial(name, task);
      const holds = Math.abs(value - Number(row[name])) < ROUNDING;
      verdict(`${name} on ${row.instance}`, `${value.toFixed(2)} in ${inSeconds(seconds)}`, row[name], holds);
    }
  }
}

function rls(): void {
  const cases = [
    { name: 'fnl4461_n44600_uncorr_10', limit: 3, java: 2700 },
    { name: 'pla33810_n33809_bounded-strongly-corr_01', limit: 8, java: 1200 },
  ];
  for (const { name, limit, java } of cases) {
    const task = shipped(name);
    const { seconds, evaluations } = trial('rls', task);
    verdict(`rls stops on ${name}`, inSeconds(seconds), `under ${limit} s`, seconds < limit);
    const plain = plainFlipsPerSecond(task);
    console.log(
      `       flips a second: ${whole(evaluations / seconds)}; by full evaluation ${whole(plain)}; the suite's Java, measured elsewhere, ${whole(java)}`,
    );
  }
}

function hh(): void {
  const seconds = coldSeconds(LARGEST, 'hh', 60);
  verdict(`hh on ${LARGEST}`, inSeconds(seconds), 'under 0.5 s', seconds < 0.5);
  for (const row of nine) {
    const task = shipped(row.instance);
    for (const [fast, slow] of [
      ['hh', 'gdh'],
      ['ihh', 'igdh'],
    ]) {
      const [a, b] = [trial(fast, task), trial(slow, task)];
      const loss = (100 * (b.value - a.value)) / b.value;
      const figure = `${loss.toFixed(3)}%, in ${inSeconds(a.seconds)} against ${inSeconds(b.seconds)}`;
      verdict(`${fast} below ${slow} on ${row.instance}`, figure, 'at most 1%', loss <= 1);
    }
  }
}

function price(): void {
  const seconds = coldSeconds(LARGEST, 'price-packing', 60);
  verdict(`price-packing on ${LARGEST}`, inSeconds(seconds), 'under 0.5 s', seconds < 0.5);
  const optima = new Map(
    dataRows('reference', 'fixed-tour-optima.csv').map((row) => [row.instance, row.objective]),
  );
  optima.set('dsj1000_n999_bounded-strongly-corr_01', '144426');
  for (const row of reference) {
    const { value, bound = Number.NaN, seconds } = trial('price-packing', shipped(row.instance));
    const nearOptimum = 0.9999 * Number(optima.get(row.instance) ?? Number.NEGATIVE_INFINITY);
    const floor = Math.max(Number(row.gdh), Number(row.price_walk), nearOptimum);
    const figure = `${value.toFixed(2)}, ${(bound - value).toFixed(2)} below its bound, in ${inSeconds(seconds)}`;
    verdict(row.instance, figure, `at least ${floor.toFixed(2)}`, value > floor - ROUNDING);
  }
}

function limits(): void {
  for (const { name, problem } of algorithms.filter(
    (each) => each.needsTour || !problemNamed(each.problem).hasTour,
  )) {
    const overruns = [0.001, 0.03, 0.08].map((limit) => coldSeconds(LARGEST, name, limit, problem) - limit);
    const worst = 1000 * Math.max(...overruns);
    verdict(
      `${name} (${problem}) past its limit on ${LARGEST}`,
      `${worst.toFixed(0)} ms`,
      'at most 50 ms',
      worst <= 50,
    );
  }
}

await runParts({ references, rls, hh, price, limits });
