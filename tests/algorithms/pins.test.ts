import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { algorithms } from '../../src/algorithms/registry.js';
import { TOUR_BUILDER_REVISION } from '../../src/algorithms/tour/builder.js';
import { currentResults, currentTours } from './pinned-runs.js';

// A stored run is reused for as long as its algorithm's revision stands, so a revision's results must never change.

const FILE = 'tests/algorithms/pins.json';
const pins = JSON.parse(readFileSync(FILE, 'utf8'));

const subjects = [
  { key: `tour builder, revision ${TOUR_BUILDER_REVISION}`, results: currentTours },
  ...algorithms.map((algorithm) => ({
    key: `${algorithm.name} (${algorithm.problem}), revision ${algorithm.revision}`,
    results: () => currentResults(algorithm),
  })),
];

it.each(subjects)('$key gives its pinned results', ({ key, results }) => {
  const current = results();
  expect(Object.keys(current).length).toBeGreaterThan(0);
  expect(
    pins[key],
    `Add this pin to ${FILE}:\n"${key}": ${JSON.stringify(current, null, 2)}\n`,
  ).toBeDefined();
  expect(current, 'A result has changed. If that is meant, raise the revision').toEqual(pins[key]);
});

it('keeps no pin of a revision or an algorithm that is gone', () => {
  const keys = subjects.map(({ key }) => key);
  expect(Object.keys(pins).filter((key) => !keys.includes(key))).toEqual([]);
});
