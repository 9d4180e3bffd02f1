import { describe, expect, it } from 'vitest';
import { labels, readFiles, values } from './reading.js';

const csv = (text: string | Uint8Array, options = {}) => readFiles({ 'paper.csv': text }, options);

describe("a paper's table", () => {
  const expected = [
    ['p', 'A', 18400.5],
    ['p', 'Bö', -1234567],
    ['q', 'A', 4109],
  ];
  const plain = 'instance,A,Bö\np,18400.5,-1234567\nq,4109,\n';

  it.each<[string, string | Uint8Array]>([
    ['plain', plain],
    ['semicolons and decimal commas', 'Instance;A;Bö\r\np;18.400,5;-1.234.567\r\nq;4.109;–\r\n'],
    ['thousands in quotes', 'instance,A,Bö\np,"18,400.5","-1,234,567"\nq,"4,109",-\n'],
    [
      'tabs, spaces and a true minus',
      'instance\tA\tBö\np\t18 400,5\t−1\u202f234\u202f567\nq\t4\u00a0109\tn/a\n',
    ],
    ['apostrophes', "instance;A;Bö\np;18'400.5;-1’234’567\nq;4'109;—\n"],
    ['a title and a note', `Table 3: "means", 600 s\n,,\n${plain}\nAverage,11254.75,0\nSource: a paper\n`],
    ["Excel's first line", 'sep=;\ninstance;A;Bö\np;18400,5;-1234567\nq;4109\n'],
    [
      'another heading for the instances',
      'Results, 2024\nBenchmark,A,Bö\np.ttp,18400.5,-1234567\ndata/q.ttp,4109,-\n',
    ],
    ['row numbers and sizes', ',instance,n,m,A,Bö\n0,p,5,4,18400.5,-1234567\n1,q,6,5,4109,\n'],
    ['Markdown', '| instance | A | Bö |\n|:--|--:|--:|\n| p | **18400.5** | -1234567† |\n| q | 4109 | - |\n'],
    ['subheadings', 'instance,A,Bö\nCategory A,,\np,18400.5,-1234567\ninstance,A,Bö\nq,4109,\n'],
    [
      'remarks',
      'No.,Name,A,Bö,Remarks\n1,p,18400.5,-1234567,see Table 2\n2,q,4109,,\nNote: by others, 2020\n',
    ],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    ['Windows-1252', Buffer.from(plain, 'latin1')],
  ])('is read with %s', (_, text) => expect(values(csv(text))).toEqual(expected));

  it('says which rows it left out', () => {
    expect(csv(`${plain}Mean,1,2\n`).notes?.join()).toContain('headings, notes or totals: "Mean"');
  });

  it('takes a standard deviation from the cell', () => {
    expect(csv('instance,A\np,12.5 ± 0.25\n').reported).toMatchObject([{ mean: 12.5, sd: 0.25, n: null }]);
  });
});

describe('a number that can be read in two ways', () => {
  it.each([
    ['instance;A\np;4.109\n', '4.109 with a decimal point, 4109 with a decimal comma'],
    ['instance;A\np;4,109\n', '4109 with a decimal point, 4.109 with a decimal comma'],
    ['instance,A\np,"4,109"\n', 'line 2: the value of "A" is "4,109", which is ambiguous'],
    ['instance;A;B;C\np;4,109;1.5;2,5\n', 'ambiguous'],
  ])('is refused in %j', (text, message) => expect(() => csv(text)).toThrow(message));

  it.each([
    ['instance;A\np;4.109\n', 'comma', 4109],
    ['instance;A\np;4.109\n', 'point', 4.109],
    ['instance,A\np,4.109\n', undefined, 4.109],
    ['instance;A;B\np;4,109;0,125\n', undefined, 4.109],
    ['instance;A;B\np;4,109;1,000,000\n', undefined, 4109],
  ])('in %j with the mark %s is %d', (text, decimal, mean) => {
    expect(csv(text, { decimal }).reported?.[0].mean).toBe(mean);
  });
});

