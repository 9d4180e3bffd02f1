import type { AnyAlgorithm } from '../src/algorithms/algorithm.js';
import type { Parameter } from '../src/algorithms/parameters.js';
import { allowedValues } from '../src/algorithms/parameters.js';
import { algorithms } from '../src/algorithms/registry.js';

const INTRODUCTION = `# Parameters

Set a parameter with \`params\` or \`sweep\` in a [config](config.md#algorithms), or with \`solve --param\`.
[Algorithms](algorithms.md) says what each one does. \`npm run docs\` writes this page from the code.`;

function inactiveNote({ idleWhen = {} }: Parameter): string {
  const conditions = Object.entries(idleWhen).map(
    ([name, values]) =>
      `\`${name}\` is ${values.map((value) => `\`${JSON.stringify(value)}\``).join(' or ')}`,
  );
  return conditions.length > 0 ? `. No effect when ${conditions.join(', or when ')}` : '';
}

function section({ name, problem, evaluation, parameters }: AnyAlgorithm): string {
  const rows = Object.entries(parameters).map(([key, parameter]) => {
    const fallback =
      parameter.default === null ? 'by the instance' : `\`${JSON.stringify(parameter.default)}\``;
    const cells = [
      `\`${key}\``,
      fallback,
      allowedValues(parameter),
      parameter.meaning + inactiveNote(parameter),
    ];
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  const table = ['| Parameter | Default | Takes | Meaning |', '|---|---|---|---|', ...rows].join('\n');
  const count = `One evaluation is ${evaluation}.`;
  return `## \`${name}\` (${problem})\n\n${rows.length > 0 ? `${count}\n\n${table}` : `${count} It has no parameters.`}`;
}

export function parametersPage(): string {
  return `${[INTRODUCTION, ...algorithms.map(section)].join('\n\n')}\n`;
}
