import type { Algorithm } from '../src/algorithms/algorithm.js';
import { algorithms } from '../src/algorithms/registry.js';
import { allowedValues } from '../src/experiment/config/params.js';

const INTRODUCTION = `# Parameters

Set a parameter with \`params\` or \`sweep\` in a [config](config.md#algorithms), or with \`solve --param\`.
[Algorithms](algorithms.md) says what each one does. \`npm run docs\` writes this page from the code.`;

function section({ name, problem, evaluation, parameters }: Algorithm): string {
  const rows = Object.entries(parameters).map(([key, parameter]) => {
    const fallback =
      parameter.default === null ? 'by the instance' : `\`${JSON.stringify(parameter.default)}\``;
    const cells = [`\`${key}\``, fallback, allowedValues(parameter), parameter.meaning];
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  const table = ['| Parameter | Default | Takes | Meaning |', '|---|---|---|---|', ...rows].join('\n');
  const count = `One evaluation is ${evaluation}.`;
  return `## \`${name}\` (${problem})\n\n${rows.length > 0 ? `${count}\n\n${table}` : `${count} It has no parameters.`}`;
}

export function parametersPage(): string {
  return `${[INTRODUCTION, ...algorithms.map(section)].join('\n\n')}\n`;
}
