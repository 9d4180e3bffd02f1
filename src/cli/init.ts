import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../problem/input-error.js';
import { thieflabCommand } from '../problem/shell-command.js';
import { type Command, defineCommand } from './parsing/command.js';

const SCHEMA = fileURLToPath(new URL('../../config.schema.json', import.meta.url));

export const init: Command = defineCommand({
  command: 'init [file]',
  describe: 'Write a config to start from',
  builder: (yargs) =>
    yargs.positional('file', { type: 'string', default: 'experiment.json', describe: 'Its path' }),
  handler: async ({ file }) => {
    if (existsSync(file))
      throw new InputError(`${file} exists already. Name another file: thieflab init <file>`);
    const { writeWhole } = await import('../formats/output-file.js');
    const schema = relative(dirname(resolve(file)), SCHEMA).replaceAll('\\', '/');
    writeWhole(file, starter(schema));
    console.log(`Wrote ${file}. It runs as it is:\n  ${thieflabCommand('run', file)}`);
  },
});

/** Plain JSON, so that any tool can edit it. */
function starter(schema: string): string {
  return `{
  "$schema": ${JSON.stringify(schema)},
  "problem": "ttp",
  "instances": [
    { "generate": { "cities": 100, "itemsPerCity": 3, "knapsack": "uncorr", "capacityCategory": 5, "seed": 1 } },
    { "generate": { "cities": 200, "itemsPerCity": 1, "knapsack": "bounded-strongly-corr", "capacityCategory": 2, "seed": 2 } }
  ],
  "algorithms": [
    "dh",
    { "algorithm": "rls", "label": "hasty-rls", "params": { "patience": 20 } },
    { "algorithm": "gdh", "sweep": { "finalLoad": [0.5, 1] } }
  ],
  "seeds": 8,
  "timeLimitSeconds": 1
}
`;
}
