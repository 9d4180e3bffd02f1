import { expect, it } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { toCsv, toJson } from '../../src/report/formats/data.js';
import { toMarkdown } from '../../src/report/formats/markdown.js';
import { selectTables } from '../../src/report/tables/selection.js';
import { makeResults } from '../support/results.js';

const plain = makeResults({ one: { A: [1, 2, 3], B: [4, 5, 6] } });
const results = {
  ...plain,
  seeds: [1, 2, 3, 9],
  settings: [{ ...plain.settings[0], command: ['./a', 'two words', '{seed}'] }, plain.settings[1]],
  machines: [{ ...plain.machines[0], host: 'secret', os: 'Linux 6.1 x64', memoryBytes: 2 ** 34, cores: 8 }],
  runs: plain.runs.map((run) => ({ ...run, kept: run.setting === 0 })),
};

it('gives the setup as a paragraph that admits what is missing and kept, and names no host', () => {
  const [{ paragraph }] = JSON.parse([...toJson(analyse(results), 'setup')].join('')).setup;
  for (const fact of [
    'seeds 1 to 3 and 9',
    '8 cores',
    '16 GiB',
    'Linux 6.1 x64',
    '2 planned runs are missing',
    '3 of A',
  ])
    expect(paragraph).toContain(fact);
  expect(paragraph).not.toContain('secret');
});

it('has each command line, and is printed only on request', () => {
  const analysis = analyse(results);
  expect(toMarkdown(selectTables(analysis, 'setup'))).toContain("./a 'two words' {seed}");
  expect(toCsv(analysis, 'setup')).toContain('two words');
  expect(toMarkdown(selectTables(analysis))).not.toContain('two words');
});
