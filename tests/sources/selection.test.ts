import { expect, it } from 'vitest';
import { select } from '../../src/sources/selection.js';
import { labels, names, readFiles, values } from './reading.js';

const A = 'a280_n279_bounded-strongly-corr_01';
const C = 'a280_n2790_uncorr_10';
const all = readFiles({
  'runs.csv': `instance,algorithm,label,params,seed,timeLimitSeconds,objective
${A},mine,grid x=1,"{""x"":1}",1,1,10
${A},mine,grid x=2,"{""x"":2}",1,1,20
${C},mine,grid x=2,"{""x"":2}",1,5,30
dir/odd (1),other,"a,b",{},1,5,40
`,
  'paper.csv': 'instance,CS2SA*,CS2SA-R\na280_n279,50,60\n',
});

it.each([
  [
    ['CS2SA-R', 'grid x=2'],
    ['CS2SA-R', 'grid x=2'],
  ],
  [['CS2SA*'], ['CS2SA*']],
  [['CS*'], ['CS2SA*', 'CS2SA-R']],
  [['grid'], ['grid x=1', 'grid x=2']],
  [['other', 'a,b'], ['a,b']],
  [['CS2SA-R,other'], ['CS2SA-R', 'a,b']],
  [
    ['*x=2', '*'],
    ['grid x=2', 'grid x=1', 'a,b', 'CS2SA*', 'CS2SA-R'],
  ],
  [['!grid', '!CS*'], ['a,b']],
])('--algorithms %j keeps %j', (algorithms, kept) =>
  expect(labels(select(all, { algorithms }))).toEqual(kept),
);

it.each([
  [['a280_n279'], [A]],
  [[`${C}.ttp`], [C]],
  [['a280_*_{01,10}'], [A, C]],
  [['suite:cec2014'], [A, C]],
  [['*odd (?)'], ['dir/odd (1)']],
])('--instances %j keeps %j', (instances, kept) => expect(names(select(all, { instances }))).toEqual(kept));

it('keeps each value with its instance and label, and drops the rows that are left empty', () => {
  const selected = select(all, { algorithms: ['CS2SA-R', 'grid x=2'], timeLimit: 5 });
  expect(values(selected)).toEqual([
    [C, 'grid x=2', 30],
    [A, 'CS2SA-R', 60],
  ]);
  expect([names(selected), selected.planned]).toEqual([
    [A, C],
    [
      [
        [0, 0],
        [0, 1],
      ],
    ],
  ]);
});

it('renames labels with = in them, sweeps and instances, and finds them by either name', () => {
  const rename = ['grid x=1=first=1', 'grid=G', `${A}=A`, 'CS2SA*=CS2SA-R', 'CS2SA-R=CS2SA*'];
  const selected = select(all, { rename, algorithms: ['grid', 'CS2SA-R'], instances: ['A'], timeLimit: 1 });
  expect(values(selected)).toEqual([
    ['A', 'first=1', 10],
    ['A', 'G x=2', 20],
    ['A', 'CS2SA-R', 50],
  ]);
});

it.each([
  [{ algorithms: ['grid', 'nope*'] }, 'no label matches "nope*". Choose from: grid x=1, grid x=2, a,b,'],
  [{ instances: ['a280_n27'] }, `Choose from: ${A}, ${C}`],
  [{ algorithms: ['!*'] }, 'leaves out every label'],
  [{ timeLimit: 2 }, 'Choose from: 1, 5.'],
  [{ algorithms: ['other'], instances: [A] }, 'No source has results'],
  [{ rename: ['grid'] }, 'must be OLD=NEW'],
  [{ rename: ['gird=x'] }, 'Did you mean "grid"?'],
  [{ rename: ['a,b=CS2SA-R'] }, 'two different things the name "CS2SA-R"'],
])('%j is refused', (selection, message) => expect(() => select(all, selection)).toThrow(message));
