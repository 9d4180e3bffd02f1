import { expect, it } from 'vitest';
import { workspace } from './support/cli.js';
import { hasData } from './support/data.js';
import { docCommands, docFiles } from './support/doc-example.js';
import { compilePaper, hasLatex } from './support/pdf.js';

it.skipIf(!hasData || !hasLatex)('the tutorial leads from a module to a compiled table', async () => {
  const space = workspace(docFiles('tutorial.md'));
  const outputs: string[] = [];
  for (const command of docCommands('tutorial.md')) {
    const { code, stdout, stderr } = await space.run(...command);
    expect(code, stderr).toBe(0);
    outputs.push(stdout);
  }
  expect(outputs[0]).toContain('toll caution=4 is best');
  expect(outputs[2]).toContain('Difference from toll');
  expect(space.read('table.tex')).toMatch(/^% .*price-packing is best/m);
  const { log, pages } = compilePaper(space.dir);
  expect(log).not.toContain('Overfull');
  const text = pages.flatMap(({ texts }) => texts.map(({ text }) => text)).join(' ');
  for (const part of ['Ours', 'kroA100', '87027.6']) expect(text).toContain(part);
});
