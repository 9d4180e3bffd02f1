import { afterEach, describe, expect, it, vi } from 'vitest';
import { disturbanceOf, watchThread } from '../../src/experiment/attempts/disturbance.js';
import { Monitor } from '../../src/experiment/attempts/monitor.js';
import { finishTrace, TraceRecorder } from '../../src/experiment/attempts/trace.js';
import { Watchdog } from '../../src/experiment/pool/watchdog.js';
import { problemNamed } from '../../src/problem/problems.js';
import { summaryText } from '../../src/report/formats/text.js';
import type { RunSpec } from '../../src/store/run-spec.js';
import { makeResults } from '../support/results.js';

afterEach(() => vi.restoreAllMocks());

describe('a trace', () => {
  it('keeps the first and last of a million improvements, in at most 64 points', () => {
    const recorder = new TraceRecorder();
    for (let k = 1; k <= 1e6; k++) recorder.add(k, k / 1e5, k);
    expect(recorder.points.length).toBeLessThan(1000);
    const trace = [...finishTrace(recorder.points, [12, 2e6, 1e6], problemNamed('ttp'))];
    expect(trace.length / 3).toBeGreaterThan(40);
    expect(trace.length / 3).toBeLessThanOrEqual(64);
    expect([...trace.slice(0, 3), ...trace.slice(-6)]).toEqual([1e-5, 1, 1, 10, 1e6, 1e6, 12, 2e6, 1e6]);
  });

  it('drops claims that are worse than before, not numbers, or better than the result', () => {
    const claims = [9, 10, Number.NaN, 7, 1].map((length, k): [number, number, number] => [k, k, length]);
    expect([...finishTrace(claims, [5, 5, 6], problemNamed('tsp'))]).toEqual([0, 0, 9, 3, 3, 7, 5, 5, 6]);
  });
});

describe('a disturbance', () => {
  it('is a sleep when the calendar jumps ahead of the steady clock', () => {
    const stop = watchThread();
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000);
    const interference = stop(0, 0);
    expect(interference.lostSeconds).toBeCloseTo(3600, -1);
    expect(disturbanceOf(interference, 10, 10)).toBe('suspended');
  });

  it.each([
    [3, 10, 10, 'starved'],
    [1, 10, 10, null],
    [3, 5, 10, null],
    [3, 10, null, null],
    [0.12, 0.25, 0.25, null],
    [0.25, 0.5, 0.5, 'starved'],
  ])('losing %d s of %d s under a limit of %s is %s', (lostSeconds, elapsed, limit, verdict) => {
    expect(disturbanceOf({ lostSeconds, suspended: false }, elapsed, limit)).toBe(verdict);
  });
});

it('the watchdog leaves a run alone for as long as its count moves', () => {
  const monitor = new Monitor();
  const watchdog = new Watchdog(monitor, { budget: { timeLimitSeconds: null } } as RunSpec, 1);
  monitor.phase = 'solving';
  for (let tick = 0; tick < 100; tick++) {
    monitor.evaluations = Math.floor(tick / 5);
    expect(watchdog.tick()).toBeNull();
  }
  expect(Array.from({ length: 12 }, () => watchdog.tick()).at(-1)).toBe('hung: no evaluation for 1 s');
});

it('a report names the runs that took clearly longer than their limit', () => {
  const results = makeResults({ one: { punctual: [1, 2], late: [3, 4] } });
  const runs = results.runs.map((run) => ({ ...run, elapsedSeconds: run.objective === 4 ? 2 : 1.1 }));
  expect(summaryText({ ...results, runs })).toContain(
    '1 run took clearly longer than the time limit (1 of late)',
  );
});
