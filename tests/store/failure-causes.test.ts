import { expect, it } from 'vitest';
import { errorSummary, failureCauses, SCRATCH_NOTE } from '../../src/store/failure-causes.js';

const exited = (output: string, code = 1) =>
  `the command exited with code ${code}\n${output}\n${SCRATCH_NOTE}`;

it.each([
  [
    'file:///s.mjs:2\nthrow new TypeError(x);\n^\n\nTypeError: no key\n    at f (s.mjs:2:1)\n\nNode.js v20.1.0',
    'TypeError: no key',
  ],
  [
    'Traceback (most recent call last):\n  File "s.py", line 1\n    f()\nKeyError: 7\niteration 5',
    'KeyError: 7',
  ],
  [
    'Exception in thread "main" java.lang.RuntimeException\n\tat A.b(A.java:1)\nCaused by: java.io.IOException: gone\n\t... 2 more',
    'Caused by: java.io.IOException: gone',
  ],
  [
    "terminate called after throwing an instance of 'std::bad_alloc'\n  what():  std::bad_alloc",
    'what():  std::bad_alloc',
  ],
  [
    "thread 'main' panicked at m.rs:2:5:\noverflow\nnote: run with `RUST_BACKTRACE=1`",
    "thread 'main' panicked at m.rs:2:5: overflow",
  ],
  ['reading\nthe licence has expired', 'the licence has expired'],
])('names the error in %j', (output, line) => {
  expect(errorSummary(exited(output))).toBe(`the command exited with code 1: ${line}`);
});

it('groups by the error and the exit code, but not by numbers, scratch paths or other output', () => {
  const errors = [
    exited('ValueError: bad'),
    exited('IOError: /tmp/thieflab-aB3xyz/instance/one.ttp, line 3'),
    exited('starting\nIOError: /tmp/thieflab-Qqqqq9/instance/two.ttp, line 14'),
    exited('ValueError: bad', 2),
    'the command was ended by SIGSEGV\nphase one',
    'the command was ended by SIGSEGV\nphase two',
    exited(''),
  ];
  const runs = errors.map((error, seed) => ({ status: 'failed' as const, error, seed }));
  const causes = failureCauses([...runs, { status: 'done' as const, error: null, seed: 9 }]);
  expect(causes.map((cause) => cause.runs.map(({ seed }) => seed))).toEqual([[1, 2], [4, 5], [0], [3], [6]]);
  expect(causes[4].summary).toBe('the command exited with code 1');
});
