import { describe, expect, it } from 'vitest';
import { labels, readFiles, values } from './reading.js';

const csv = (lines: string, options = {}) =>
  readFiles({ 'paper.csv': lines.replaceAll('/ ', '\n') }, options);

describe('a table with several figures for each solver', () => {
  it.each([
    'instance,GA_mean,GA_std,SA_mean,SA_std/ p,10,1,20,2',
    'Instance,GA (avg),GA (s.d.),SA (avg),SA (s.d.)/ p,10,1,20,2',
    'instance,GAmean,GAstd,SAMean,SAStdDev/ p,10,1,20,2',
    'instance,mean_GA,mean_SA,sd_GA,sd_SA/ p,10,20,1,2',
    'instance,Mean (GA),Std. dev. (GA),Mean (SA),Std. dev. (SA)/ p,10,1,20,2',
    'instance,GA,GA-sd,SA,SA-sd/ p,10,1,20,2',
    'instance,GA,std,SA,std/ p,10,1,20,2',
    'instance,GA μ,GA σ,SA μ,SA σ/ p,10,1,20,2',
    'instance,GA mean profit,GA standard deviation,SA mean profit,SA standard deviation/ p,10,1,20,2',
    'Instance,GA,,SA,/ ,Mean,SD,Mean,SD/ p,10,1,20,2',
    ',,GA,,,SA,,/ Instance,n,Avg,Std,Time (s),Avg,Std,Time (s)/ p,51,10,1,7,20,2,8',
    'Table 2/ Instance,BKS,GA,,,SA,,/ ,,Avg,Std,t(s),Avg,Std,t(s)/ p,30,10,1,7,20,2,8/ Average rank,,2,,,1,,',
    'algorithm,GA,GA,SA,SA/ ,mean,std,mean,std/ instance,,,,/ p,10,1,20,2',
    ',,score,score,time/ ,,mean,std,mean/ instance,algorithm,,,/ p,GA,10,1,5/ p,SA,20,2,6',
    ',mean,mean,std,std/ ,GA,SA,GA,SA/ instance,,,,/ p,10,20,1,2',
    'instance,GA,GA time (ms),GA mean time,Gap (%),SA,SA gap,SA #iter,SA_worst,%Dev,p-value/ p,10±1,3,4,5,20±2,6,7,8,9,0.5',
    'instance,#cities,Number of items,Capacity,Renting ratio,GA,SA,Best,Gap to CPLEX,CPU [s]/ p,5,4,9,1,10±1,20±2,20,3,4',
    'instance,Variant,GA_mean,GA_sd,GA_skew,SA_mean,SA_sd,SA_skew,Gap_Optimal/ p,easy,10,1,3,20,2,4,5',
    'instance,GA,time,SA,time,Change,Sign/ p,10±1,3,20±2,4,5%,+',
  ])('is read as two solvers: %s', (text) => {
    const results = csv(text);
    expect(labels(results)).toEqual(['GA', 'SA']);
    expect(results.reported).toMatchObject([
      { mean: 10, sd: 1 },
      { mean: 20, sd: 2 },
    ]);
  });

  it('keeps solvers whose names only look like figures', () => {
    const names = [
      'Max-Min AS',
      'Rank-based AS',
      'Best fit',
      'S5 (600 s)',
      'CoCo 10 min',
      'ILS-MS',
      'EA 50%',
      'MA2B',
      'Heuristic',
    ];
    expect(labels(csv(`instance,${names}/ p,${names.map((_, k) => k)}`))).toEqual(names);
  });

  it('takes the extreme that is best for the problem', () => {
    const text = 'instance,GA min,GA mean,GA max/ p,1,2,3';
    expect([csv(text), csv(text, { problem: 'tsp' })].map(({ reported }) => reported?.[0].best)).toEqual([
      3, 1,
    ]);
  });

  it('compares bests only with bests, and says so', () => {
    const results = csv('instance,GA_best,GA_mean,SA_best/ p,10,5,20');
    expect(values(results).map(([, , value]) => value)).toEqual([10, 20]);
    expect(results.notes?.join()).toContain('the best is shown');
  });

  it('names a column whose values are too small to be objectives', () => {
    const notes = csv('instance,GA,SA,Dauer/ p,900,1000,3/ q,40,2000,9').notes?.join();
    expect(notes).toContain('the values of "Dauer" are under');
  });

  it('is described in one line', () => {
    expect(csv('Dataset,GA_mean,GA_std,GA time (s)/ p,1,2,3/ Total,1,2,3').notes?.[1]).toMatch(
      /paper.csv is read as reported values \(mean, sd\), with columns for "GA", "Dataset" as instance\. Columns not read: "GA time \(s\)"\. Rows left out .*"Total"\.$/,
    );
  });
});

