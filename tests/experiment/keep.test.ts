import { expect, it } from 'vitest';
import { report, status } from '../../dist/src/index.js';
import { tune } from '../../dist/src/library/tune.js';
import { readDatabase } from '../../dist/src/store/database.js';
import { copyRuns, mergeDatabases } from '../../dist/src/store/merge.js';
import { DB, experiment } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

const script = (comment: string) => `# ${comment}\nprintf '[1,2,3]\\n[2]\\n' > "$1"`;
const entry = { label: 'mine', command: ['sh', './s.sh', '{solution}', '{a}', '{seed}'] };

function study(more: object = { sweep: { a: [1, 2] } }) {
  const space = experiment(
    {
      algorithms: [
        { ...entry, ...more },
        { ...entry, label: 'other', params: { a: 9 } },
      ],
      seeds: 2,
      maxEvaluations: undefined,
      timeLimitSeconds: 20,
    },
    { 's.sh': script('first') },
  );
  const due = async (options = {}) => (await runInProcess(space, options)).due;
  return { ...space, due, edit: (comment: string) => space.write('s.sh', script(comment)) };
}

it("keeps one entry's runs over edits, later runs and a merge, and the report says so", async () => {
  const space = study();
  expect(await space.due()).toBe(6);
  space.edit('second');
  expect(await space.due({ dryRun: true, keep: ['mine'] })).toBe(2);
  expect(await space.due({ dryRun: true })).toBe(6);
  expect(await space.due({ keep: ['mine'] })).toBe(2);
  expect(await space.due()).toBe(0);

  // A start without it does not spoil the chance.
  space.edit('third');
  expect(await space.due({ shard: { index: 1, count: 6 } })).toBe(1);
  expect(await space.due({ keep: ['mine', 'other'] })).toBe(0);
  space.configure({ algorithms: ['sh'] });
  await space.due();
  space.configure({});
  expect(await space.due()).toBe(0);

  const merged = space.path('merged.sqlite');
  mergeDatabases([space.path(DB)], merged);
  expect(await status(merged)).toMatchObject({ done: 6, left: 0 });
  expect(await report(merged)).toMatch(/5 runs were kept from before an edit/);
  // What a task on a cluster is given.
  readDatabase(merged, (database) => copyRuns(database, [1, 2], space.path('shard.sqlite')));
  expect(await space.due({ db: space.path('shard.sqlite'), dryRun: true })).toBe(4);

  space.edit('fourth');
  expect(await space.due({ dryRun: true })).toBe(6);
});

it('refuses an unknown label, and a change of parameters', async () => {
  const space = study({ params: { a: 1 } });
  await expect(space.due({ keep: ['mine'] })).rejects.toThrow('no run to keep');
  await space.due();
  await expect(space.due({ keep: ['mien'] })).rejects.toThrow('Did you mean "mine"');
  space.configure({ algorithms: [{ ...entry, params: { a: 2 } }] });
  await expect(space.due({ keep: ['mine'] })).rejects.toThrow('Only an edit of the code');
});

it('keeps the runs of the settings that a tuning has made', async () => {
  const space = study({ sweep: { a: { from: 0, to: 1 } } });
  const newRuns = async (keep?: string[]) =>
    (await tune(space.path('c.json'), { db: space.path(DB), maxRuns: 24, workers: 1, keep })).tunings[0]
      .newRuns;
  expect(await newRuns()).toBeGreaterThan(0);
  space.edit('second');
  expect(await newRuns(['mine', 'other'])).toBe(0);
  expect(await newRuns()).toBe(0);
});
