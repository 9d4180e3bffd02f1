import { expect, it } from 'vitest';
import { readStoredResults } from '../../src/store/read-results.js';
import { frozenExperiment, releasedColumns } from '../support/frozen.js';
import { runInProcess } from '../support/in-process.js';

it('a database of format 2 gives back every front, and its runs keep their identity', async () => {
  const space = frozenExperiment(2);
  const db = space.path('results', 'stored.sqlite');
  const released = space.read('exported.csv');
  expect(releasedColumns((await space.run('export', db, '--solutions')).stdout, released)).toBe(released);
  expect(readStoredResults(db).machines).toMatchObject([{ cores: 2 }]);

  space.write('stored.json', { ...JSON.parse(space.read('stored.json')), seeds: 2 });
  expect((await runInProcess(space, { config: space.path('stored.json'), db })).toRun).toBe(4);
  // The default terms of a front are no part of its identity, so they must give the same values for good.
  const objectives = (seed: number) =>
    readStoredResults(db).runs.flatMap((run) => (run.seed === seed ? [run.objective] : []));
  expect(objectives(2)).toEqual(objectives(1));
});