describe('a table of runs', () => {
  it.each([
    'algo,instance,run,score,runtime/ GA,p,1,10,9/ GA,p,2,11,9/ SA,p,1,20,9/ SA,p,2,21,9',
    'Heuristic;Data set;Trial;Best fitness;Time (ms)/ GA;p;1;10;9/ GA;p;2;11;9/ SA;p;1;20;9/ SA;p;2;21;9',
    'problem,Method,Run #,Profit/ p,GA,run1,10/ p,GA,run2,11/ p,GA,mean,10.5/ p,SA,run1,20/ p,SA,run2,21',
    'file,solver,run,seed,profit,Objective value/ p.ttp,GA,7,1,0,10/ p.ttp,GA,8,2,0,11/ p.ttp,SA,7,1,0,20/ p.ttp,SA,8,2,0,21',
    'algo,instance,run,score/ ,,-,points/ GA,p,1,10/ GA,p,2,11/ SA,p,1,20/ SA,p,2,21/ Total,,6,62',
    'instance,approach,result/ p,GA,10/ p,GA,11/ p,SA,20/ p,SA,21',
    'instance,run,GA,SA,GA time/ p,1,10,20,3/ p,2,11,21,3',
    'instance,algorithm,Run 1,Run 2,Run 3,Mean/ p,GA,10,11,,10.5/ p,SA,20,21,,20.5',
    'instance,GA_run1,GA_run2,SA_run1,SA_run2/ p,10,11,20,21',
    'instance,GA,,SA,/ ,seed 1,seed 2,seed 1,seed 2/ p,10,11,20,21',
    'instance,GA_run1,GA_run2,GA_mean,SA_run1,SA_run2,SA_mean/ p,10,11,10.5,20,21,20.5',
  ])('is read as two runs of two solvers: %s', (text) => {
    const results = csv(text);
    expect(values(results).join(' ')).toBe('p,GA,10 p,GA,11 p,SA,20 p,SA,21');
    expect(results.runs.map(({ seed }) => seed)).toEqual([1, 2, 1, 2]);
  });

  it('keeps the variants of its algorithms apart', () => {
    const text = 'instance,Algorithm,Config,Best_Cost/ p,GA,small,1/ p,GA,large,2/ p,SA,small,3';
    expect(labels(csv(text))).toEqual(['GA small', 'GA large', 'SA small']);
  });

  it('takes no flag for a time limit or an optimum', () => {
    const { budgets, instances } = csv(
      'instance,algo,run,score,optimal,timeout,Time (s)/ p,X,1,5,1,0,3/ p,X,2,4,0,1,>60',
    );
    expect([budgets, instances[0].bestKnown]).toEqual([
      [{ timeLimitSeconds: null, maxEvaluations: null }],
      null,
    ]);
  });

  it('has times only where their unit is stated', () => {
    const times = ['Time (ms)', 'cpu_s', 'runtime'].map(
      (time) => csv(`instance,label,objective,${time}/ p,X,1,500`).runs[0].elapsedSeconds,
    );
    expect(times).toEqual([0.5, 500, Number.NaN]);
    expect(csv('instance,label,objective,Time limit (min)/ p,X,1,10').budgets[0].timeLimitSeconds).toBe(600);
  });

  it('keeps the runs of an instance that is called Total', () => {
    expect(values(csv('instance,label,seed,objective/ Total,Average,1,5/ Mean,X,,6'))).toEqual([
      ['Total', 'Average', 5],
    ]);
  });

  it('is of a problem where less is better if its heading says so', () => {
    const text = 'instance,algorithm,run,Tour length/ p,X,1,5';
    expect(csv(text).problem.better).toBe('lower');
    expect(() => csv(text, { problem: 'ttp' })).toThrow('less is better in its column "Tour length"');
  });

  it("is of a user's problem only with its direction", () => {
    expect(csv('instance,label,objective,problem,better/ p,X,5,late,lower').problem).toMatchObject({
      name: 'late',
      better: 'lower',
    });
    expect(() => csv('instance,label,objective,problem/ p,X,5,late')).toThrow('needs a column "better"');
  });
});

it.each([
  ['instance,GA_mean,SA_best/ p,1,2', 'Add a column "SA mean"'],
  ['instance,GA,SA_std/ p,1,2', '"SA_std" cannot be compared'],
  ['instance,GA gap (%),SA gap (%)/ p,1,2', 'no column "objective" or "mean"'],
  ['instance,GA,Time warp/ p,1,2', '"Time warp" could be a solver or another figure'],
  ['who,instance,attempt,score/ GA,p,1,2', 'no column "label" to say whose "score"'],
  ['who,instance,attempt,points/ GA,p,1,2/ GA,p,2,3', 'call the columns "label", "seed" and "objective"'],
  ['instance,algorithm,score,fitness/ p,GA,1,2', '"score" and "fitness" could both be the objective'],
  ['instance,algorithm,metric,value/ p,GA,mean,2/ p,GA,std,1', 'the rows hold "mean", "std"'],
  [',eil51,a280/ GA,1,2/ SA,3,4', 'Transpose the table'],
  ['algorithm,p,q/ GA,1,2/ SA,3,4', 'no column "instance"'],
])('%s is refused', (text, message) => expect(() => csv(text)).toThrow(message));
