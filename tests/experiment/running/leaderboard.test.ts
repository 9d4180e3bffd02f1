import { expect, it } from 'vitest';
import { progressLine } from '../../../src/cli/printing/progress.js';
import { Tally } from '../../../src/experiment/running/tally.js';
import { Workload } from '../../../src/experiment/running/workload.js';
import { problemNamed } from '../../../src/problem/problems.js';
import { madeUpPlan, recordOf } from '../../watch/served.js';

// Runs 0 to 2 are of "a" on the first instance, 3 to 5 of "b", and 6 to 11 the same on the second.
function started(changes: object = {}) {
  const workload = new Workload(new Tally(madeUpPlan(['a', 'b'], changes)), {}, 1);
  /** Ends a run, and gives what the line then says about the leader. */
  const finish = (index: number, ending: number | string, disturbance: 'starved' | null = null) => {
    workload.finish(index, recordOf(ending, disturbance));
    return progressLine(workload, 1).split('; ahead so far: ')[1];
  };
  return { workload, finish };
}

it('names a leader only on instances where all have results, and none in a tie', () => {
  const { finish } = started();
  expect(finish(0, -10)).toBeUndefined();
  expect(finish(3, -5)).toBe('b (1/2 instances)');
  expect(finish(6, 1000)).toBe('b (1/2 instances)');
  expect(finish(9, 1)).toBeUndefined();
  expect(finish(1, 10)).toBe('a');
  expect(finish(2, 'crashed')).toBe('a (1 of its runs failed)');
});

it('follows the direction of the problem, the largest budget, and retries as the store does', () => {
  const tours = started({ problem: problemNamed('tsp') });
  tours.finish(0, 10, 'starved');
  expect(tours.finish(3, 8)).toBe('b (1/2 instances)');
  expect(tours.finish(0, 1, 'starved')).toBe('b (1/2 instances)');
  expect(tours.finish(0, 7.5)).toBe('a (1/2 instances)');

  const { finish } = started({
    budgets: [5, 1].map((timeLimitSeconds) => ({ timeLimitSeconds, maxEvaluations: null })),
  });
  finish(3, 100);
  expect(finish(9, 1)).toBeUndefined();
  finish(0, 1);
  expect(finish(6, 2)).toBe('b (1/2 instances, at 5 s)');
});

it('fits a terminal, and never cuts the leader short', () => {
  const { workload, finish } = started();
  finish(0, 1);
  finish(3, 2);
  expect(progressLine(workload, 20, 80)).toBe(
    '██░░░░░░░░ 2/12 runs, about 1 min 40 s left; ahead so far: b (1/2 instances)',
  );
  expect(progressLine(workload, 20, 50)).toBe('██░░░░░░░░ 2/12 runs, about 1 min 40 s left');
});
