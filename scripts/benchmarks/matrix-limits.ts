// That time and memory grow with the job only, and that too large a job is refused at once.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { failure } from '../../src/experiment/attempts/record.js';
import { thisMachine } from '../../src/experiment/machine.js';
import { makePlan } from '../../src/experiment/plan/plan.js';
import { generateWithFile } from '../../src/formats/generation/generator.js';
import { Matrix } from '../../src/store/matrix.js';
import { type RunEnding, Store } from '../../src/store/store.js';
import { costText, generated, inOrderTour, Lab } from './lab.js';
import { runParts, verdict } from './measure.js';

const lab = new Lab();

function sweepOf(settings: number): object[] {
  return [{ algorithm: 'rls', sweep: { patience: { from: 1, to: settings, step: 1 } } }];
}

function refusal(): void {
  const configs = {
    'a sweep of a billion settings': { algorithms: sweepOf(1e9), seeds: 1 },
    'a billion runs': { algorithms: sweepOf(100_000), seeds: 10_000 },
    'a billion seeds': { algorithms: ['rls'], seeds: 1e9 },
  };
  for (const [what, rest] of Object.entries(configs)) {
    const call = lab.call(
      ['run', lab.write('huge.json', { instances: [generated(10)], maxEvaluations: 1, ...rest })],
      2,
    );
    verdict(
      `refusing ${what}`,
      costText(call),
      'under 1 s and 200 MB',
      call.seconds < 1 && call.megabytes < 200,
    );
  }
}

/** Stores a made-up result in every run: only the cost of reading them back is measured. */
async function fill(config: string, database: string): Promise<void> {
  const plan = await makePlan(config);
  const matrix = new Matrix(plan);
  const store = new Store(database, thisMachine(1));
  store.savePlan(plan);
  const record: RunEnding = { ...failure('failed', '', 1), status: 'done', objective: 1, error: null };
  const batch = 50_000;
  for (let first = 0; first < matrix.size; first += batch)
    store.saveRuns(Array.from({ length: batch }, (_, k) => [matrix.run(first + k), record]));
  store.close();
}

async function million(): Promise<void> {
  const instances = Array.from({ length: 10 }, (_, seed) => generated(10, seed));
  const costs = [];
  for (const seeds of [10, 100]) {
    const config = lab.write(`m${seeds}.json`, {
      instances,
      algorithms: sweepOf(1000),
      seeds,
      timeLimitSeconds: 1,
    });
    const fresh = lab.call(['run', config, '--dry-run']);
    await fill(config, join(lab.folder, 'results', `m${seeds}.sqlite`));
    costs.push({
      '--dry-run with none done': fresh,
      '--dry-run with all done': lab.call(['run', config, '--dry-run']),
      'status with all done': lab.call(['status', config]),
    });
  }
  const [tenth, whole] = costs.map((cost) => Object.entries(cost));
  for (const [index, [what, call]] of whole.entries()) {
    const base = tenth[index][1];
    const holds = call.seconds <= 11 * base.seconds && call.megabytes < 300;
    verdict(
      `a million runs, ${what}`,
      costText(call),
      `linear from 100,000 (${costText(base)}), under 300 MB`,
      holds,
    );
  }
}

function instances(): void {
  const tour = lab.write('all.tour', inOrderTour(2000));
  const recipe = {
    cities: 2000,
    itemsPerCity: 10,
    knapsack: 'uncorr',
    capacityCategory: 5,
    rentingRatio: 1,
  } as const;
  const [few, many] = [100, 1000].map((count) => {
    mkdirSync(join(lab.folder, `set${count}`));
    for (let seed = 0; seed < count; seed++)
      lab.write(`set${count}/${seed}.ttp`, generateWithFile({ ...recipe, seed }).text);
    const config = {
      instances: [{ path: `set${count}/*.ttp`, tour }],
      algorithms: ['rls'],
      maxEvaluations: 1,
    };
    return lab.run(`set${count}`, config, '--workers', '2');
  });
  // Keeping the 900 more in memory would take 390 MB in each of three threads.
  const target = `at most 50 MB more than 100 of them (${costText(few)})`;
  verdict('1,000 instances of 20,000 items', costText(many), target, many.megabytes <= few.megabytes + 50);
}

await runParts({ refusal, million, instances });
