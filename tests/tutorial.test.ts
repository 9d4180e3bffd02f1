import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from './support/cli.js';
import { hasData } from './support/data.js';
import { docCommands, docFiles } from './support/doc-example.js';
import { compilePaper, hasLatex } from './support/pdf.js';

const files = docFiles('tutorial.md');

it("the tutorial's solver is the example, of under 60 lines", () => {
  expect(files['ils.ts']).toBe(readFileSync('configs/examples/ils.ts', 'utf8'));
  expect(files['ils.ts'].split('\n').length).toBeLessThan(60);
});

// With two small instances and short runs. scripts/check-package.ts follows the page at its full size.
it.skipIf(!hasData || !hasLatex)('the tutorial leads from a module to a compiled table', async () => {
  const instances = [
    'suite:a280_n279_bounded-strongly-corr_01',
    'suite:a280_n1395_uncorr-similar-weights_05',
  ];
  const config = { ...JSON.parse(files['paper.json']), instances, seeds: 2, timeLimitSeconds: 0.2 };
  const space = workspace({ ...files, 'paper.json': config });
  const outputs: string[] = [];
  for (const command of docCommands('tutorial.md')) {
    const short = command.map((word, k) => (command[k - 1] === '--time-limit' ? '0.2' : word));
    const { code, stdout, stderr } = await space.run(...short);
    expect(code, stderr).toBe(0);
    outputs.push(stdout);
  }
  expect(outputs[0]).toMatch(/^restarts +\d+$/m);
  expect(outputs[2]).toContain('Difference from s5');
  expect(outputs[3]).toContain('Restarts, mean');
  expect(outputs[4]).toContain('ils (ttp), seed 2');
  const { log, pages } = compilePaper(space.dir);
  expect(log).not.toContain('Overfull');
  const text = pages.flatMap(({ texts }) => texts.map(({ text }) => text)).join(' ');
  for (const part of ['Ours', 's5', 'n1395']) expect(text).toContain(part);
});
