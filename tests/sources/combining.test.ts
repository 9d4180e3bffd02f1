import { expect, it } from 'vitest';
import { labels, names, readFiles, values } from './reading.js';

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
