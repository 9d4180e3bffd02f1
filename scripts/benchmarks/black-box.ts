// Measures black-box-annealing, with the plain TTP written as a problem module, beside price-annealing.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solve } from '../../src/index.js';
import { percentAbove, verdict } from './measure.js';

const SECONDS = 10;

/** The solver's constants were chosen on other instances. */
const INSTANCES = [
  'eil51_n500_uncorr_04',
  'berlin52_n51_bounded-strongly-corr_06',
  'eil76_n75_bounded-strongly-corr_01',
  'eil76_n375_uncorr-similar-weights_05',
  'eil76_n750_uncorr_10',
  'kroA100_n99_bounded-strongly-corr_01',
  'kroA100_n495_uncorr-similar-weights_05',
  'kroA100_n990_uncorr_10',
];

const PLAIN_TTP = `import { timetable } from 'thieflab/toolkit';
export default {
  score({ instance, solution }) {
    let profit = 0;
    for (let item = 0; item < instance.items.count; item++) profit += solution.picked[item] * instance.items.profit[item];
    return { objective: profit - instance.rentingRatio * timetable(instance, solution).at(-1).arrival };
  },
};`;

const folder = mkdtempSync(join(tmpdir(), 'thieflab-'));
const problem = join(folder, 'plain.mjs');
writeFileSync(problem, PLAIN_TTP);
for (const name of INSTANCES) {
  const [blackBox, priced] = await Promise.all(
    [{ problem }, {}].map((options) => solve(`suite:${name}`, { ...options, timeLimitSeconds: SECONDS })),
  );
  const lead = percentAbove(blackBox.objective, priced.objective);
  verdict(
    name,
    `${lead.toFixed(2)}% against price-annealing, in ${blackBox.evaluations} evaluations`,
    'within 2%',
    lead >= -2,
  );
}
rmSync(folder, { recursive: true });
