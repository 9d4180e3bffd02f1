import { describe, expect, it } from 'vitest';
import { workspace } from '../support/cli.js';
import { dataPath, hasData } from '../support/data.js';
import { labels, names, read, readFiles, values } from './reading.js';

const runs = (...rows: string[]) => ['instance,label,seed,timeLimitSeconds,objective', ...rows].join('\n');

it('joins files of one solver that agree, and tells apart those that do not', () => {
  const a = runs('p,X,1,1,10', 'p,X,2,1,-');
  const agreeing = readFiles({ 'a.csv': a, 'b.csv': runs('p,X,1,1,10', 'p,X,2,1,12', 'q,X,1,1,7') });
  expect(values(agreeing)).toEqual([
    ['p', 'X', 10],
    ['p', 'X', 12],
    ['q', 'X', 7],
  ]);
  expect(labels(readFiles({ 'a.csv': a, 'b.csv': runs('p,X,1,1,11') }))).toEqual(['X (a)', 'X (b)']);
});

it('sets a row without a budget beside every budget, unless another row names that one', () => {
  const { budgets, reported } = readFiles({
    'a.csv': runs('p,X,1,1,10', 'p,X,1,5,20'),
    'paper.csv': 'instance,label,mean,timeLimitSeconds\np,Y,40,5 s\np,Y,30,\n',
  });
  expect(budgets.map(({ timeLimitSeconds }) => timeLimitSeconds)).toEqual([1, 5]);
  expect(reported).toMatchObject([
    { budget: 0, mean: 30, anyBudget: true },
    { budget: 1, mean: 40, anyBudget: false },
  ]);
});

it('lengthens a name only between its words, whichever file comes first', () => {
  const whole = ['a280_n279_uncorr-similar-weights_01', 'a280_n2790_uncorr_10'];
  const results = readFiles({
    'paper.csv': 'instance,Y\nA280_n279,1\na280_n279_uncorr,2\n',
    'a.csv': runs(...whole.map((name) => `${name},X,1,1,10`)),
  });
  expect(names(results)).toEqual([whole[0], 'a280_n279_uncorr', whole[1]]);
});

it.each([
  ['instance,Y\na280,1\n', 'is ambiguous. It could be any of "a280_n1_x", "a280_n2_x"'],
  ['instance,Y\na280_n1,1\na280_n1_x,2\n', '"a280_n1" and "a280_n1_x" are one instance'],
])('refuses %j', (paper, message) => {
  const files = { 'a.csv': runs('a280_n1_x,X,1,1,1', 'a280_n2_x,X,1,1,1'), 'paper.csv': paper };
  expect(() => readFiles(files)).toThrow(message);
});

describe('hypervolumes', () => {
  const fronts = (label: string, nadir?: string) =>
    `instance,label,seed,hypervolume${nadir === undefined ? '' : ',nadirTime'}\np,${label},1,0.5${nadir === undefined ? '' : `,${nadir}`}\n`;

  it('share an instance only on one scale', () => {
    const results = readFiles({
      'a.csv': fronts('X', '900'),
      'b.csv': fronts('Y', '800'),
      'c.csv': fronts('Z', '900'),
    });
    expect(values(results).map(([name, label]) => `${name} ${label}`)).toEqual([
      'p (a) X',
      'p (a) Z',
      'p (b) Y',
    ]);
  });

  it('without a scale are marked, and never join a setting by its label alone', () => {
    const results = readFiles({ 'a.csv': fronts('X', '900'), 'b.csv': fronts('X').replace(',1,', ',2,') });
    expect(results.settings.map(({ unstatedScale }) => unstatedScale)).toEqual([
      undefined,
      expect.stringContaining('b.csv'),
    ]);
  });
});

it('keeps instances of one name apart whose hashes differ, and joins those of one hash', () => {
  const file = (name: string, label: string, hash: string) =>
    `instance,label,objective,instanceHash\n${name},${label},1,${hash}\n`;
  const results = readFiles({
    'a.csv': file('p', 'X', 'aa'),
    'b.csv': file('p', 'Y', 'bb'),
    'c.csv': file('q', 'Z', 'aa'),
  });
  expect(names(results)).toEqual(['p (a)', 'p (b)']);
});

describe('a published table', () => {
  const NAME = 'eil76_n75_bounded-strongly-corr_01';
  const beside = (seconds: number) => {
    const space = workspace({ 'a.csv': runs(`${NAME},X,1,${seconds},4000`) });
    return read([space.path('a.csv'), 'published:sixty']);
  };

  it('gives the rows that the runs have, beside their time limit and with its own', () => {
    const results = beside(10);
    expect([names(results), results.budgets.length]).toEqual([[NAME], 1]);
    expect(results.reported?.[1]).toMatchObject({ mean: 4109, anyBudget: true, ownTimeLimitSeconds: 600 });
    expect(beside(600).reported?.[1]).toMatchObject({ budget: 0, anyBudget: false });
  });

  it.skipIf(!hasData)('has the values of its source', () => {
    expect(values(read(['published:sixty']))).toEqual(
      values(read([dataPath('reference/sixty-reported.csv')])),
    );
  });

  it('that does not exist is refused', () =>
    expect(() => read(['published:sixy'])).toThrow('Did you mean "sixty"?'));
});
