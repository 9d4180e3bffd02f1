import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dataPath, dataRows, hasData } from '../support/data.js';
import { experiment } from '../support/experiments.js';

const NAME = 'a280_n279_bounded-strongly-corr_01';

/** Picks nothing on the tour 1, 2, 3, …, but only if it is handed the public file under its own name. */
const SOLVER = `
  const { readFileSync, writeFileSync } = require('node:fs');
  const [instance, solution] = process.argv.slice(2);
  const original = readFileSync(${JSON.stringify(dataPath('cec2014', `${NAME}.ttp`))});
  if (!instance.endsWith('${NAME}.ttp') || !readFileSync(instance).equals(original)) process.exit(1);
  writeFileSync(solution, JSON.stringify(Array.from({ length: 280 }, (_, city) => city + 1)) + '\\n[]\\n');
`;

it.skipIf(!hasData)("runs on a name give the file's results, and count for the file", async () => {
  const command = [process.execPath, 'solver.cjs', '{instance}', '{solution}'];
  const lab = experiment(
    {
      instances: [{ path: `suite:${NAME}`, tour: 'suite:' }],
      algorithms: ['sh', { label: 'mine', command }],
      maxEvaluations: undefined,
      timeLimitSeconds: 30,
    },
    { 'solver.cjs': SOLVER },
  );
  const first = await lab.run('run', 'c.json', '--workers', '1');
  expect(first.code, first.stderr).toBe(0);
  expect(first.stderr.match(/^Fetching \S+/gm)).toEqual(['Fetching a280.tsp', 'Fetching a280.linkern.tour']);
  const expected = dataRows('reference', 'packing.csv').find((row) => row.instance === NAME);
  expect(lab.rows()[0].objective).toBeCloseTo(Number(expected?.sh), 1);

  lab.configure({ instances: [{ path: dataPath('cec2014', `${NAME}.ttp`), tour: dataPath('tours') }] });
  expect((await lab.run('run', 'c.json', '--dry-run')).stdout).toContain('2 done, 0 failed, 0 to run');
  expect(readdirSync(lab.dir, { recursive: true }).join()).not.toContain(NAME);
});
