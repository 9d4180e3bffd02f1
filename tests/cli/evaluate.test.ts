import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { docBlocks, docCommands } from '../support/doc-example.js';

const lab = workspace({
  'four.ttp': docBlocks('formats.md', 'ttp')[0],
  'good.sol': docBlocks('formats.md', 'solution')[0],
  'heavy.sol': '[1,2,3,4]\n[1,2,3]\n',
});

test("the docs' solution is scored", async () => {
  // Edges of 3, 4, 3 and 4 at speeds of 1, 1, 0.6 and 0.1.
  expect(await lab.json('evaluate', 'four.ttp', 'good.sol', '--json')).toEqual({
    valid: true,
    objective: expect.closeTo(45, 9),
    profit: 110,
    weight: 9,
    time: expect.closeTo(52, 9),
    length: 14,
  });
  expect((await lab.run('evaluate', 'four.ttp', 'good.sol', '--problem', 'kp')).stdout).toContain(
    'objective  110',
  );
});

test('an invalid solution exits with 1, and a file of the wrong kind with 2', async () => {
  const { code, stdout } = await lab.run('evaluate', 'four.ttp', 'heavy.sol', '--json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    valid: false,
    reason: expect.stringMatching(/^heavy.sol, line 2: .*capacity/),
  });
  expect(await lab.run('evaluate', 'good.sol', 'four.ttp')).toMatchObject({
    code: 2,
    stderr: 'thieflab: good.sol: this is a solution, not an instance\n',
  });
});

test("the docs' generated instance can be solved and evaluated", async () => {
  expect((await lab.run(...docCommands('formats.md')[0])).code).toBe(0);
  const solved = await lab.json('solve', 'mine.ttp', '--algorithm', 'sh', '--out', 'mine.sol', '--json');
  expect(await lab.json('evaluate', 'mine.ttp', 'mine.sol', '--json')).toMatchObject({
    objective: solved.objective,
  });
});

test('several solutions are scored one by one, and one invalid solution exits with 1', async () => {
  lab.write('three.x', '1 2 3 4\n0 0 0\n\n1 2 3 4\n1 1 1\n\n0 1 2 3\n0 1 1\n');
  const { code, stdout } = await lab.run('evaluate', 'four.ttp', 'three.x', '--json=yes');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    valid: false,
    reason: expect.stringContaining('line 5'),
    solutions: [{ objective: -17.5 }, { valid: false }, { objective: expect.closeTo(45, 9) }],
  });
  expect((await lab.run('evaluate', 'four.ttp', 'three.x')).stdout).toMatch(
    /^Invalid: 1 of 3 solutions.\nsolution +objective.*\n +1 +-17.5 .*\n +2 +invalid: .*capacity.*\n +3 +45 /,
  );
});

test('a plain knapsack file is solved and evaluated', async () => {
  lab.write('kp3', docBlocks('formats.md', 'knapsack')[0]);
  await lab.json('solve', 'kp3', '--max-evaluations', '500', '--out', 'kp3.sol', '--json');
  expect(await lab.json('evaluate', 'kp3', 'kp3.sol', '--json')).toMatchObject({ objective: 120, weight: 7 });
});
