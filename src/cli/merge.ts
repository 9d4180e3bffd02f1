import { counted, listed, printable } from '../report/wording.js';
import { type Command, defineCommand } from './parsing/command.js';
import { textFlag } from './parsing/flags.js';
import { EXIT, warn } from './printing/exit.js';

export const mergeCommand: Command = defineCommand({
  command: 'merge <databases..>',
  describe: 'Join databases, such as the shards of an experiment',
  builder: (yargs) =>
    yargs
      .positional('databases', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'They are only read',
      })
      .option(...textFlag('db', 'The database to make or add to'))
      .demandOption('db'),
  handler: async ({ databases, db }) => {
    const { mergeDatabases } = await import('../store/merge.js');
    const { added, replaced, total, experiments, empty } = mergeDatabases(databases, db);
    const names = experiments.map((name) => `"${printable(name)}"`);
    if (names.length > 1)
      warn(
        `these are the experiments ${listed(names)}. Every run is kept, but reports show the newest plan, ${names[0]}.`,
      );
    for (const path of empty) {
      warn(
        `${printable(path)} holds no experiment. If it is a copy, its runs may be in the original's "-wal" file: copy that too.`,
      );
    }
    // A cluster's task that never started leaves an empty shard among the others.
    if (empty.length === databases.length) process.exitCode = EXIT.badInput;
    console.log(`${db} holds ${counted(total, 'run')}: ${added} added, ${replaced} replaced.`);
  },
});
