// The toolkit's loops beside the built-in ones, on the same work, and configs/examples/ils.ts beside s5.
// Parts: loops (about 30 s) and example (about 40 s).
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Algorithm, Run } from '../../src/algorithms/algorithm.js';
import { createKickSearch, PricedKicks } from '../../src/algorithms/annealing/priced-kicks.js';
import { DEFAULT_ANNEALING } from '../../src/algorithms/annealing/tour-annealer.js';
import { Budget, type Limits } from '../../src/algorithms/budget.js';
import { type CallOptions, callAlgorithm } from '../../src/algorithms/call.js';
import { defaultParams } from '../../src/algorithms/parameters.js';
import { Random } from '../../src/algorithms/random.js';
import { findAlgorithm } from '../../src/algorithms/registry.js';
import { buildTour, defaultNeighbours } from '../../src/algorithms/tour/builder.js';
import type { Neighbours } from '../../src/algorithms/tour/neighbours.js';
import { readInstance } from '../../src/formats/instance-file.js';
import type { Instance } from '../../src/problem/instance.js';
import { evaluate } from '../../src/problem/objective.js';
import { problemNamed } from '../../src/problem/problems.js';
import { createPacking, createPricedTour, createTour } from '../../src/toolkit.js';
import { dataPath, percentAbove, runParts, timed, verdict } from './measure.js';

const REPEATS = 5;

type Context = Omit<Run, 'params'>;

/** Both forms of a loop draw the same random numbers, and must return the same array. */
interface Loop {
  readonly evaluations: number;
  builtIn(run: Context): Int32Array | Uint8Array;
  toolkit(run: Context): Int32Array | Uint8Array;
}

function solve(name: string, problem: string, run: Context, params = {}) {
  const algorithm = findAlgorithm(name, problem) as Algorithm;
  return algorithm.solve({ ...run, params: { ...defaultParams(algorithm.parameters), ...params } });
}

function contextOf(instance: Instance, limits: Limits, tour: Int32Array = new Int32Array(0)): Context {
  return { instance, tour, random: new Random(1), budget: new Budget(limits) };
}

const LOOPS: Record<string, Loop> = {
  'kicks by length (chained-lk)': {
    evaluations: 5000,
    builtIn: (run) => solve('chained-lk', 'tsp', run).tour,
    toolkit(run) {
      const tour = createTour(run);
      tour.linKernighan();
      tour.keep();
      while (run.budget.spend()) {
        tour.kick();
        tour.repair();
        if (tour.gain() >= 0) tour.keep();
        else tour.undo();
      }
      return tour.toArray();
    },
  },
  'kicks at the prices (price-annealing)': {
    evaluations: 10_000,
    builtIn({ instance, tour, random, budget }) {
      const neighbours = defaultNeighbours(instance.cities, budget) as Neighbours;
      const search = createKickSearch(instance, neighbours, DEFAULT_ANNEALING.depth);
      const kicks = new PricedKicks(search, neighbours, DEFAULT_ANNEALING.kickSteps, random);
      search.tour.load(tour);
      search.reprice(budget);
      while (budget.spend()) kicks.attempt(0);
      return search.tour.toArray();
    },
    toolkit(run) {
      const tour = createPricedTour(run, run.tour);
      while (run.budget.spend()) {
        tour.kick();
        tour.repair();
        if (tour.gain() >= 0) tour.keep();
        else tour.undo();
      }
      return tour.toArray();
    },
  },
  'flips (rls)': {
    evaluations: 5_000_000,
    builtIn: (run) => solve('rls', 'ttp', run, { patience: Number.MAX_SAFE_INTEGER }).picked,
    toolkit({ instance, tour, random, budget }) {
      const packing = createPacking(instance, { tour });
      const { count } = instance.items;
      while (budget.spend()) {
        const item = random.below(count);
        if (packing.judge(item) >= 0) packing.flip(item);
      }
      return packing.solution().picked;
    },
  },
};

function loops(): void {
  for (const name of ['a280_n2790_uncorr_10', 'fnl4461_n22300_uncorr-similar-weights_05']) {
    const instance = readInstance(dataPath('cec2014', `${name}.ttp`));
    const tour = buildTour(instance.cities, 1);
    for (const [what, { evaluations, builtIn, toolkit }] of Object.entries(LOOPS)) {
      const fastest = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        const results = [builtIn, toolkit].map((loop, k) => {
          const { value, seconds } = timed(() =>
            loop(contextOf(instance, { maxEvaluations: evaluations }, tour)),
          );
          fastest[k] = Math.min(fastest[k], seconds);
          return value.join();
        });
        if (results[0] !== results[1])
          throw new Error(`The two loops of ${what} did different work on ${name}.`);
      }
      const excess = percentAbove(fastest[1], fastest[0]);
      const figure = `${fastest[1].toFixed(3)} s against ${fastest[0].toFixed(3)} s, ${excess.toFixed(1)}%`;
      verdict(`${what} on ${name}`, figure, 'at most 10% slower', excess <= 10);
    }
  }
}

async function example(): Promise<void> {
  const source = fileURLToPath(new URL('../../../configs/examples/ils.ts', import.meta.url));
  const compiled = new URL('ils.js', import.meta.url);
  await build({ entryPoints: [source], outfile: fileURLToPath(compiled), format: 'esm' });
  const { default: ils } = await import(compiled.href);
  const files = readdirSync(dataPath('cec2014')).filter((file) => file.endsWith('.ttp'));
  let wins = 0;
  for (const file of files) {
    const instance = readInstance(dataPath('cec2014', file));
    const rival = evaluate(instance, solve('s5', 'ttp', contextOf(instance, { timeLimitSeconds: 2 })));
    const run = contextOf(instance, { timeLimitSeconds: 2 });
    const call = (name: string, options: CallOptions) =>
      callAlgorithm({ ...run, problem: problemNamed('ttp') }, name, options);
    const outcome = await ils.solve({ ...run, params: defaultParams(ils.parameters), call });
    const seconds = run.budget.elapsedSeconds;
    const own = evaluate(instance, outcome);
    if (!own.valid || !rival.valid) throw new Error(`A solution of ${file} is invalid.`);
    if (own.objective > rival.objective) wins++;
    const lead = percentAbove(own.objective, rival.objective).toFixed(1);
    console.log(
      `${instance.name}: ${own.objective.toFixed(0)}, ${lead}% above s5, in ${seconds.toFixed(2)} s with ${outcome.metrics.restarts} restarts`,
    );
  }
  verdict('ils beats s5 at 2 s', `on ${wins} of ${files.length}`, 'on most', 2 * wins > files.length);
}

await runParts({ loops, example });
