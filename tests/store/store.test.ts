import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { decodePicked, decodeTour, encodePicked, encodeTour } from '../../src/store/encoding.js';
import { readStoredResults } from '../../src/store/read-results.js';
import { MIGRATIONS, migrate, schemaVersion } from '../../src/store/schema.js';
import { readBestSolution } from '../../src/store/solutions.js';
import { DB, experiment, tourFile } from '../support/experiments.js';

it.each([1, 9, 65_536, 65_537])('a solution of %d cities and items comes back from its blobs', (count) => {
  const tour = Int32Array.from({ length: count }, (_, k) => count - 1 - k);
  const picked = Uint8Array.from(tour, (city) => Number(city % 3 === 0));
  expect(decodeTour(encodeTour(tour)).join()).toBe(tour.join());
  expect(decodePicked(encodePicked(picked), count).join()).toBe(picked.join());
});

it('gives back the runs of a plan with their traces, and the best solution', async () => {
  const instances = [{ path: 'triangle.ttp', tour: 'down' }];
  const space = experiment({ instances, algorithms: ['dh', 'exact'] }, { down: tourFile(1, 3, 2) });
  await space.run('run', 'c.json');
  const { runs, machines } = readStoredResults(space.path(DB), { traces: true });
  // Item 2 is carried over 4 + 3 on the given tour, and over 5 at best, at half speed.
  expect(runs.map(({ objective, trace }) => [objective, trace.at(-1)])).toEqual([
    [81, 81],
    [83, 83],
  ]);
  expect(machines).toMatchObject([{ node: process.version }]);
  const best = readBestSolution(space.path(DB), 'triangle');
  expect([best.setting.label, [...best.solutions[0].tour], [...best.solutions[0].picked]]).toEqual([
    'exact',
    [0, 1, 2],
    [0, 1],
  ]);
  expect(() => readBestSolution(space.path(DB), 'triangel')).toThrow('Did you mean "triangle"?');
});

describe('a migration', () => {
  function current() {
    const database = new Sqlite(':memory:');
    migrate(database);
    database.exec("INSERT INTO tours VALUES ('a', x'02')");
    return database;
  }
  const step = 'ALTER TABLE tours ADD COLUMN length REAL';

  it('keeps the rows, and is applied once', () => {
    const database = current();
    migrate(database, [...MIGRATIONS, step]);
    migrate(database, [...MIGRATIONS, step]);
    expect(schemaVersion(database)).toBe(MIGRATIONS.length + 1);
    expect(database.prepare('SELECT id, length FROM tours').all()).toEqual([{ id: 'a', length: null }]);
  });

  it('changes nothing if a later step fails', () => {
    const database = current();
    expect(() => migrate(database, [...MIGRATIONS, step, 'DROP TABLE nothing_here'])).toThrow();
    expect(schemaVersion(database)).toBe(MIGRATIONS.length);
    expect(() => database.prepare('SELECT length FROM tours')).toThrow('no such column');
  });
});
