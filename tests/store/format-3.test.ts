import { expect, it } from 'vitest';
import { report } from '../../dist/src/index.js';
import { frozenExperiment, releasedColumns } from '../support/frozen.js';
import { runInProcess } from '../support/in-process.js';

it('a database of format 3 gives back its metrics, a failed command and its kept runs, none of which is due', async () => {
  const space = frozenExperiment(3);
  const db = space.path('results', 'stored.sqlite');
  const released = space.read('exported.csv');
  expect(releasedColumns((await space.run('export', db, '--solutions')).stdout, released)).toBe(released);
  expect(JSON.parse(await report(db, { format: 'json', metric: 'restarts' }))).toMatchObject({
    summaries: [{ mean: 3 }, { mean: 3 }],
    baseline: expect.arrayContaining([
      expect.objectContaining({ label: 'counting pack=false', baseline: 'counting' }),
    ]),
  });
  expect(await runInProcess(space, { config: space.path('stored.json'), db })).toMatchObject({
    due: 0,
    done: 3,
    failed: 1,
  });
});
