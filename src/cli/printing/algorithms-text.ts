import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import { allowedValues } from '../../algorithms/parameters.js';
import { algorithms } from '../../algorithms/registry.js';
import { InputError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import { PROBLEMS, problemNamed } from '../../problem/problems.js';
import { wrap } from '../../report/line-breaking.js';

const WIDTH = 100;

/** For each problem, the algorithms that solve all of it and those that pack a fixed tour. */
const GROUPS = PROBLEMS.flatMap((problem) =>
  [false, true].map((packs) => ({
    heading: `${problem}: ${packs ? 'packing a fixed tour' : problemNamed(problem).words.title}`,
    members: algorithms.filter((each) => each.problem === problem && Boolean(each.needsTour) === packs),
  })),
).filter(({ members }) => members.length > 0);

export function algorithmList(): string {
  const width = Math.max(...algorithms.map(({ name }) => name.length));
  const groups = GROUPS.map(({ heading, members }) => {
    const rows = members.map(({ name, summary, parameters }) => {
      const names = Object.keys(parameters).join(', ');
      return hanging(name, width, names ? [summary, `Parameters: ${names}`] : [summary]);
    });
    return [heading, ...rows].join('\n');
  });
  return [...groups, '"thieflab algorithms <name>" describes one, with its parameters.'].join('\n\n');
}

/** A name may stand for one algorithm of each problem. */
export function algorithmDetails(name: string): string {
  const found = algorithms.filter((algorithm) => algorithm.name === name);
  if (found.length > 0) return found.map(describe).join('\n\n');
  const names = [...new Set(algorithms.map((algorithm) => algorithm.name))];
  throw new InputError(`unknown algorithm "${name}". ${didYouMean(name, names)}`);
}

function describe(algorithm: AnyAlgorithm): string {
  const facts = [
    algorithm.summary,
    `One evaluation is ${algorithm.evaluation}.`,
    algorithm.needsTour && 'It packs a fixed tour, given or built.',
    algorithm.deterministic && 'It draws no random numbers.',
    algorithm.stopsEarly && 'It may end before its budget does.',
    algorithm.reconstruction && "It is a reconstruction from the thesis's outline.",
  ];
  const parameters = Object.entries(algorithm.parameters);
  const width = Math.max(...parameters.map(([name]) => name.length));
  const rows = parameters.map(([name, parameter]) => {
    const fallback = parameter.default === null ? 'by the instance' : JSON.stringify(parameter.default);
    return hanging(name, width, [
      parameter.meaning,
      `Takes ${allowedValues(parameter)}. Default: ${fallback}.`,
    ]);
  });
  return [
    `${algorithm.name} (${algorithm.problem})`,
    ...wrap(facts.filter(Boolean).join(' '), WIDTH),
    rows.length > 0 ? 'Parameters:' : 'It has no parameters.',
    ...rows,
  ].join('\n');
}

function hanging(name: string, width: number, paragraphs: readonly string[]): string {
  const lines = paragraphs.flatMap((paragraph) => wrap(paragraph, WIDTH - width - 4));
  return lines.map((line, index) => `  ${(index === 0 ? name : '').padEnd(width)}  ${line}`).join('\n');
}
