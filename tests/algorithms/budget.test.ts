import { expect, it } from 'vitest';
import { Budget } from '../../src/algorithms/budget.js';

it('grants exactly its evaluations', () => {
  const budget = new Budget({ maxEvaluations: 5 });
  expect(Array.from({ length: 7 }, () => budget.spend())).toEqual([
    true,
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
  expect([budget.evaluations, budget.progress(), budget.exhausted(), budget.outOfTime()]).toEqual([
    5,
    1,
    true,
    false,
  ]);
});

it('ends at its time limit, not before, and stays ended', () => {
  const budget = new Budget({ timeLimitSeconds: 0.02 });
  while (budget.spend());
  expect(budget.elapsedSeconds).toBeGreaterThanOrEqual(0.02);
  expect([budget.spend(), budget.spend(), budget.progress()]).toEqual([false, false, 1]);
});

it('measures progress by evaluations alone where they are limited', () => {
  const budget = new Budget({ maxEvaluations: 4, timeLimitSeconds: 100 });
  expect(budget.progress()).toBe(0);
  budget.spend();
  expect(budget.progress()).toBe(0.25);
});

it('gives a subroutine its own count and a share of the time, and keeps it out of the trace', () => {
  const trace: number[] = [];
  const budget = new Budget({ timeLimitSeconds: 1000 }, { improved: (objective) => trace.push(objective) });
  const inner = budget.subBudget({ maxEvaluations: 2, timeShare: 0.5 });
  while (inner.spend()) inner.improved(1);
  budget.improved(2);
  expect([inner.evaluations, budget.evaluations, trace]).toEqual([2, 0, [2]]);
  expect(inner.timeLimitSeconds).toBeCloseTo(500, -1);
});

it('ends, with its sub-budgets, as if out of time once its observer stops it', () => {
  let stopped = false;
  const budget = new Budget({ timeLimitSeconds: 1000 }, { stopped: () => stopped });
  const sub = budget.subBudget();
  expect([budget.exhausted(), sub.exhausted()]).toEqual([false, false]);
  stopped = true;
  for (const one of [sub, budget])
    expect([one.outOfTime(), one.spend(), one.secondsLeft, one.progress()]).toEqual([true, false, 0, 1]);
});
