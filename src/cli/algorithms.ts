import { type Command, defineCommand } from './parsing/command.js';

export const algorithmsCommand: Command = defineCommand({
  command: 'algorithms [name]',
  describe: 'List the algorithms, or describe one with its parameters',
  builder: (yargs) => yargs.positional('name', { type: 'string', describe: "An algorithm's name" }),
  handler: async ({ name }) => {
    const { algorithmList, algorithmDetails } = await import('./printing/algorithms-text.js');
    console.log(name === undefined ? algorithmList() : algorithmDetails(name));
  },
});