it("reads a paper's summaries", () => {
  const results = csv('Solver;Instance;Avg.;Std. dev.;Runs;Best\nX;p;10,5;0,5;30;12\nY;p;9;-;-;-\n');
  expect(results.reported).toMatchObject([
    { mean: 10.5, sd: 0.5, n: 30, best: 12, anyBudget: true },
    { mean: 9, sd: null, n: null, best: null },
  ]);
  expect([results.runs, results.settings[0].origin]).toEqual([[], 'reported']);
});

describe('runs', () => {
  it('without seeds all count, also where they are equal', () => {
    const results = csv('instance,label,objective\np,X,5\np,X,5\np,X,-\n');
    expect(results.runs.map(({ seed, status }) => [seed, status])).toEqual([
      [1, 'done'],
      [2, 'done'],
      [3, 'failed'],
    ]);
    expect([results.settings[0].origin, results.planned]).toEqual(['imported', [[[3]]]]);
  });

  it('may have a parameter whose name could be a heading, and a slip in a label is told', () => {
    const results = csv('instance,label,objective,method\np,mine,5,a\np,Mine.,6,a\n');
    expect(labels(results)).toEqual(['mine', 'Mine.']);
    expect(results.notes?.join()).toContain('"mine" and "Mine." are read as two solvers');
  });

  it('with one seed count once', () => {
    expect(csv('instance,label,seed,objective\np,X,7,5\np,X,7,5\n').runs).toHaveLength(1);
  });

  it('get back a label that export kept from being a formula', () => {
    expect(labels(csv("instance,label,objective\np,'=1+1,5\n"))).toEqual(['=1+1']);
  });

  it('are of the problem that is stated or asked for, and an assumed one is told', () => {
    const text = 'instance,label,objective\np,X,5\n';
    expect(csv('instance,label,objective,problem\np,X,5,tsp\n').problem.name).toBe('tsp');
    expect(csv('instance,algorithm,params,seed,objective\np,nsga2,{},1,0.5\n').problem.name).toBe('bttp');
    expect(csv(text, { problem: 'tsp' })).toMatchObject({ problem: { name: 'tsp' }, notes: { length: 1 } });
    expect(csv(text).notes?.[0]).toContain('read as those of ttp');
  });
});

it.each([
  ['', 'the file is empty'],
  ['just some words\n', 'there is no header'],
  ['p,1,2\nq,3,4\n', 'there is no header'],
  ['A,B\n1,2\n', 'no column "instance"'],
  ['instance,A\n', 'line 1: there are no results below'],
  ['instance,A\np,-\n', 'every value of this table is missing'],
  ['instance,A,A\np,1,2\n', 'two columns are called "A"'],
  ['instance,A\np,1\nq,12x\n', 'line 3: the value of "A" is "12x", not a number'],
  ['instance,A\np,1\nq,oops\n', 'line 3: the value of "A" is "oops", not a number'],
  ['instance,A\np,1e999\n', 'not a number'],
  ['instance,A\np,1\nq,-1.7e308\n', 'line 3: the value of "A" is "-1.7e308", which is too large'],
  ['instance,label,score\np,X,1e30\n', 'line 2: score is "1e30", which is too large'],
  ['instance,A\np,18,400\n', 'line 2: "400" is in column 3, which has no heading'],
  ['instance,A\np,1\np.ttp,2\n', 'line 3: line 2 has another value for "A"'],
  ['instance,A\np,1\n"q,2\n', 'line 3: a quotation mark'],
  ['instance,A\np,1\n,2\n', 'line 3: the row names no instance'],
  ['instance,label,points\np,X,1\n', 'no column "objective"'],
  ['instance,seed,objective\np,1,1\n', 'no column "label"'],
  ['instance,label,seed,objective\np,X,1,5\np,X,1,6\n', 'line 3: line 2 has another result'],
  ['instance,label,seed,objective\np,X,1.5,5\n', 'not a whole number'],
  ['instance,label,status,objective\np,X,done,\n', 'has no objective'],
  ['instance,label,mean,sd\np,X,1,-2\n', 'below 0'],
  ['instance,label,elapsedSeconds,seconds,objective\np,X,1,1,1\n', 'without their traces'],
])('%j is refused', (text, message) => {
  expect(() => csv(text)).toThrow(message);
  expect(() => csv(text)).toThrow('paper.csv');
});
