import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../problem/input-error.js';
import { thieflabCommand } from '../problem/shell-command.js';
import { type Command, defineCommand } from './parsing/command.js';

const SCHEMA = fileURLToPath(new URL('../../config.schema.json', import.meta.url));

export const initCommand: Command = defineCommand({
  command: 'init [file]',
  describe: 'Write a config to start from',
  builder: (yargs) =>
    yargs
      .positional('file', { type: 'string', default: 'experiment.json', describe: 'Its path' })
      .option('solver', {
        type: 'boolean',
        describe: 'Also write a solver in TypeScript, which the config lists',
      }),
  handler: async ({ file, solver }) => {
    const { writeWhole } = await import('../formats/output-file.js');
    const namesSolver = solver && /\.m?ts$/.test(file);
    const config = namesSolver ? join(dirname(file), 'experiment.json') : file;
    const module = namesSolver ? file : join(dirname(file), 'solver.ts');
    const required = solver ? module : config;
    if (existsSync(required))
      throw new InputError(
        `${required} exists already. Name another file: thieflab init ${solver ? '--solver <file>.ts' : '<file>'}`,
      );
    const entry = `{ "module": ${JSON.stringify(`./${basename(module)}`)} }`;
    if (solver) writeWhole(module, SOLVER);
    if (existsSync(config)) {
      console.log(`Wrote ${module}. To compare it, add this to the "algorithms" of ${config}:\n  ${entry}`);
      return;
    }
    const schema = relative(dirname(resolve(config)), SCHEMA).replaceAll('\\', '/');
    writeWhole(config, starter(schema, solver ? [entry, '"s5"'] : BUILT_IN_ENTRIES));
    const written = solver ? `${module} and ${config}. They run as they are` : `${config}. It runs as it is`;
    console.log(`Wrote ${written}:\n  ${thieflabCommand('run', config)}`);
  },
});

const BUILT_IN_ENTRIES = [
  '"dh"',
  '{ "algorithm": "rls", "label": "hasty-rls", "params": { "patience": 20 } }',
  '{ "algorithm": "gdh", "sweep": { "finalLoad": [0.5, 1] } }',
];

/** Plain JSON, so that any tool can edit it. */
function starter(schema: string, entries: readonly string[]): string {
  return `{
  "$schema": ${JSON.stringify(schema)},
  "problem": "ttp",
  "instances": [
    { "generate": { "cities": 100, "itemsPerCity": 3, "knapsack": "uncorr", "capacityCategory": 5, "seed": 1 } },
    { "generate": { "cities": 200, "itemsPerCity": 1, "knapsack": "bounded-strongly-corr", "capacityCategory": 2, "seed": 2 } }
  ],
  "algorithms": [
    ${entries.join(',\n    ')}
  ],
  "seeds": 8,
  "timeLimitSeconds": 1
}
`;
}

const SOLVER = `// A solver to start from: it packs one short tour after another, and keeps the best.
import type { Plugin } from 'thieflab';

export default {
  evaluation: 'a step of chained-lk or pack-iterative',
  uses: ['chained-lk', 'pack-iterative'],
  parameters: {
    kicks: { type: 'integer', default: 100, min: 1, meaning: 'The kicks spent on each tour' },
  },

  async solve({ call, params, budget }) {
    const packNewTour = async () => {
      const { tour } = await call('chained-lk', { maxEvaluations: params.kicks, timeShare: 0.5 });
      return call('pack-iterative', { tour });
    };
    let best = await packNewTour();
    let restarts = 0;
    for (; !budget.exhausted(); restarts++) {
      const next = await packNewTour();
      if (next.objective > best.objective) best = next;
    }
    return { tour: best.tour, picked: best.picked, metrics: { restarts } };
  },
} satisfies Plugin<{ kicks: number }>;
`;
