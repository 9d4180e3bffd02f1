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
