import { expect, test } from 'vitest';
import { passedValues, recordWarnings } from '../../src/report/analysis/records-beaten.js';
import { findReferences, referenceName } from '../../src/report/analysis/references.js';
import { instanceFacts } from '../../src/suite/facts.js';
import { makeResults, withReported } from '../support/results.js';

const STRONG = 'u574_n5730_uncorr_10';
const WEAK = 'eil51_n150_uncorr_05';
const [published, record] = ['bestPublished', 'bestKnown'].map(
  (key) => instanceFacts({ name: STRONG })[key].value,
);
const weak = instanceFacts({ name: WEAK }).bestPublished.value;
const imported = [{ version: '', node: '', cpu: '', host: 'runs.csv', workers: 0, imported: true }];

function subject(name: string, objective: number, { kind, paper, bestKnown = null, ...rest } = {}) {
  const own = makeResults({ [name]: { a: [objective] } }, { instance: { hash: '', bestKnown }, ...rest });
  const results = paper ? withReported(own, { Paper: [paper] }) : own;
  return { results, references: findReferences(results, kind) };
}
const codes = (...given) => passedValues(subject(...given)).map(({ by, passes }) => `${by} ${passes}`);

test('a run beats the best-known value only if it passes every value at hand', () => {
  expect(codes(STRONG, record + 1)).toEqual(['run best-known']);
  expect(codes(STRONG, record + 1e-9)).toEqual([]);
  expect(codes(STRONG, published + 2)).toEqual([]);
  expect(codes(STRONG, record, { kind: 'published' })).toEqual(['run reference']);
  expect(codes(STRONG, published, { bestKnown: 1e5 })).toEqual(['run reference']);
  expect(codes(STRONG, record + 1, { paper: record + 5 })).toEqual(['run reference', 'reported best-known']);
  expect(codes(STRONG, record + 1, { machines: imported })).toEqual(['imported best-known']);
});

test('a reported value beyond the best known is doubted, unless its rounding explains it', () => {
  expect(codes(STRONG, 1, { paper: 2 * record })).toEqual(['reported best-known']);
  expect(codes(STRONG, 1, { paper: Math.ceil(record) })).toEqual([]);
});

test('a weak value is never called best known, and its note names its source', () => {
  for (const options of [
    {},
    { kind: 'published' },
    { kind: 'found' },
    { bestKnown: weak - 9 },
    { machines: imported },
  ]) {
    const passing = subject(WEAK, 1.3 * weak, options);
    expect(passedValues(passing)).toMatchObject([{ passes: 'weak', against: { value: weak } }]);
    expect(recordWarnings(passing).join()).toContain('wsm_bittp');
    expect(recordWarnings(passing).join()).not.toMatch(/best.known/);
  }
  expect(codes(WEAK, 1.3 * weak, { bestKnown: 1.2 * weak })).toEqual(['run best-known']);
  const [poor, good] = [WEAK, STRONG].map((name) => subject(name, 1).references[0]);
  expect([[poor], [good], [poor, good]].map(referenceName)).toEqual([
    'weak published value',
    'best-known value',
    'reference value',
  ]);
});

test('a note never sets a number against the same number', () => {
  for (const passing of [subject(STRONG, record, { kind: 'published' }), subject(STRONG, record + 1e-5)]) {
    const [, value, against] = /\((\S+) against (\S+)\)/.exec(recordWarnings(passing)[0]);
    expect(Number(value)).toBeGreaterThan(Number(against));
  }
});

test('a published value that our best only equals keeps its credit', () => {
  expect(instanceFacts({ name: 'kroA100_n990_uncorr_10' }).bestKnown.source).toMatch(/^LARC/);
});
