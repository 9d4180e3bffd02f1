import { type Command, defineCommand } from './parsing/command.js';

export const instancesCommand: Command = defineCommand({
  command: 'instances [pattern..]',
  describe: "List the benchmark suite's instances, with their best published values",
  builder: (parser) =>
    parser
      .positional('pattern', {
        type: 'string',
        array: true,
        describe:
          'A name, a pattern such as "suite:a280_*", suite:cec2014, suite:sixty or "thop:*" (default: "suite:*")',
      })
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async ({ pattern = [], json }) => {
    const { listSuite } = await import('../suite/listing.js');
    const { instancesText } = await import('./printing/instances-text.js');
    const rows = listSuite(pattern.length > 0 ? pattern : ['*']);
    console.log(json ? JSON.stringify(rows) : instancesText(rows));
  },
});
